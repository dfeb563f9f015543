/* What the user added to a workspace: verdicts, names of communities, and the attributes in use. */
#pragma once

#include "acd/workspace/workspace.h"
#include "records.h"

void acd_put_review(acd_record_writer *writer, const acd_workspace *workspace);
/* The workspace has its graph already. */
void acd_get_review(acd_record_reader *reader, acd_workspace *workspace);
