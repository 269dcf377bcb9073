#include "base/table.h"

#include "base/files.h"
#include "base/text.h"
#include "base/workbook.h"

#include <QRegularExpression>

namespace md {

namespace {

constexpr std::size_t headerSearchRows = 100;
constexpr qsizetype mostColumns = 16384;

// Apostrophes in front are passed over, so that text which already has one keeps it through an export.
bool startsFormula(QStringView text)
{
    while (text.startsWith('\''))
        text = text.mid(1);
    return !text.isEmpty() && QStringView(u"=+-@\t\r").contains(text.front());
}

class RowReader
{
public:
    RowReader(QStringView text, QChar separator) : m_text(text), m_separator(separator) {}

    std::vector<TableRow> read(std::size_t mostRows)
    {
        std::vector<TableRow> rows;
        for (int number = 1; !atEnd() && rows.size() < mostRows; ++number) {
            TableRow row = nextRow(number);
            if (!row.cells.isEmpty())
                rows.push_back(std::move(row));
        }
        return rows;
    }

private:
    bool atEnd() const { return m_at >= m_text.size(); }

    bool endsCell(qsizetype at) const
    {
        return at >= m_text.size() || m_text[at] == m_separator || m_text[at] == '\r' || m_text[at] == '\n';
    }

    bool take(QChar c)
    {
        const bool found = !atEnd() && m_text[m_at] == c;
        m_at += found ? 1 : 0;
        return found;
    }

    TableRow nextRow(int number)
    {
        TableRow row{number, {}};
        do {
            const QString cell = nextCell(row).trimmed();
            if (row.cells.size() < mostColumns)
                row.cells.append(cell);
        } while (take(m_separator));
        take('\r');
        take('\n');
        while (!row.cells.isEmpty() && row.cells.last().isEmpty())
            row.cells.removeLast();
        return row;
    }

    // Where the quoted text that starts here ends. A mark on a later line counts only at the end of a cell:
    // otherwise one stray mark would swallow every row up to the next.
    std::optional<qsizetype> closingQuote() const
    {
        qsizetype at = m_text.indexOf('"', m_at + 1);
        while (at >= 0 && m_text.mid(at + 1).startsWith('"'))
            at = m_text.indexOf('"', at + 2);
        if (at < 0)
            return {};
        qsizetype after = at + 1;
        while (m_text.mid(after).startsWith(' '))
            ++after;
        const QStringView quoted = m_text.mid(m_at, at - m_at);
        if (!endsCell(after) && (quoted.contains('\n') || quoted.contains('\r')))
            return {};
        return at;
    }

    QString nextCell(TableRow &row)
    {
        QString cell;
        while (take(' ')) {
        }
        if (m_text.mid(m_at).startsWith('"')) {
            if (const auto closing = closingQuote()) {
                cell = m_text.mid(m_at + 1, *closing - m_at - 1).toString().replace("\"\"", "\"");
                m_at = *closing + 1;
            } else {
                row.hasOpenQuote = true;
            }
        }
        const qsizetype start = m_at;
        while (!endsCell(m_at))
            ++m_at;
        return cell.append(m_text.mid(start, m_at - start));
    }

