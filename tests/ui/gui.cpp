#include "tests/ui/gui.h"

#include "app/port_kinds.h"
#include "base/files.h"
#include "tests/support/rig.h"
#include "ui/screens/scan/scan_screen.h"
#include "ui/widgets/message_bar.h"

#include "ui/widgets/value_editor.h"
#include <QAbstractButton>
#include <QComboBox>
#include <QDir>
#include <QLineEdit>
#include <QTabBar>

namespace md::test {

Gui::Gui()
    : hasFreshFolder(QDir(configFolder()).removeRecursively() && QDir().mkpath(configFolder())),
      session(clock, Store::SimulatedPorts::Kept), window(session)
{
    registerPortKinds(session.simulatedLines());
    window.resize(windowSize);
    window.show();
    if (QTest::qWaitForWindowExposed(&window))
        window.activateWindow(); // a bare X server has no window manager to do it
    if (!QTest::qWaitForWindowActive(&window))
        qFatal("The window did not appear");
}

void Gui::turnToField(const QString &key) const
{
    auto *tabs = visible(key) ? nullptr : visible<QTabWidget>("tabs");
    for (int index = 0; tabs && index < tabs->count(); ++index) {
        const auto *field = tabs->widget(index)->findChild<QWidget *>(key);
        if (field && qobject_cast<ui::ValueEditor *>(field->parent()))
            return tabs->setCurrentIndex(index);
    }
}

void Gui::click(const QString &name) const
{
    auto &target = get<QAbstractButton>(name);
    QTest::mouseClick(&target, Qt::LeftButton, {}, QPoint(8, target.height() / 2));
}

void Gui::enter(const QString &name, const QString &text) const
{
    QWidget &editor = get(name);
    editor.setFocus();
    if (auto *box = qobject_cast<QComboBox *>(&editor)) {
        if (box->findText(text) < 0)
            qFatal("%s has no entry %s", qPrintable(name), qPrintable(text));
        box->setCurrentIndex(box->findText(text));
        emit box->activated(box->currentIndex());
        emit box->textActivated(text);
        return;
    }
    QTest::keySequence(&editor, QKeySequence::SelectAll);
    for (const QChar c : text)
        QTest::sendKeyEvent(QTest::Click, &editor, Qt::Key_unknown, QString(c), {});
}

void Gui::showTab(const QString &title) const
{
    for (QTabWidget *tabs : window.findChildren<QTabWidget *>()) {
        for (int index = 0; tabs->isVisible() && index < tabs->count(); ++index) {
            if (tabs->tabText(index) == title)
                return tabs->setCurrentIndex(index);
        }
    }
    // A task of the Commission screen.
    for (QTabWidget *tabs : window.findChildren<QTabWidget *>("tasks")) {
        for (int index = 0; index < tabs->count(); ++index) {
            if (tabs->tabText(index) == title)
                return static_cast<ui::ScreenHost *>(tabs->window())->showScreen(tabs->widget(index));
        }
    }
    qFatal("No tab named %s", qPrintable(title));
}

QString Gui::messages() const
{
    QStringList texts;
    if (!window.messageArea().text().isEmpty())
        texts.append(window.messageArea().text());
    for (const QFrame *frame : window.findChildren<QFrame *>()) {
        if (const auto *bar = dynamic_cast<const ui::MessageBar *>(frame); bar && bar->isVisible())
            texts.append(bar->text());
    }
    return texts.join('\n');
}

QStringList Gui::visibleTexts() const
{
    QStringList texts;
    for (const QWidget *widget : window.findChildren<QWidget *>()) {
        if (!widget->isVisible())
            continue;
        texts << widget->property("text").toString() << widget->property("title").toString()
              << widget->property("placeholderText").toString();
        const auto *tabs = qobject_cast<const QTabBar *>(widget);
        for (int index = 0; tabs && index < tabs->count(); ++index)
            texts.append(tabs->tabText(index));
    }
    texts.removeAll(QString());
    return texts;
}

int Gui::listDevice(int address)
{
    const auto held = line()->lock();
    const sim::Module &found = moduleAt(address);
    return session.addDevice("sim:demo", {Rig::endpointOf(found), found.model()});
}

void Gui::scanDemo()
{
    window.startDemo();
    if (!QTest::qWaitFor([this] { return !window.findChild<ui::ScanScreen *>()->isScanning(); }, 60000))
        qFatal("The scan did not end");
}

int Gui::openDevice(int address)
{
    if (session.devices().empty())
        scanDemo();
    for (const auto &[id, record] : session.devices()) {
        if (record.info.endpoint.address != address)
            continue;
        window.showDevice(id);
        // Jobs run in order, so the page's own reading is over when this one is.
        bool done = false;
        session.run(
            record.port, BusWorker::Priority::User, &window, [](Bus &) { return Status(); },
            [&done](const Status &) { done = true; });
        if (QTest::qWaitFor([&] { return done; }, 60000))
            return id;
    }
    qFatal("No device at address %d", address);
}

void Gui::setMonitorSection(const QJsonObject &section)
{
    session.project().edit([&](Project &project) { project.setSection("monitor", section); });
}

std::shared_ptr<sim::Line> Gui::line()
{
    std::ignore = session.addPort("sim:demo");
    return session.portProvider().line("sim:demo");
}

sim::Module &Gui::moduleAt(int address)
{
    const auto held = line()->lock();
    for (const auto &module : line()->modules()) {
        if (module->address() == address)
            return *module;
    }
    qFatal("No module at address %d", address);
}

qint64 Gui::stored(int address, const QString &key)
{
    const auto held = line()->lock();
    return moduleAt(address).stored(key);
}

void Gui::shot(const QString &name, QWidget *dialog)
{
    const QString folder = qEnvironmentVariable("MULTIDROP_SHOTS");
    if (folder.isEmpty())
        return;
    QTest::qWait(250);
    (dialog ? dialog : &window)->grab().save(folder + '/' + name + ".png");
}

} // namespace md::test
