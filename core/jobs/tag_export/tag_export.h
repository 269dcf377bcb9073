#pragma once

#include "base/saving.h"
#include "jobs/tag_export/exported_tag.h"

// The tag list in the form that a PLC programmer or another system takes. See docs/user/tags.md.
namespace md {

struct TagForm
{
    QString key; // as --for takes it
    QString title;
    QString suffix;
    bool takesOneDevice = false; // the file has no place for a unit id
    // Takes out what the form cannot express.
    void (*narrow)(TagList &) = nullptr;
    // Adds to `settings` what the other system needs beside the text.
    QString (*write)(const std::vector<ExportedDevice> &, QStringList &settings) = nullptr;
};

// The table comes first.
std::vector<TagForm> tagForms();

struct TagExport
{
    TagForm form;
    TagList list;
    QString text;
    QStringList settings;

    // The settings, and then each value that was left out.
    QStringList notes() const;
    // Where a file takes one device and there are several, each also gets a file beside this one. Gives the
    // names of all.
    Result<QStringList> save(const QString &path, Overwrite overwrite) const;
};

// Fails if no tag is left, and says why of each.
Result<TagExport> exportTags(TagList list, const TagForm &form);

// The table's header and rows, without the columns that are empty.
std::vector<QStringList> tagTable(const std::vector<ExportedDevice> &devices);

} // namespace md
