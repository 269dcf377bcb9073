#pragma once

#include "ui/session/session.h"

#include <QTimer>
#include <QTreeWidget>

class QMenu;

namespace md::ui {

// The ports and their devices, by address. A device's state is its icon, and in words its tooltip.
class DeviceTree final : public QTreeWidget
{
    Q_OBJECT

public:
    explicit DeviceTree(Session &session);

    // 0 if a port or nothing is selected.
    int currentDevice() const;
    void selectDevice(int id);
    QTreeWidgetItem *itemOf(int id) const { return m_deviceItems.value(id); }
    // The context menu of a port's or a device's item.
    void fillMenu(QMenu &menu, QTreeWidgetItem *item);
    void showAll();

signals:
    void deviceChosen(int id);
    // Other screens add their own entries to a device's context menu.
    void menuRequested(QMenu *menu, int id);
    void portMenuRequested(QMenu *menu, const QString &port);
    void addDeviceRequested();
    void closePortRequested(const QString &port);
    void removeDeviceRequested(int id);

private:
    void paintEvent(QPaintEvent *event) override;
    void resizeEvent(QResizeEvent *event) override;
    void announceSelection();
    void showPorts();
    void showDevice(int id);
    void setName(QTreeWidgetItem &item, const QString &name, bool isBold);
    void measureNames();

    Session &m_session;
    QMap<QString, QTreeWidgetItem *> m_portItems;
    QHash<int, QTreeWidgetItem *> m_deviceItems;
    QTimer m_measuring;
    int m_namesWidth = 0;
};

} // namespace md::ui
