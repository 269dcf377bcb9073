#pragma once

#include "base/job.h"
#include "document/page.h"

// Rebuilds tables from the positions of words.
namespace md {

// A table that goes on over several pages, or after a heading, is one sheet. What every page has at its top
// and its foot is left out.
std::vector<Sheet> tablesOnPages(std::vector<layout::Page> pages, const HeaderTest &isHeader,
                                 const CancelToken &cancel = {});
// The same for a text whose columns are aligned with spaces. A row has the number of its first line.
std::vector<Sheet> alignedTables(const QStringList &lines, const HeaderTest &isHeader);

} // namespace md
