#include "ui/shell/main_window.h"

#include "ui/families/family_pages.h"
#include "ui/screens/commission/install.h"
#include "ui/screens/device/install.h"
#include "ui/screens/firmware/install.h"
#include "ui/screens/monitor/install.h"
#include "ui/screens/ports/install.h"
#include "ui/screens/profiles/install.h"
#include "ui/screens/scan/install.h"
#include "ui/screens/traffic/install.h"
#include "ui/shell/port_box.h"
#include "ui/shell/start_page.h"
#include "ui/shell/status_bar.h"
#include "ui/widgets/style.h"

#include "ui/screens/serve/install.h"
#include "ui/shell/guide_window.h"
#include <QApplication>
#include <QLineEdit>
#include <QMenuBar>
#include <QMetaMethod>
#include <QScreen>

namespace md::ui {

namespace {

// The order of the work on a cabinet: at the desk, on site, and at the end.
qsizetype placeOfScreen(const QWidget &screen)
{
    static const QStringList order{"home",   "project", "serve",   "scan",   "commission",
                                   "device", "signals", "monitor", "listen", "report"};
    return order.indexOf(screen.property(helpTopicProperty).toString());
}

// A hidden screen must not keep room from the tree, the pane or a prompt.
void sizeForCurrentTab(QTabWidget &tabs)
{
    const auto resize = [&tabs] {
        for (int index = 0; index < tabs.count(); ++index) {
            const auto policy = index == tabs.currentIndex() ? QSizePolicy::Preferred : QSizePolicy::Ignored;
            tabs.widget(index)->setSizePolicy(policy, policy);
        }
        tabs.updateGeometry();
    };
    QObject::connect(&tabs, &QTabWidget::currentChanged, &tabs, resize);
    resize();
}

} // namespace

MainWindow::MainWindow(Session &session)
    : m_session(session), m_messages(new Messages(session, this)), m_jobQuestion(new Messages(session, this))
{
    applyTheme(themeNamed(session.preferences().value("palette").toString()));
    setWindowIcon(icon("multidrop"));
    build();
    restoreLayout();
    showProfileProblems();

    connect(&session, &Session::jobsChanged, this, &MainWindow::noteJobsChanged);
    connect(&session, &Session::catalogChanged, this, &MainWindow::showProfileProblems);
    connect(&session, &Session::jobQueued, this,
            [this](const QString &text) { m_messages->showMessage(Tone::Info, text); });
    connect(&session, &Session::lineWarning, this,
            [this](const QString &text) { m_messages->showMessage(Tone::Warning, text); });
    m_languageTimer.setSingleShot(true);
    m_languageTimer.callOnTimeout(this, &MainWindow::changeLanguageWhenIdle);
    // A job disables or hides the button that started it. The focus must not pass to the port box, where a
    // key or a typed word would change the port.
    connect(qApp, &QApplication::focusChanged, this, [this](const QWidget *old, const QWidget *now) {
        if (m_screens && old && !(old->isEnabled() && old->isVisible()) && m_screens->isAncestorOf(old)
            && !m_screens->isAncestorOf(now) && isAncestorOf(now))
            m_screens->currentWidget()->setFocus();
    });
}

MainWindow::~MainWindow()
{
    qApp->disconnect(this);
    m_session.disconnect(this);
    dropScreens();
}

// The screens go while the window that they talk to is still whole.
void MainWindow::dropScreens()
{
    m_session.disconnect(m_tree);
    std::exchange(m_screens, nullptr)->disconnect(this);
    const QMetaObject &host = ScreenHost::staticMetaObject;
    for (int signal = host.methodOffset(); signal < host.methodCount(); ++signal)
        disconnect(this, host.method(signal), nullptr, QMetaMethod());
    m_closeGuards.clear();
    for (const QPointer<QObject> &installed : std::exchange(m_installed, {}))
        delete installed;
    delete statusBar();
    delete m_messageArea;
    delete takeCentralWidget();
    qDeleteAll(std::exchange(m_menus, {}));
    delete std::exchange(m_paneSwitch, nullptr);
    delete std::exchange(m_guide, nullptr);
}

void MainWindow::changeLanguageWhenIdle()
{
    if (m_session.hasCallers() || QApplication::activeModalWidget() || QApplication::activePopupWidget())
        return m_languageTimer.start(100ms);
    const QString port = m_session.currentPort();
    const int device = m_tree->currentDevice();
    const int screen = m_screens->currentIndex();
    saveLayout();
    m_session.handOver().begin();
    dropScreens();
    m_messages->clear();
    m_jobQuestion->clear();

    installLanguage(m_session.preferences().value("language").toString());
    emit m_session.languageChanged();
    build();
    m_session.handOver().end();
    m_across->restoreState(m_session.preferences().value("window/across").toByteArray());
    m_session.setCurrentPort(port);
    m_tree->selectDevice(device);
    m_screens->setCurrentIndex(screen);
}

void MainWindow::build()
{
    setWindowTitle("Multidrop");
    for (const QString &title : {Tr::tr("&File"), Tr::tr("&View"), Tr::tr("&Tools"), Tr::tr("&Help")})
        m_menus.append(menuBar()->addMenu(title));
    buildFrame();

    menu(Menu::Tools)
        .addAction(icon("scan"), Tr::tr("&Scan the bus"), QKeySequence("Ctrl+F"), this,
                   &ScreenHost::scanRequested);
    menu(Menu::Tools)
        .addAction(icon("add"), Tr::tr("Add device..."), QKeySequence("Ctrl+D"), this,
                   &MainWindow::addDevice);
    menu(Menu::Tools).addAction(icon("demo"), Tr::tr("Open the &demo bus"), this, &ScreenHost::startDemo);
    menu(Menu::Tools).addSeparator();
    addScreen(new StartPage(*this, [this] { addDevice(); }), Tr::tr("Start page"), "home");
    const QObjectList ownChildren = children();
    installScan(*this);
    installDevicePages(*this, familyPages());
    QTabWidget &tasks = installCommissioning(*this);
    installMonitor(*this);
    installTraffic(*this);
    installFirmware(*this, tasks);
    installDoctor(*this, tasks);
    m_session.handOver().keep(
        &tasks, "commission/tab", [&tasks] { return tasks.currentIndex(); },
        [&tasks](int index) { tasks.setCurrentIndex(index); });
    installServing(*this);
    installProfiles(*this);
    installPorts(*this);
    for (QObject *child : children()) {
        if (!ownChildren.contains(child))
            m_installed.append(child);
    }
    m_installed.removeAll(m_paneSwitch);
    addOwnActions();
    m_screens->setTabToolTip(0, m_screens->tabText(0));
    m_screens->tabBar()->setAccessibleTabName(0, m_screens->tabText(0));
    m_screens->setTabText(0, {});
    showScreenNamed("scan");

    connect(m_tree, &DeviceTree::deviceChosen, this, &MainWindow::showDevice);
    connect(m_tree, &DeviceTree::menuRequested, this, &ScreenHost::deviceMenuRequested);
    connect(m_tree, &DeviceTree::portMenuRequested, this, &ScreenHost::portMenuRequested);
    connect(m_tree, &DeviceTree::addDeviceRequested, this, &MainWindow::addDevice);
    connect(m_tree, &DeviceTree::closePortRequested, this, &MainWindow::closePort);
    connect(m_tree, &DeviceTree::removeDeviceRequested, this, &MainWindow::removeDevice);
    sizeForCurrentTab(*m_screens);
    sizeForCurrentTab(tasks);
    m_screens->setFocus();
}

void MainWindow::buildFrame()
{
    m_tree = new DeviceTree(m_session);
    m_screens = new QTabWidget;
    m_across = new QSplitter(Qt::Horizontal);
    m_down = new QSplitter(Qt::Vertical);
    m_screens->setObjectName("screens");
    m_screens->setDocumentMode(true);
    m_screens->tabBar()->setAccessibleName(Tr::tr("Screens"));
    auto *portBox = new PortBox(m_session);
    connect(portBox->lineEdit(), &QLineEdit::editingFinished, this, [this, typed = portBox->lineEdit()] {
        // Only once for each typing, or the dialog would come back whenever the list loses the focus.
        const bool isNew = typed->isModified();
        typed->setModified(false);
        if (isNew && isBareServerAddress(m_session.currentPort()))
            emit bareAddressTyped(m_session.currentPort());
    });
    QBoxLayout *port = row({portBox});
    port->setContentsMargins(6, 4, 6, 4);
    QPushButton *add = button(Tr::tr("Add device..."), "add-device", this, [this] { addDevice(); });
    add->setIcon(icon("add"));
    add->setFlat(true);
    QBoxLayout *side = column({port, {m_tree, 1}, add});
    side->setContentsMargins(0, 0, 0, 0);
    side->setSpacing(0);
    m_across->addWidget(widgetOf(side));
    m_tree->setMinimumWidth(13 * fontMetrics().height());
    m_across->addWidget(m_screens);
    m_across->setStretchFactor(1, 1);
    m_across->setChildrenCollapsible(false);
    m_down->addWidget(m_across);
    m_down->setStretchFactor(0, 1);
    m_down->setChildrenCollapsible(false);

    QBoxLayout *all = column({{m_down, 1}});
    all->setContentsMargins(0, 0, 0, 0);
    all->setSpacing(0);
    setCentralWidget(widgetOf(all));
    m_messageArea = new MessageArea(m_session.messageBoard(), centralWidget());
    all->addWidget(m_messageArea);
    auto *status = new StatusBar(m_session);
    setStatusBar(status);
    connect(status, &StatusBar::stopRequested, this, &MainWindow::stopJob);
}

void MainWindow::restoreLayout()
{
    // Sizes are in logical pixels, of which a scaled display has fewer. The frame needs some room too.
    const QSize room = screen()->availableSize() - QSize(16, 40);
    resize(QSize(1340, 720).boundedTo(room));
    m_across->setSizes({250, width() - 250});
    restoreGeometry(m_session.preferences().value("window/geometry").toByteArray());
    if (!isMaximized())
        resize(size().boundedTo(room));
    m_across->restoreState(m_session.preferences().value("window/across").toByteArray());
}

void MainWindow::saveLayout()
{
    QSettings &preferences = m_session.preferences();
    preferences.setValue("window/geometry", saveGeometry());
    preferences.setValue("window/across", m_across->saveState());
    preferences.setValue("window/pane", m_paneSwitch && m_paneSwitch->isChecked());
    if (m_paneSwitch && m_paneSwitch->isChecked())
        preferences.setValue("window/down", m_down->saveState());
}

void MainWindow::addScreen(QWidget *screen, const QString &title, const QString &name)
{
    setHelpTopic(screen, name);
    int index = m_screens->count();
    while (index > 0 && placeOfScreen(*m_screens->widget(index - 1)) > placeOfScreen(*screen))
        --index;
    m_screens->insertTab(index, screen, icon(name), title);
}

void MainWindow::showScreen(QWidget *screen)
{
    for (QWidget *part = screen; part; part = part->parentWidget()) {
        auto *tabs = qobject_cast<QTabWidget *>(part);
        for (int index = 0; tabs && index < tabs->count(); ++index) {
            if (tabs->widget(index) == screen || tabs->widget(index)->isAncestorOf(screen))
                tabs->setCurrentIndex(index);
        }
    }
}

void MainWindow::showScreenNamed(const QString &name)
{
    for (int index = 0; index < m_screens->count(); ++index) {
        if (m_screens->widget(index)->property(helpTopicProperty) == name)
            m_screens->setCurrentIndex(index);
    }
}

void MainWindow::setBottomPane(QWidget *pane, const QString &title)
{
    setHelpTopic(pane, "traffic");
    pane->setMinimumHeight(6 * fontMetrics().height()); // on a low display it gives way to the screen
    m_down->addWidget(pane);
    m_down->setSizes({480, 200});
    m_down->restoreState(m_session.preferences().value("window/down").toByteArray());
    m_paneSwitch = new QAction(icon("traffic"), title, this);
    m_paneSwitch->setShortcut(QKeySequence("Ctrl+T"));
    m_paneSwitch->setCheckable(true);
    m_paneSwitch->setChecked(m_session.preferences().value("window/pane").toBool());
    pane->setVisible(m_paneSwitch->isChecked());
    connect(m_paneSwitch, &QAction::toggled, pane, &QWidget::setVisible);
    auto *corner = new QToolButton;
    corner->setDefaultAction(m_paneSwitch);
    corner->setToolButtonStyle(Qt::ToolButtonTextBesideIcon);
    corner->setAutoRaise(true);
    QBoxLayout *margins = row({corner});
    margins->setContentsMargins(0, 0, 6, 3);
    m_screens->setCornerWidget(widgetOf(margins));
}

void MainWindow::showBottomPane()
{
    if (m_paneSwitch)
        m_paneSwitch->setChecked(true);
}

void MainWindow::showProfileProblems()
{
    QStringList lines;
    for (const Error &problem : m_session.catalog()->problems())
        lines.append(Tr::tr("Profile not loaded: %1").arg(problem.text()));
    lines += m_session.catalog()->warnings();
    m_messages->showMessage(Tone::Warning, lines.mid(0, 5).join('\n'));
}

void MainWindow::showDevice(int id)
{
    const DeviceRecord *record = m_session.device(id);
    if (!record)
        return;
    m_session.setCurrentPort(record->port);
    m_tree->selectDevice(id);
    emit deviceChosen(id);
}

void MainWindow::restoreLastScan()
{
    const QString port = m_session.preferences().value("scan/port").toString();
    if (port.isEmpty() || !m_session.addPort(port))
        return;
    m_session.setCurrentPort(port);
    for (const DeviceInfo &device : m_session.store().foundDevices(port))
        m_session.addDevice(port, device, DeviceRecord::State::NotSeen);
}

} // namespace md::ui
