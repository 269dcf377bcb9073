#pragma once

#include "tests/support/check.h"
#include "ui/shell/main_window.h"

#include <QtTest/qtest_widgets.h>

namespace md::test {

// The real main window on the demo bus, on the virtual clock, with a configuration folder of its own.
class Gui
{
public:
    // What a 1920x1080 laptop at 150% leaves for a window.
    static constexpr QSize windowSize{1280, 650};

    Gui();

    const bool hasFreshFolder; // first, so that the folder is emptied before the session reads it
    VirtualClock clock;
    ui::Session session;
    ui::MainWindow window;

    // The visible widget with this object name; null if there is none.
    template <typename T = QWidget>
    T *visible(const QString &name) const
    {
        for (T *widget : window.findChildren<T *>(name)) {
            if (widget->isVisible())
                return widget;
        }
        return nullptr;
    }

    // Waits for the widget to appear and be enabled; the test program stops if it does not. For a setting's
    // field it turns to the tab that has it.
    template <typename T = QWidget>
    T &get(const QString &name) const
    {
        const auto isThere = [&] {
            turnToField(name);
            return visible<T>(name) && visible<T>(name)->isEnabled();
        };
        if (!QTest::qWaitFor(isThere, 20000))
            qFatal("No enabled widget named %s", qPrintable(name));
        return *visible<T>(name);
    }

    void click(const QString &name) const;
    // Replaces the text of a line edit, or picks the entry of a combo box.
    void enter(const QString &name, const QString &text) const;
    // A screen, a task of Commission, or a tab of the visible device page.
    void showTab(const QString &title) const;
    // What the message area says, and then the visible message bars.
    QString messages() const;

    // The texts of the visible labels, buttons and tabs.
    QStringList visibleTexts() const;

    // Scans the demo bus to its end.
    void scanDemo();
    // Adds the demo bus's device at this address to the session without a scan, and gives its id.
    int listDevice(int address);
    // Opens the page of the demo bus's device at this address, and waits until it has been read.
    int openDevice(int address);
    // As though a project with these monitored values had been opened.
    void setMonitorSection(const QJsonObject &section);

    std::shared_ptr<sim::Line> line();
    // The simulated module that now answers at this address. Hold line()->lock() to touch it.
    template <typename T = sim::Module>
    T &module(int address)
    {
        return dynamic_cast<T &>(moduleAt(address));
    }
    qint64 stored(int address, const QString &key);

    // Saves the window, or one of its dialogs, as NAME.png if MULTIDROP_SHOTS names a folder.
    void shot(const QString &name, QWidget *dialog = nullptr);

private:
    void turnToField(const QString &key) const;
    sim::Module &moduleAt(int address);
};

} // namespace md::test
