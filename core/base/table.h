#pragma once

#include "base/result.h"

#include <QStringList>
#include <functional>
#include <vector>

// Tables as spreadsheets save them: CSV, TSV and .xlsx.
namespace md {

struct TableRow
{
    int number = 0; // as a spreadsheet shows it, from 1
    QStringList cells;
    bool hasOpenQuote = false; // a quotation mark is never closed, so it was taken as an ordinary character

    QString cell(qsizetype column) const { return cells.value(column); }
};

// Cells that a workbook shows as one. Only the first of them holds the text.
struct MergedCells
{
    int firstRow = 0; // as TableRow::number
    int lastRow = 0;
    int firstColumn = 0;
    int lastColumn = 0;
};

// A worksheet or a text file before any header is looked for. Cells are trimmed, and empty rows are gone.
struct Sheet
{
    QString name; // empty for a text file
    std::vector<TableRow> rows;
    std::vector<MergedCells> merged;
    bool isHidden = false;
    QChar separator; // of a text file

    // The same rows, with the text of cells that are merged downwards repeated in each row.
    std::vector<TableRow> rowsFilledDown() const;
};

// Cells are trimmed. Empty rows, empty trailing cells, repeats of the header and anything above it are gone.
struct Table
{
    TableRow header;
    std::vector<TableRow> rows;
};

// Recognises the header row, and with it the separator.
using HeaderTest = std::function<bool(const QStringList &cells)>;

// Every sheet of a workbook, or the one sheet that a text file is. The separator of a text file is the one
// under which the highest row passes the test, or else the one that splits the rows most evenly.
Result<std::vector<Sheet>> parseSheets(const QByteArray &bytes, const QString &source,
                                       const HeaderTest &isHeader);

// The table under the header; in a workbook, on the first visible sheet that has one. `expected` describes
// the header, for the error when no row passes the test.
Result<Table> parseTable(const QByteArray &bytes, const QString &source, const HeaderTest &isHeader,
                         const QString &expected);
// The same for a file of at most 10 MB.
Result<Table> readTable(const QString &path, const HeaderTest &isHeader, const QString &expected);

// Composes accents, and drops the invisible characters that editors and web pages leave in text.
QString cleanCellText(const QString &text);
// A header cell in the form that aliases are compared in: no case, punctuation or unit in brackets.
QString foldHeader(const QString &cell);
// 0 is A, 26 is AA.
QString columnName(qsizetype column);

// A text cell for export: quoted where needed, and never taken for a formula.
QString csvText(const QString &text, QChar separator);
// Undoes csvText()'s protection against formulas.
QString unprotectCsvText(const QString &cell);

} // namespace md
