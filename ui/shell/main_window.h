#pragma once

#include "ui/session/screen_host.h"
#include "ui/shell/device_tree.h"
#include "ui/shell/message_area.h"

#include <QPointer>
#include <QSplitter>
#include <QTabWidget>
#include <QTimer>

namespace md::ui {

class GuideWindow;

// The frame: the current port and the tree on the left, one screen in the centre, a pane below, and under
// them the messages and the status bar. It owns the screens.
class MainWindow final : public ScreenHost
{
    Q_OBJECT

public:
    explicit MainWindow(Session &session);
    ~MainWindow() override;

    Session &session() override { return m_session; }
    Messages &messages() override { return *m_messages; }
    QMenu &menu(Menu which) override { return *m_menus[static_cast<int>(which)]; }
    void addScreen(QWidget *screen, const QString &title, const QString &name) override;
    void showScreen(QWidget *screen) override;
    void showScreenNamed(const QString &name) override;
    void setBottomPane(QWidget *pane, const QString &title) override;
    void showBottomPane() override;
    void addCloseGuard(std::function<bool()> guard) override { m_closeGuards.push_back(std::move(guard)); }
    void showDevice(int id) override;

    DeviceTree &tree() { return *m_tree; }
    const MessageArea &messageArea() const { return *m_messageArea; }
    // The last port with the devices last found on it, none of them seen yet.
    void restoreLastScan();
    void showStartPage() { m_screens->setCurrentIndex(0); }
    // Both are remembered, and an empty name follows the system. A new language builds the screens anew, as
    // soon as no job reports to one of them.
    void setLanguage(const QString &language);
    void setTheme(const QString &name);
    // Opens the guide at the task that is on screen.
    void showGuide();
    void addDevice();

    // As the user asks for them: each says first what would be lost, if anything.
    void stopJob(int id);
    void closePort(const QString &port);
    void removeDevice(int id);

private:
    void closeEvent(QCloseEvent *event) override;
    bool mayClose();
    void noteJobsChanged();
    void build();
    void dropScreens();
    void changeLanguageWhenIdle();
    void buildFrame();
    void restoreLayout();
    void saveLayout();
    void addOwnActions();
    void addPreferenceMenu(const QString &title, const QString &key,
                           const QList<std::pair<QString, QString>> &choices,
                           void (MainWindow::*choose)(const QString &));
    void showProfileProblems();
    void showAbout();

    Session &m_session;
    Messages *m_messages;
    Messages *m_jobQuestion;
    DeviceTree *m_tree = nullptr;
    MessageArea *m_messageArea = nullptr;
    QTabWidget *m_screens = nullptr;
    QSplitter *m_across = nullptr;
    QSplitter *m_down = nullptr;
    GuideWindow *m_guide = nullptr;
    QAction *m_paneSwitch = nullptr;
    QList<QMenu *> m_menus;
    QList<QPointer<QObject>> m_installed; // what the screens have made children of the window itself
    QTimer m_languageTimer;
    std::vector<std::function<bool()>> m_closeGuards;
    QList<int> m_jobsInQuestion;
    bool m_closesAfterJobs = false; // when those have ended
    bool m_mayDropEdits = false;
};

} // namespace md::ui
