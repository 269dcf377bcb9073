// The menu entries that are the window's own, and what they do.

#include "ui/shell/add_device_dialog.h"
#include "ui/shell/guide_window.h"
#include "ui/shell/main_window.h"
#include "ui/widgets/style.h"

#include <QActionGroup>
#include <QMenu>
#include <QMessageBox>

namespace md::ui {

void MainWindow::addOwnActions()
{
    menu(Menu::File).addSeparator();
    menu(Menu::File).addAction(Tr::tr("&Quit"), QKeySequence("Ctrl+Q"), this, &QWidget::close);

    for (int index = 0; index < m_screens->count(); ++index) {
        menu(Menu::View)
            .addAction(m_screens->tabIcon(index), m_screens->tabText(index),
                       QKeySequence(QString("Ctrl+%1").arg(index)), this,
                       [this, index] { m_screens->setCurrentIndex(index); });
    }
    menu(Menu::View).addSeparator();
    if (m_paneSwitch)
        menu(Menu::View).addAction(m_paneSwitch);
    addPreferenceMenu(Tr::tr("&Language"), "language",
                      {{"", Tr::tr("As the system")}, {"en", "English"}, {"ru", "Русский"}},
                      &MainWindow::setLanguage);
    addPreferenceMenu(Tr::tr("&Theme"), "palette",
                      {{"", Tr::tr("As the system")}, {"light", Tr::tr("Light")}, {"dark", Tr::tr("Dark")}},
                      &MainWindow::setTheme);

    menu(Menu::Help).addAction(icon("help"), Tr::tr("&Guide"), Qt::Key_F1, this, &MainWindow::showGuide);
    menu(Menu::Help).addAction(Tr::tr("&About Multidrop"), this, &MainWindow::showAbout);
    menu(Menu::Help).addAction(Tr::tr("About &Qt"), this, [this] { QMessageBox::aboutQt(this); });
}

void MainWindow::addPreferenceMenu(const QString &title, const QString &key,
                                   const QList<std::pair<QString, QString>> &choices,
                                   void (MainWindow::*choose)(const QString &))
{
    QMenu *submenu = menu(Menu::View).addMenu(title);
    auto *group = new QActionGroup(submenu);
    for (const auto &choice : choices) {
        QAction *action = group->addAction(submenu->addAction(choice.second));
        action->setObjectName(key + ':' + choice.first);
        action->setCheckable(true);
        action->setChecked(m_session.preferences().value(key).toString() == choice.first);
        connect(action, &QAction::triggered, this,
                [this, choose, value = choice.first] { (this->*choose)(value); });
    }
}

void MainWindow::setLanguage(const QString &language)
{
    m_session.preferences().setValue("language", language);
    QStringList running;
    for (const JobHandle &job : m_session.jobs()) {
        if (!job->options().needsNoCaller)
            running.append(job->options().title);
    }
    if (!running.isEmpty())
        m_messages->showMessage(
            Tone::Info,
            Tr::tr("The language changes when these jobs have ended: %1.").arg(running.join(", ")));
    m_languageTimer.start(0); // not from within the menu, which goes too
}

void MainWindow::setTheme(const QString &name)
{
    m_session.preferences().setValue("palette", name);
    applyTheme(themeNamed(name));
}

void MainWindow::addDevice()
{
    (new AddDeviceDialog(*this))->open();
}

// The topic is that of the innermost part that has one: of the pane if it has the focus, else of the screen.
void MainWindow::showGuide()
{
    QWidget *pane = m_down->widget(1);
    QWidget *shown = pane && pane->isAncestorOf(focusWidget()) ? pane : m_screens->currentWidget();
    QString topic = shown->property(helpTopicProperty).toString();
    for (const QWidget *part : shown->findChildren<QWidget *>()) {
        if (part->isVisible() && part->property(helpTopicProperty).isValid())
            topic = part->property(helpTopicProperty).toString();
    }
    if (!m_guide)
        m_guide = new GuideWindow(this);
    m_guide->showTopic(topic);
}

void MainWindow::showAbout()
{
    QStringList protocols;
    for (const Protocol protocol : allProtocols())
        protocols.append(protocolTitle(protocol));
    QMessageBox::about(
        this, Tr::tr("About Multidrop"),
        "<h3>Multidrop " MULTIDROP_VERSION "</h3><p>"
            + Tr::tr("Finds, configures, monitors and updates RS-485 modules. Protocols: %1.")
                  .arg(protocols.join(", "))
            + "</p><p>"
            + Tr::tr("Built from the devices' manuals and tested against a simulator, not on hardware.")
            + "</p><p>" + Tr::tr("It uses Qt Charts, so this program is covered by the GNU GPL, version 3.")
            + "</p>");
}

} // namespace md::ui
