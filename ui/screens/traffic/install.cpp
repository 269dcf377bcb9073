#include "ui/screens/traffic/install.h"

#include "ui/screens/traffic/listen_screen.h"
#include "ui/screens/traffic/report_device_dialog.h"
#include "ui/screens/traffic/traffic_pane.h"

#include <QMenu>

namespace md::ui {

namespace {

void installCaptures(ScreenHost &window, CaptureButton &captures)
{
    QMenu &tools = window.menu(ScreenHost::Menu::Tools);
    tools.addAction(Tr::tr("Save a capture..."), &captures, &CaptureButton::chooseAndSave);
    tools.addAction(Tr::tr("Open a capture..."), &captures, [&window, &captures] {
        window.showBottomPane();
        captures.chooseAndOpen();
    });
    const auto chosen = std::make_shared<int>(0);
    QObject::connect(&window, &ScreenHost::deviceChosen, &window, [chosen](int id) { *chosen = id; });
    window.menu(ScreenHost::Menu::Help)
        .addAction(
            Tr::tr("&Report a device..."), &window,
            [&window, chosen] { (new ReportDeviceDialog(window.session(), *chosen, &window))->open(); })
        ->setObjectName("report-a-device");
}

} // namespace

void installTraffic(ScreenHost &window)
{
    auto *pane = new TrafficPane(window.session());
    window.setBottomPane(pane, Tr::tr("Traffic"));
    QObject::connect(&window, &ScreenHost::deviceChosen, pane,
                     [pane](int id) { pane->terminal().chooseDevice(id); });
    QObject::connect(&window, &ScreenHost::deviceMenuRequested, pane, [&window, pane](QMenu *menu, int id) {
        menu->addAction(icon("traffic"), Tr::tr("Open in the terminal"), pane, [&window, pane, id] {
            window.showBottomPane();
            pane->terminal().chooseDevice(id);
            pane->terminal().setFocus();
        });
    });

    installCaptures(window, pane->captures());

    auto *listen = new ListenScreen(window.session());
    window.addScreen(listen, Tr::tr("Listen"), "listen");
    Listening &listening = window.session().service<Listening>();
    QObject::connect(&window, &ScreenHost::demoTaskRequested, listen,
                     [&window, &listening, listen](const QString &screen) {
                         if (screen == "listen" && !listening.listenerOf(window.session().currentPort()))
                             listen->findChild<QAbstractButton *>("listen-start")->click();
                     });
    QObject::connect(&listening, &Listening::framesChosen, pane,
                     [&window, pane](const std::vector<TrafficEntry> &frames, qint64 time) {
                         window.showBottomPane();
                         pane->showAround(frames, time);
                     });
}

} // namespace md::ui