    QStringView m_text;
    QChar m_separator;
    qsizetype m_at = 0;
};

// How many rows have the commonest number of cells, if that is more than one.
int evenlySplitRows(const std::vector<TableRow> &rows)
{
    QHash<qsizetype, int> rowsOfSize;
    int most = 0;
    for (const TableRow &row : rows) {
        if (row.cells.size() > 1)
            most = std::max(most, ++rowsOfSize[row.cells.size()]);
    }
    return most;
}

QChar findSeparator(QStringView text, const QString &candidates, const HeaderTest &isHeader)
{
    QChar best = candidates.front();
    int bestRows = 0;
    // The highest header wins: under a wrong separator, a line inside a quoted cell can pass for one.
    std::optional<std::pair<int, QChar>> highestHeader;
    for (const QChar separator : candidates) {
        const std::vector<TableRow> top = RowReader(text, separator).read(headerSearchRows);
        const auto header = std::ranges::find_if(top, isHeader, &TableRow::cells);
        if (header != top.end() && (!highestHeader || header->number < highestHeader->first))
            highestHeader = {header->number, separator};
        // Decimal commas split rows evenly too, so a comma loses a tie.
        const int rows = evenlySplitRows(top);
        if (rows > bestRows || (rows > 0 && rows == bestRows && best == ',')) {
            best = separator;
            bestRows = rows;
        }
    }
    return highestHeader ? highestHeader->second : best;
}

Result<Table> tableUnder(const Sheet &sheet, std::size_t headerIndex, const QString &source)
{
    const std::vector<TableRow> rows = sheet.rowsFilledDown();
    Table table{rows[headerIndex], {}};
    for (std::size_t index = headerIndex + 1; index < rows.size(); ++index) {
        const TableRow &row = rows[index];
        if (row.hasOpenQuote) {
            return invalid(Tr::tr("%1, row %2: a quotation mark is opened and never closed.")
                               .arg(source, QString::number(row.number)));
        }
        if (row.cells != table.header.cells)
            table.rows.push_back(row);
    }
    return table;
}

} // namespace

std::vector<TableRow> Sheet::rowsFilledDown() const
{
    std::vector<TableRow> filled = rows;
    qint64 budget = mostWorkbookCells; // only overlapping ranges, which no workbook has, could exceed it
    for (const MergedCells &range : merged) {
        auto row = std::lower_bound(filled.begin(), filled.end(), range.firstRow,
                                    [](const TableRow &one, int number) { return one.number < number; });
        if (row == filled.end() || row->number != range.firstRow)
            continue;
        const QString text = row->cell(range.firstColumn);
        while (!text.isEmpty() && budget > 0 && ++row != filled.end() && row->number <= range.lastRow) {
            const qsizetype missing = std::max<qsizetype>(range.firstColumn + 1 - row->cells.size(), 0);
            budget -= 1 + missing;
            row->cells.resize(row->cells.size() + missing);
            row->cells[range.firstColumn] = text;
        }
    }
    return filled;
}

Result<std::vector<Sheet>> parseSheets(const QByteArray &bytes, const QString &source,
                                       const HeaderTest &isHeader)
{
    if (isWorkbook(bytes))
        return parseWorkbook(bytes, source);
    QString text = cleanCellText(decodeFileText(bytes));
    if (text.trimmed().isEmpty())
        return invalid(Tr::tr("%1 is empty.").arg(source));

    QString separators = ",;\t|";
    static const QRegularExpression declaration("^\"?sep=(.)\"? *(\r\n|\r|\n)",
                                                QRegularExpression::CaseInsensitiveOption);
    if (const auto declared = declaration.match(text.left(32)); declared.hasMatch()) {
        separators.prepend(declared.captured(1));
        text.remove(0, declared.capturedLength()); // a spreadsheet neither shows nor numbers this line
    }
    const QChar separator = findSeparator(text, separators, isHeader);
    return std::vector{Sheet{.rows = RowReader(text, separator).read(SIZE_MAX), .separator = separator}};
}

Result<Table> parseTable(const QByteArray &bytes, const QString &source, const HeaderTest &isHeader,
                         const QString &expected)
{
    MD_LET(sheets, parseSheets(bytes, source, isHeader));
    for (const Sheet &sheet : sheets) {
        if (sheet.isHidden)
            continue;
        for (std::size_t index = 0; index < std::min(sheet.rows.size(), headerSearchRows); ++index) {
            if (isHeader(sheet.rows[index].cells))
                return tableUnder(sheet, index, source);
        }
    }
    return invalid(Tr::tr("%1 has no header row.").arg(source), expected);
}

Result<Table> readTable(const QString &path, const HeaderTest &isHeader, const QString &expected)
{
    MD_LET(bytes, readFile(path, 10 * megabyte));
    return parseTable(bytes, path, isHeader, expected);
}

QString cleanCellText(const QString &text)
{
    return text.normalized(QString::NormalizationForm_C)
        .remove(QChar(0xFEFF))
        .remove(QChar(0x200B))
        .remove(QChar(0x1A));
}

QString foldHeader(const QString &cell)
{
    static const QRegularExpression unit(R"([(\[,].*)", QRegularExpression::DotMatchesEverythingOption);
    return foldName(cell.left(200).remove(unit).toLower().replace(u'ё', u'е'));
}

QString columnName(qsizetype column)
{
    QString name;
    for (; column >= 0; column = column / 26 - 1)
        name.prepend(QChar(static_cast<char16_t>('A' + column % 26)));
    return name;
}

QString csvText(const QString &text, QChar separator)
{
    QString cell = startsFormula(text) ? '\'' + text : text;
    if (cell.contains(separator) || cell.contains('"') || cell.contains('\n') || cell.contains('\r'))
        return '"' + cell.replace('"', "\"\"") + '"';
    return cell;
}

QString unprotectCsvText(const QString &cell)
{
    return cell.startsWith('\'') && startsFormula(QStringView(cell).mid(1)) ? cell.mid(1) : cell;
}

} // namespace md
