#include "ui/screens/scan/install.h"

#include "ui/screens/scan/doctor_screen.h"
#include "ui/screens/scan/scan_screen.h"
#include <QTabWidget>

namespace md::ui {

void installScan(ScreenHost &window)
{
    auto *screen = new ScanScreen(window.session());
    window.addScreen(screen, Tr::tr("Scan"), "scan");
    QObject::connect(screen, &ScanScreen::deviceChosen, &window, &ScreenHost::showDevice);
    QObject::connect(screen, &ScanScreen::demoTaskChosen, &window, [&window](const QString &name) {
        window.showScreenNamed(name);
        emit window.demoTaskRequested(name);
    });
    QObject::connect(&window, &ScreenHost::scanRequested, screen, [&window, screen] {
        window.showScreen(screen);
        screen->start();
    });
    QObject::connect(&window, &ScreenHost::demoRequested, screen, [&window, screen] {
        window.showScreen(screen);
        screen->startDemo();
    });
}

void installDoctor(ScreenHost &window, QTabWidget &tasks)
{
    auto *screen = new DoctorScreen(window.session());
    tasks.addTab(screen, Tr::tr("Line doctor"));
    setHelpTopic(screen, "doctor");
}

} // namespace md::ui
