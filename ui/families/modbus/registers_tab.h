#pragma once

#include "protocols/modbus/explorer.h"
#include "ui/families/modbus/readings_table.h"
#include "ui/screens/device/device_link.h"
#include "ui/widgets/address_box.h"

#include <QCheckBox>
#include <QComboBox>
#include <QSpinBox>

namespace md::ui {

// The four tables of any Modbus device as a live grid. It reads nothing until it is asked to.
class RegistersTab final : public DeviceTab
{
public:
    explicit RegistersTab(DeviceLink &link);
    ~RegistersTab() override { m_exploring.cancel(); }

private:
    void setUpGrid();
    void setUpActions();
    void showRange();
    void showSpans(const std::vector<RegisterSpan> &spans);
    void updatePolling();
    void showEditCount();
    // Asks first if edits would be lost.
    void leaveRows(const std::function<void()> &go);
    void read();
    void write();
    QString notesKey() const;

    // In registers_tab_listening.cpp.
    void followController();

    // In registers_tab_actions.cpp.
    QList<int> selectedValues() const;
    void formatSelection(std::optional<RegisterBinding::Type> type,
                         std::optional<RegisterBinding::Order> order);
    void chartSelection();
    void copySelection();
    void saveAsProfile();
    void findChanges();
    void askToExplore();
    void explore(const ExploreOptions &options);
    void showExploration(const Exploration &found);

    QComboBox *m_area;
    QSpinBox *m_first = new AddressBox(65535);
    QSpinBox *m_count = new QSpinBox;
    QCheckBox *m_repeat = new QCheckBox(Tr::tr("Keep reading"));
    RegisterGrid *m_grid;
    QTableView *m_view;
    ReadingsTable *m_readings;
    QPushButton *m_explore;
    QPushButton *m_discard;
    QPushButton *m_write;
    CancelToken m_exploring;
    Exploration m_explored;
    bool m_hasRead = false;
    std::vector<RegisterSpan> m_overheard; // the controller's blocks, as last shown
};

} // namespace md::ui
