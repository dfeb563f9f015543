/* HTML's names for characters, such as &eacute;, which GML and careless XML use. */
#pragma once

#include "../span.h"

/* The character that the entity at `at` stands for, else 0. Sets its length, with & and ;. */
gunichar acd_entity_at(const char *at, size_t *length);
