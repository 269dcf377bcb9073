#include "ui/tables/project_tables.h"

#include "project/plan_reader.h"
#include "ui/tables/table_dialog.h"

namespace md::ui {

namespace {

bool hasRowLike(const Sheet &sheet, const HeaderTest &isHeader)
{
    return !sheet.isHidden && std::ranges::any_of(sheet.rows, isHeader, &TableRow::cells);
}

bool holdsIoList(const Sheet &sheet)
{
    return hasRowLike(sheet, isWholeIoListHeader);
}

bool holdsPlan(const Sheet &sheet)
{
    return hasRowLike(sheet, isPlanHeader) && !holdsIoList(sheet);
}

// The sheets of the other table are no cause for a remark.
Document withoutSheets(Document document, bool (*holdsOther)(const Sheet &))
{
    if (document.format != DocumentFormat::Workbook || std::ranges::all_of(document.sheets, holdsOther))
        return document;
    for (Sheet &sheet : document.sheets) {
        if (!sheet.isUsed && holdsOther(sheet))
            sheet.isUsed = false;
    }
    return document;
}

TableDialog::Task ioListTask(const std::function<void(const IoList &)> &take)
{
    const auto read = [take](const Document &document, bool) {
        TableDialog::Outcome outcome;
        const auto list = readIoListIn(withoutSheets(document, holdsPlan), outcome.reading);
        outcome.status = list.map([](const IoList &) {});
        if (list) {
            outcome.notes = list->notes;
            outcome.take = [take, list] { take(*list); };
        }
        return outcome;
    };
    return {
        Tr::tr("Import an I/O list"), largestIoListFile, isIoListHeader, ioListColumnMeanings(), {}, read};
}

} // namespace

void offerPlan(QWidget *parent, const QString &path, const std::shared_ptr<const Catalog> &catalog,
               const std::function<void(const Plan &, const QString &source)> &take,
               const std::function<void(const IoList &)> &takeSignals)
{
    const auto read = [=](const Document &document, bool keepsUnknown) {
        const bool hasSignals = takeSignals && document.format == DocumentFormat::Workbook
                                && std::ranges::any_of(document.sheets, holdsIoList);
        const PlanReading found = readPlanIn(hasSignals ? withoutSheets(document, holdsIoList) : document,
                                             *catalog, {keepsUnknown});
        TableDialog::Outcome outcome{found.reading, found.plan.map([](const Plan &) {}), found.notes,
                                     found.hasUnknownModels};
        if (found.plan)
            outcome.take = [=, plan = *found.plan, bytes = document.bytes, source = document.source] {
                take(plan, source);
                if (hasSignals)
                    TableDialog::offer(parent, ioListTask(takeSignals), bytes, source);
            };
        return outcome;
    };
    TableDialog::offer(parent,
                       {Tr::tr("Open a plan"), largestPlanFile, isPlanHeader, planColumnMeanings(),
                        Tr::tr("Keep a plan's models that have no profile as generic devices."), read},
                       path);
}

void offerIoList(QWidget *parent, const QString &path, const std::function<void(const IoList &)> &take)
{
    TableDialog::offer(parent, ioListTask(take), path);
}

QString documentFilter()
{
    return Tr::tr("Tables (*.pdf *.xlsx *.csv *.tsv *.txt *.md *.html *.htm *.json *.mbmap);;All files (*)");
}

} // namespace md::ui
