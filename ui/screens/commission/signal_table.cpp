#include "ui/screens/commission/signal_table.h"

#include "base/text.h"
#include "project/io_list_reader.h"

#include "project/scaling_text.h"
#include <QHeaderView>

namespace md::ui {

namespace {

constexpr int widestSignalColumn = 260;
constexpr int narrowestSignalColumn = 90;

Status setModule(Signal &signal, const QString &text)
{
    const auto number = parseInteger(text);
    if (text.isEmpty() || (number && (*number < 0 || *number > 255)))
        return invalid(Tr::tr("Write the module's tag, or its address from 0 to 255."));
    signal.module = number ? QString() : text;
    signal.address = number ? std::optional(static_cast<int>(*number)) : std::nullopt;
    return {};
}

// Without the module and the terminal where the row has them already.
QString briefly(const Signal &signal)
{
    const SignalResult &result = signal.result;
    const qsizetype afterModule = result.seen.indexOf("), ");
    return afterModule >= 0 && result.points.empty() && !signal.module.isEmpty()
                   && result.seen.startsWith(signal.module + " (")
               ? result.seen.mid(afterModule + 3)
               : result.seen;
}

} // namespace

Tone toneOf(const SignalResult &result)
{
    if (result.isPassed())
        return Tone::Good;
    return result.isFault() ? Tone::Bad : Tone::Warning;
}

SignalTable::SignalTable()
{
    setObjectName("signal-table");
    setAccessibleName(Tr::tr("Signals"));
    const QStringList headers{Tr::tr("Result"),   Tr::tr("Tag"),         Tr::tr("Module"),
                              Tr::tr("Channel"),  Tr::tr("Description"), Tr::tr("Input"),
                              Tr::tr("Expected"), Tr::tr("Seen"),        Tr::tr("Note")};
    setColumnCount(static_cast<int>(headers.size()));
    setHorizontalHeaderLabels(headers);
    horizontalHeaderItem(InputColumn)
        ->setToolTip(Tr::tr("Write an input range such as 4..20 mA, or the weight of a pulse such as 10 L."));
    setSelectionBehavior(SelectRows);
    setAlternatingRowColors(true);
    setShowGrid(false);
    setWordWrap(false);
    setTabKeyNavigation(false);
    verticalHeader()->hide();
    verticalHeader()->setDefaultSectionSize(fontMetrics().height() + 8);
    horizontalHeader()->setDefaultAlignment(Qt::AlignLeft | Qt::AlignVCenter);
    horizontalHeader()->setHighlightSections(false);
    connect(this, &QTableWidget::itemChanged, this, [this](const QTableWidgetItem *cell) {
        if (!m_isFilling)
            emit edited(cell->row(), static_cast<Column>(cell->column()), cell->text().trimmed());
    });
}

void SignalTable::showList(const SignalList &list)
{
    m_isFilling = true;
    setRowCount(static_cast<int>(list.size()));
    for (int row = 0; row < rowCount(); ++row)
        showRow(row, list[row]);
    m_isFilling = false;
    fitColumns();
}

void SignalTable::resizeEvent(QResizeEvent *event)
{
    QTableWidget::resizeEvent(event);
    fitColumns();
}

// What was seen gives way first, so that the notes stay in sight. It stands in full under the table.
void SignalTable::fitColumns()
{
    const int noteWidth = std::max(narrowestSignalColumn, horizontalHeader()->sectionSizeHint(NoteColumn));
    int spare = viewport()->width() - noteWidth;
    for (int column = 0; column < NoteColumn; ++column) {
        const int needed = std::max(sizeHintForColumn(column), horizontalHeader()->sectionSizeHint(column));
        setColumnWidth(column, std::min(needed + 8, widestSignalColumn));
        spare -= columnWidth(column);
    }
    for (const int column : {SeenColumn, InputColumn, DescriptionColumn}) {
        const int given = std::max(std::min(-spare, columnWidth(column) - narrowestSignalColumn), 0);
        setColumnWidth(column, columnWidth(column) - given);
        spare += given;
    }
    setColumnWidth(NoteColumn, noteWidth + std::max(spare, 0));
}

void SignalTable::showRow(int row, const Signal &signal)
{
    const SignalResult &result = signal.result;
    const QString module =
        signal.module.isEmpty() ? QString::number(signal.address.value_or(0)) : signal.module;
    const QStringList cells{result.verdictText(),     signal.tag,         module,
                            signal.channel,           signal.description, typedInput(signal),
                            typedExpectation(signal), briefly(signal),    signal.note};
    for (int column = 0; column < columnCount(); ++column) {
        if (!item(row, column))
            setItem(row, column, new QTableWidgetItem);
        QTableWidgetItem &cell = *item(row, column);
        const bool isEditable =
            column == NoteColumn || (!m_isLocked && column >= TagColumn && column <= ExpectedColumn);
        cell.setFlags(cell.flags().setFlag(Qt::ItemIsEditable, isEditable));
        cell.setText(cells[column]);
    }
    const bool isChecked = result.verdict != SignalResult::Verdict::Unchecked;
    item(row, ResultColumn)->setIcon(icon(isChecked ? toneIcon(toneOf(result)) : "unknown"));
}

void SignalTable::setListLocked(bool isLocked)
{
    m_isLocked = isLocked;
}

std::vector<std::size_t> SignalTable::selectedSignals() const
{
    std::vector<std::size_t> rows;
    for (const QModelIndex &index : selectionModel()->selectedRows())
        rows.push_back(index.row());
    std::sort(rows.begin(), rows.end());
    return rows;
}

Status SignalTable::applyEdit(SignalList &list, std::size_t row, Column column, const QString &text)
{
    Signal &signal = list[row];
    switch (column) {
    case TagColumn:
        if (text.isEmpty() || std::any_of(list.begin(), list.end(), [&](const Signal &other) {
                return &other != &signal && other.tag.compare(text, Qt::CaseInsensitive) == 0;
            }))
            return invalid(Tr::tr("Each signal needs a tag of its own."));
        signal.tag = text;
        return {};
    case DescriptionColumn:
        signal.description = text;
        return {};
    case NoteColumn:
        signal.note = text;
        return {};
    case ModuleColumn:
        MD_TRY(setModule(signal, text));
        break;
    case ChannelColumn:
        if (text.isEmpty())
            return invalid(Tr::tr("Write a key, or the terminal's label."));
        signal.channel = text;
        break;
    case InputColumn:
        MD_TRY(setInput(signal, text));
        break;
    case ExpectedColumn:
        MD_TRY(setExpectation(signal, text));
        break;
    default:
        return {};
    }
    signal.result = {};
    return {};
}

} // namespace md::ui
