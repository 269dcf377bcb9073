#include "ui/families/modbus/modbus_pages.h"

#include "ui/families/modbus/import_dialog.h"
#include "ui/families/modbus/registers_tab.h"
#include "ui/session/screen_host.h"

#include "ui/families/modbus/profile_editor.h"
#include "ui/families/modbus/profile_saving.h"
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
    // The entry remembers the device that is open.
    QAction *import = window.menu(ScreenHost::Menu::Tools).addAction(Tr::tr("&Import a register map..."));
    QObject::connect(&window, &ScreenHost::deviceChosen, import, [import](int id) { import->setData(id); });
    QObject::connect(&window, &ScreenHost::profileEditRequested, import,
                     [&window](int id) { editProfile(window, id); });
    QObject::connect(
        &window, &ScreenHost::registerMapRequested, import,
        [import](int id) {
            import->setData(id);
            import->trigger();
        },
        Qt::QueuedConnection);
    QObject::connect(import, &QAction::triggered, &window, [&window, import] {
        ImportDialog dialog(window.session(), &window, import->data().toInt());
        if (dialog.exec() == QDialog::Accepted)
            offerSavedProfile(window, dialog.device(), dialog.model());
    });
}

} // namespace

FamilyPage modbusPage()
{
    return {.addTabs = addRegistersTab, .protocols = {modbus::protocol()}, .installTools = installImport};
}

} // namespace md::ui
