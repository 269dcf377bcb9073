#pragma once

#include "project/signal_list.h"
#include "ui/widgets/theme.h"

namespace md::ui {

// An I/O list with its results. What belongs to the list is edited in place.
class SignalTable final : public QTableWidget
{
    Q_OBJECT

public:
    enum Column {
        ResultColumn,
        TagColumn,
        ModuleColumn,
        ChannelColumn,
        DescriptionColumn,
        InputColumn,
        ExpectedColumn,
        SeenColumn,
        NoteColumn
    };

    SignalTable();

    void showList(const SignalList &list);
    // While a check runs, only the notes can be edited.
    void setListLocked(bool isLocked);
    std::vector<std::size_t> selectedSignals() const;

    // Applies what was typed into a cell. A result does not outlive a change of its terminal or expectation.
    static Status applyEdit(SignalList &list, std::size_t row, Column column, const QString &text);

signals:
    void edited(std::size_t row, md::ui::SignalTable::Column column, const QString &text);

private:
    void resizeEvent(QResizeEvent *event) override;
    void fitColumns();
    void showRow(int row, const Signal &signal);

    bool m_isLocked = false;
    bool m_isFilling = false;
};

Tone toneOf(const SignalResult &result);

} // namespace md::ui
