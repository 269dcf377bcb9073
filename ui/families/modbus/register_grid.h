#pragma once

#include "device/driver.h"
#include "jobs/signals/tags.h"
#include "protocols/modbus/import/map_entry.h"
#include "protocols/modbus/register_span.h"
#include "ui/session/hand_over.h"

#include <QAbstractTableModel>

namespace md::ui {

// A row for each register. It holds the words as they were read, so a row's format changes with no new read.
// A format of two or four registers takes the rows below it, which then show only their own words.
class RegisterGrid final : public QAbstractTableModel
{
public:
    enum Column { Address, Reference, Name, Format, Order, Reading, Hex, Binary, Remark, ColumnCount };

    // What the user has said of a register. It outlasts a change of the range.
    struct Notes
    {
        QString name;
        RegisterBinding::Type type = RegisterBinding::Type::U16;
        RegisterBinding::Order order = RegisterBinding::Order::Abcd;
    };

    // The formats that are offered: the numbers, and two characters.
    static QStringList formatNames();

    RegisterGrid(const Profile &profile, QObject *parent);

    // Called when a typed value is refused, with the reason.
    std::function<void(const Error &)> onRefusal;
    // Called when a name or a format has changed.
    std::function<void()> onNotesChanged;
    // For a value that was overheard, its age. The key is one of settingsToRead().
    std::function<QString(const QString &key)> ageOf;

    // The words that were read and the edits outlast the page.
    void keepThrough(HandOver &handOver, const QString &key);
    // The profile names the registers, and a signal goes before it.
    void declare(const Profile &profile, const std::vector<Tag> &tags);
    void setSpans(const std::vector<RegisterSpan> &spans);
    void setFormat(int row, RegisterBinding::Type type, RegisterBinding::Order order);
    QJsonArray notesJson() const;
    void loadNotes(const QJsonArray &json);

    // One for each value, so that its words come in one reply.
    SettingList settingsToRead() const;
    void take(const Readings &readings);
    void forgetWords();

    // The first row of the value that the row belongs to.
    int startOf(int row) const { return m_rows[row].start; }
    RegisterBinding bindingAt(int row) const;
    // "holding.4:f32:cdab".
    QString keyAt(int row) const;
    // Edits included; fewer than `count` where a register is missing or has not been read.
    modbus::Words wordsAt(int row, int count) const;
    std::vector<regmap::MapEntry> namedEntries() const;

    void toggleBit(int row, int bit);
    // As raw keys, in the order in which they were made.
    std::vector<std::pair<QString, Value>> edits() const;
    void dropEdits();

    int rowCount(const QModelIndex &parent = {}) const override;
    int columnCount(const QModelIndex &parent = {}) const override;
    QVariant headerData(int section, Qt::Orientation orientation, int role) const override;
    Qt::ItemFlags flags(const QModelIndex &index) const override;
    QVariant data(const QModelIndex &index, int role) const override;
    bool setData(const QModelIndex &index, const QVariant &value, int role) override;

private:
    using Register = std::pair<modbus::Table, int>;

    struct Row
    {
        Register at;
        int start = 0;
        std::optional<quint16> word;
        QString problem;
        QString age;
        QString before;      // the value before its last change
        int readsToMark = 0; // how many more reads it stays marked as changed
    };

    struct Edit
    {
        quint16 word = 0;
        int sequence = 0;
    };

    enum class Words { Read, Edited };

    void regroup();
    void refresh();
    Notes notesAt(int row) const;
    bool isEdited(int row) const;
    QString valueAt(int row, Words which) const;
    QString textAt(int row, int column) const;
    bool editValue(int row, const QString &text);
    void editWords(int row, const modbus::Words &words);

    std::vector<Row> m_rows;
    std::map<Register, Notes> m_notes;
    std::map<Register, Notes> m_declared; // by the profile and the signals
    std::map<Register, Edit> m_edits;
    int m_editsMade = 0;
};

} // namespace md::ui
