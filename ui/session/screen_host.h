#pragma once

#include "ui/session/session.h"

#include <QMainWindow>

namespace md::ui {

// What a screen may ask of the window. The shell implements it and calls each screen's install function, so
// no screen needs the shell or another screen.
class ScreenHost : public QMainWindow
{
    Q_OBJECT

public:
    enum class Menu { File, View, Tools, Help };

    virtual Session &session() = 0;
    // For what concerns no one screen, such as a file that does not open.
    virtual Messages &messages() = 0;
    // While the screens are being installed, new entries go above the menu's own.
    virtual QMenu &menu(Menu which) = 0;

    // `name` is that of its icon and of its part of the guide. The window knows its place among the
    // others, and gives it that Ctrl+digit.
    virtual void addScreen(QWidget *screen, const QString &title, const QString &name) = 0;
    // Also for a tab of a screen, or anything else in one.
    virtual void showScreen(QWidget *screen) = 0;
    virtual void showScreenNamed(const QString &name) = 0;
    // Collapsed at first; View has its switch.
    virtual void setBottomPane(QWidget *pane, const QString &title) = 0;
    virtual void showBottomPane() = 0;
    // A guard that returns false keeps the window open, for unsaved work. The window itself asks about
    // running jobs and unapplied edits.
    virtual void addCloseGuard(std::function<bool()> guard) = 0;

    // Selects it in the tree, makes its port the current one and opens its page.
    virtual void showDevice(int id) = 0;
    void startDemo() { emit demoRequested(); }
    // With an empty path the user is asked for the file.
    void openProject(const QString &path) { emit projectRequested(path); }
    // The user is asked for a file if it has none yet.
    void saveProject() { emit projectSaveRequested(); }

signals:
    void deviceChosen(int id);
    // The next time that the device is shown, its page edits the project and not the device.
    void wantedSettingsRequested(int id);
    // Screens add their own entries to a device's context menu.
    void deviceMenuRequested(QMenu *menu, int id);
    // And to a port's, or to that of the empty part of the list, for which `port` is empty.
    void portMenuRequested(QMenu *menu, const QString &port);
    // The user has typed a server's address without its kind.
    void bareAddressTyped(const QString &address);
    void projectRequested(const QString &path);
    void projectSaveRequested();
    // The user is asked for a workbook, whose modules and signals go into the project.
    void workbookRequested();
    // The monitor adds these values of the device to its chart. A name may be empty.
    void chartRequested(int id, const QMap<QString, QString> &namesByKey);
    void signalMonitoringRequested();
    void profileEditRequested(int id);
    void registerMapRequested(int id);
    void scanRequested();
    void demoRequested();
    // The screen of this name starts what it has to show on the demo bus.
    void demoTaskRequested(const QString &screen);
};

} // namespace md::ui
