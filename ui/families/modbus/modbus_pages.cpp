#include "ui/families/modbus/modbus_pages.h"

#include "ui/families/modbus/import_dialog.h"
#include "ui/families/modbus/registers_tab.h"
#include "ui/session/screen_host.h"

#include <QMenu>

namespace md::ui {

namespace {

void addRegistersTab(QTabWidget &tabs, DeviceLink &link)
{
    const int index = tabs.addTab(new RegistersTab(link), Tr::tr("Registers"));
    setHelpTopic(tabs.widget(index), "registers");
}

void installImport(ScreenHost &window)
{
    window.menu(ScreenHost::Menu::Tools).addAction(Tr::tr("&Import a register map..."), &window, [&window] {
        ImportDialog dialog(window.session(), &window);
        if (dialog.exec() == QDialog::Accepted) {
            window.messages().showMessage(
                Tone::Good,
                Tr::tr("The profile %1 is saved. Choose it as the model at the top of the device's page.")
                    .arg(dialog.model()));
        }
    });
}

} // namespace

FamilyPage modbusPage()
{
    return {.addTabs = addRegistersTab, .protocols = {modbus::protocol()}, .installTools = installImport};
}

} // namespace md::ui
