#pragma once

#include "ui/screens/commission/job_panel.h"

#include <QLineEdit>

class QMenu;

namespace md::ui {

// The project's title and its devices on the chosen port. It needs no hardware.
class ProjectTab final : public QWidget
{
public:
    explicit ProjectTab(JobPanel &work);

    void importPlan();
    void exportPlan();
    // Opens the device for editing; one that is not in the project yet is added.
    void editDevice(const ProjectDevice &device);

private:
    std::vector<ProjectDevice> shownDevices() const;
    void refresh();
    void addDevice();
    void editSelected();
    void removeSelected();
    void takeFromBus();
    QLineEdit *textField(QString Project::*member);

    JobPanel &m_work;
    std::vector<std::pair<QLineEdit *, QString Project::*>> m_texts;
    QTableWidget *m_table;
    QLabel *m_empty = hintLabel();
    QPushButton *m_takePort;
    QMenu *m_otherPorts;
};

QString planFilter();

} // namespace md::ui
