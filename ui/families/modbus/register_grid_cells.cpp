#include "base/text.h"
#include "ui/families/modbus/register_grid.h"
#include "ui/widgets/theme.h"

#include <QFontDatabase>

// The grid as a table model.
namespace md::ui {

int RegisterGrid::rowCount(const QModelIndex &parent) const
{
    return parent.isValid() ? 0 : static_cast<int>(m_rows.size());
}

int RegisterGrid::columnCount(const QModelIndex &parent) const
{
    return parent.isValid() ? 0 : ColumnCount;
}

QVariant RegisterGrid::headerData(int section, Qt::Orientation orientation, int role) const
{
    if (orientation != Qt::Horizontal || role != Qt::DisplayRole)
        return {};
    return QStringList{Tr::tr("Wire address"), Tr::tr("Reference"),    Tr::tr("Name"),
                       Tr::tr("Format"),       Tr::tr("Order"),        Tr::tr("Value"),
                       Tr::tr("Hex"),          Tr::tr("Bits 15 to 0"), {}}[section];
}

Qt::ItemFlags RegisterGrid::flags(const QModelIndex &index) const
{
    const Qt::ItemFlags plain = QAbstractTableModel::flags(index);
    if (!index.isValid() || startOf(index.row()) != index.row())
        return plain;
    const modbus::Table table = m_rows[index.row()].at.first;
    const bool isFormat = index.column() == Format || index.column() == Order;
    const bool isValue = index.column() == Reading || (index.column() == Binary && !modbus::holdsBits(table));
    const bool isEditable = index.column() == Name || (isFormat && !modbus::holdsBits(table))
                            || (isValue && modbus::isWritable(table));
    return isEditable ? plain | Qt::ItemIsEditable : plain;
}

QString RegisterGrid::textAt(int row, int column) const
{
    const Row &shown = m_rows[row];
    const auto [table, address] = shown.at;
    const modbus::Words word = modbus::holdsBits(table) ? modbus::Words() : wordsAt(row, 1);
    if (column == Address)
        return QString("%1 (0x%2)").arg(address).arg(hex(address, 4));
    if (column == Reference)
        return modbus::reference(table, address);
    if (column == Hex)
        return word.isEmpty() ? QString() : hex(word[0], 4);
    if (column == Binary) {
        const QString bits = word.isEmpty() ? QString() : QString::number(word[0], 2).rightJustified(16, '0');
        return QStringList{bits.mid(0, 4), bits.mid(4, 4), bits.mid(8, 4), bits.mid(12)}.join(' ').trimmed();
    }
    if (shown.start != row)
        return column == Format ? QString(u'↳') : QString();
    const RegisterBinding binding = bindingAt(row);
    switch (column) {
    case Name:
        return notesAt(row).name;
    case Format:
        return modbus::holdsBits(table) ? "bit" : registerTypeNames()[static_cast<int>(binding.type)];
    case Order:
        return modbus::holdsBits(table) ? QString()
                                        : wordOrderNames()[static_cast<int>(binding.order)].toUpper();
    case Reading:
        return valueAt(row, Words::Edited);
    default:
        break;
    }
    if (isEdited(row))
        return QString("● %1 → %2").arg(valueAt(row, Words::Read), valueAt(row, Words::Edited));
    if (!shown.problem.isEmpty())
        return shown.problem;
    QStringList remarks{shown.age, shown.readsToMark > 0 ? Tr::tr("was %1").arg(shown.before) : QString()};
    remarks.removeAll(QString());
    return remarks.join(", ");
}

QVariant RegisterGrid::data(const QModelIndex &index, int role) const
{
    if (!index.isValid())
        return {};
    const int row = index.row();
    const bool isValue = index.column() == Reading;
    const bool hasChanged = m_rows[row].readsToMark > 0;
    if (role == Qt::DisplayRole || role == Qt::EditRole)
        return textAt(row, index.column());
    if (role == Qt::TextAlignmentRole && isValue)
        return QVariant(Qt::AlignRight | Qt::AlignVCenter);
    if (role == Qt::FontRole && (index.column() == Hex || index.column() == Binary))
        return QFontDatabase::systemFont(QFontDatabase::FixedFont);
    if (role == Qt::FontRole && isValue && (hasChanged || isEdited(row))) {
        QFont bold;
        bold.setBold(true);
        return bold;
    }
    if (role == Qt::BackgroundRole && isValue && startOf(row) == row && (hasChanged || isEdited(row))) {
        QColor tint = toneColor(isEdited(row) ? Tone::Warning : Tone::Good);
        tint.setAlpha(50);
        return tint;
    }
    return {};
}

bool RegisterGrid::setData(const QModelIndex &index, const QVariant &value, int role)
{
    if (role != Qt::EditRole || !(flags(index) & Qt::ItemIsEditable))
        return false;
    const int row = index.row();
    const QString text = value.toString().trimmed();
    const Notes notes = notesAt(row);
    if (index.column() == Reading)
        return editValue(row, text);
    if (index.column() == Binary) {
        bool isBinary = false;
        const quint16 word = QString(text).remove(' ').toUShort(&isBinary, 2);
        if (isBinary)
            editWords(row, {word});
        return isBinary;
    }
    const qsizetype type =
        index.column() == Format ? formatNames().indexOf(text) : static_cast<int>(notes.type);
    const qsizetype order =
        index.column() == Order ? wordOrderNames().indexOf(text.toLower()) : static_cast<int>(notes.order);
    if (type < 0 || order < 0)
        return false;
    if (index.column() == Name)
        m_notes[m_rows[row].at].name = text.left(120);
    setFormat(row, static_cast<RegisterBinding::Type>(type), static_cast<RegisterBinding::Order>(order));
    return true;
}

} // namespace md::ui
