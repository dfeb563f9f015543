/* Packed files and archives, within the limits of bounds.h. */
#pragma once

#include "content.h"

/* A file of an archive, or a sheet of a workbook. */
typedef struct {
    char *name; /* valid UTF-8 */
    acd_content content;
} acd_member;

void acd_member_clear(acd_member *member);
/* An empty list of acd_member, and one more at its end. */
GPtrArray *acd_members_new(void);
acd_member *acd_members_add(GPtrArray *members, const char *name);

/* Whether it is a zip, tar or 7z archive. */
bool acd_is_archive(const acd_content *content);
/* Adds its regular files to `members`. */
bool acd_archive_read(const acd_content *archive, GPtrArray *members, const acd_progress *progress,
                      acd_error *error);

/* Fails when `packed` bytes may not grow to `plain` bytes. */
bool acd_allows_growth(size_t packed, size_t plain, acd_error *error);
