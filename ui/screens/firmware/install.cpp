#include "ui/screens/firmware/install.h"

#include "ui/screens/firmware/firmware_screen.h"

#include <QMenu>
#include <QTabWidget>

namespace md::ui {

void installFirmware(ScreenHost &window, QTabWidget &tasks)
{
    auto *screen = new FirmwareScreen(window.session());
    tasks.addTab(screen, Tr::tr("Firmware"));
    setHelpTopic(screen, "firmware");
    QObject::connect(
        &window, &ScreenHost::deviceMenuRequested, screen, [&window, screen](QMenu *menu, int id) {
            menu->addAction(icon("firmware"), Tr::tr("Update firmware..."), screen, [&window, screen, id] {
                screen->startWith(id);
                window.showScreen(screen);
            });
        });
}

} // namespace md::ui
