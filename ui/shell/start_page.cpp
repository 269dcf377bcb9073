#include "ui/shell/start_page.h"

#include <QDir>

namespace md::ui {

namespace {

constexpr qsizetype mostRecentShown = 5;

QWidget *startCard(const QString &iconName, const QString &title, QLayout *content, QLayout *buttons)
{
    QBoxLayout *all =
        column({row({iconLabel(iconName, 28), {headingLabel(title, 1.25), 1}}), {content, 1}, buttons});
    all->setContentsMargins(18, 16, 18, 16);
    all->setSpacing(12);
    QWidget *card = groupBox({}, all);
    card->setMaximumWidth(340);
    card->setMinimumHeight(260);
    return card;
}

} // namespace

StartPage::StartPage(ScreenHost &window, const std::function<void()> &addDevice)
    : m_window(window), m_recent(new QListWidget),
      m_noRecent(wrappedLabel(Tr::tr(
          "Open the designer's workbook with the modules and the signals. No hardware is needed. The projects that you save are listed here.")))
{
    m_recent->setObjectName("start-recent");
    m_recent->setAccessibleName(Tr::tr("Recent projects"));
    m_recent->setFrameShape(QFrame::NoFrame);
    m_recent->setItemDelegate(paddedDelegate(m_recent, {0, 8}));
    m_recent->setHorizontalScrollBarPolicy(Qt::ScrollBarAlwaysOff);
    m_recent->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Ignored);
    m_recent->viewport()->setCursor(Qt::PointingHandCursor);
    // On some desktops one click is both signals, and the first has already replaced this page.
    const auto open = [this](const QListWidgetItem *item) {
        if (isVisible())
            m_window.openProject(item->data(Qt::UserRole).toString());
    };
    connect(m_recent, &QListWidget::itemClicked, this, open);
    connect(m_recent, &QListWidget::itemActivated, this, open);
    m_port->setForegroundRole(QPalette::PlaceholderText);
    m_noRecent->setAlignment(Qt::AlignTop);

    QWidget *scan = startCard(
        "scan", Tr::tr("Scan a port"),
        column(
            {wrappedLabel(Tr::tr(
                 "Connect the adapter's A, B and ground to the bus. The scan finds the devices at any address and baud rate, and changes nothing on them.")),
             m_port,
             {}}),
        column({makePrimary(
                    button(Tr::tr("Scan"), "start-scan", this, [this] { emit m_window.scanRequested(); })),
                button(Tr::tr("I know the address..."), "start-add", this, addDevice)}));
    QWidget *project = startCard("project", Tr::tr("Prepare a cabinet"), column({m_recent, m_noRecent}),
                                 column({button(Tr::tr("Start from a workbook..."), "start-workbook", this,
                                                [this] { emit m_window.workbookRequested(); }),
                                         button(Tr::tr("Open a project..."), "start-open", this,
                                                [this] { m_window.openProject({}); })}));
    QWidget *demo = startCard(
        "demo", Tr::tr("Try the demo"),
        column(
            {wrappedLabel(Tr::tr(
                 "A simulated bus with counters, input modules, operator panels and meters. Everything works on it, and no hardware is needed.")),
             {}}),
        column({button(Tr::tr("Try the demo bus"), "start-demo", this, [this] { m_window.startDemo(); })}));

    QLabel *title = headingLabel("Multidrop", 2);
    QLabel *subtitle =
        hintLabel(Tr::tr("Find, set up and watch the modules on an RS-485 bus. F1 opens the guide."));
    for (QLabel *label : {title, subtitle})
        label->setAlignment(Qt::AlignCenter);
    QBoxLayout *cards = row({{}, {project, 100}, {scan, 100}, {demo, 100}, {}});
    cards->setSpacing(14);
    cards->setContentsMargins(12, 16, 12, 0);
    setLayout(column({scrollable(column({{}, title, subtitle, cards, {}, {}}))}));
    connect(&window.session(), &Session::currentPortChanged, this, &StartPage::showPort);
}

void StartPage::showPort()
{
    m_port->setText(
        Tr::tr("Port: %1. Choose another at the top left.").arg(portTitle(m_window.session().currentPort())));
}

void StartPage::showEvent(QShowEvent *)
{
    showPort();
    m_recent->clear();
    const QStringList paths = m_window.session().preferences().value("project/recent").toStringList();
    for (const QString &path : paths.mid(0, mostRecentShown)) {
        auto *item = new QListWidgetItem(icon("project"), QFileInfo(path).completeBaseName(), m_recent);
        item->setData(Qt::UserRole, path);
        item->setToolTip("<qt>" + QDir::toNativeSeparators(path).toHtmlEscaped() + "</qt>");
    }
    m_recent->setVisible(!paths.isEmpty());
    m_noRecent->setVisible(paths.isEmpty());
}

} // namespace md::ui
