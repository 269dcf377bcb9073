#include "base/files.h"
#include "jobs/capture/pcap.h"
#include "protocols/modbus/modbus.h"
#include "tests/ui/gui.h"
#include "ui/screens/monitor/monitor_screen.h"
#include "ui/screens/traffic/listen_screen.h"
#include "ui/screens/traffic/traffic_pane.h"

#include "sim/plant.h"
#include "tests/support/rig.h"
#include "ui/families/modbus/register_grid.h"
#include <QApplication>
#include <QClipboard>
#include <QInputDialog>

namespace md::test {

class ListenScreenTest : public QObject
{
    Q_OBJECT

    static QString textsOf(const QAbstractItemModel &model)
    {
        QStringList cells;
        for (int row = 0; row < model.rowCount(); ++row) {
            for (int column = 0; column < model.columnCount(); ++column)
                cells.append(model.index(row, column).data().toString());
        }
        return cells.join('|');
    }

    static void showPart(const Gui &gui, int index)
    {
        gui.get<QTabWidget>("listen-tabs").setCurrentIndex(index);
    }

private slots:
    void cleanup() { installLanguage("en"); }

    void theDemoShowsThePoint()
    {
        if (qEnvironmentVariableIsSet("MULTIDROP_SHOTS"))
            installLanguage("ru");
        const QTemporaryDir folder;
        std::atomic<int> transmissions = 0;
        Gui gui;
        const int meter = gui.listDevice(11);
        auto &listening = gui.session.service<ui::Listening>();
        auto &monitorScreen = *gui.window.findChild<ui::MonitorScreen *>();
        gui.line()->faults.onRequest = [&](QByteArray &) { ++transmissions; };
        gui.showTab(Tr::tr("Listen"));
        gui.click("listen-start");
        VERIFY_OK(monitorScreen.addChannels(
            {{"sim:demo", {modbus::protocol(), 11}, "SDM630", {}, "l1.voltage_v"}}));
        emit listening.recordingRequested(folder.filePath("night.mdrec"));
        QTRY_VERIFY(monitorScreen.live().store().traces()[0].last.toDouble() > 200);
        QTRY_VERIFY_WITH_TIMEOUT(listening.heardOn("sim:demo")->events.size() >= 2, 60000);
        QTRY_VERIFY(
            textsOf(*gui.get<QTableWidget>("listen-table").model()).contains(Tr::tr("No such device")));
        gui.shot("listen-devices");

        showPart(gui, 2);
        auto &findings = gui.get<QTableWidget>("audit-table");
        QCOMPARE(findings.rowCount(), 2);
        VERIFY_CONTAINS(findings.item(1, 3)->text(), "input.70-71");
        gui.click("audit-keep");
        QVERIFY(hasAudit(gui.session.project().content(), "sim:demo"));
        gui.shot("listen-audit");

        gui.window.showDevice(meter);
        const auto showsWords = [&](const QString &words) {
            return gui.visibleTexts().join('|').contains(words);
        };
        QTRY_VERIFY(showsWords(traffic::neverAskedReason())
                    && showsWords(Tr::tr("%1 ago").arg(QString()).trimmed()));
        gui.shot("listen-page");
        // A device that nobody had listed, with no profile.
        gui.window.showDevice(gui.session.deviceAt("sim:demo", {modbus::protocol(), 10})->id);
        gui.showTab(Tr::tr("Registers"));
        auto &registers = *gui.get<QTableView>("registers").model();
        QTRY_VERIFY(registers.rowCount() == 2 && !registers.index(0, 6).data().toString().isEmpty());
        VERIFY_CONTAINS(textsOf(registers), Tr::tr("%1 ago").arg(QString()).trimmed());
        gui.shot("listen-registers");
        registers.setData(registers.index(1, ui::RegisterGrid::Name), "Level, mm");
        gui.click("save-profile");
        gui.window.findChild<QInputDialog *>()->setTextValue("Tank");
        gui.window.findChild<QInputDialog *>()->accept();
        QTRY_VERIFY(gui.messages().contains("Tank"));
        gui.session.messageBoard().current()->confirm();
        QTRY_COMPARE(gui.session.deviceAt("sim:demo", {modbus::protocol(), 10})->info.model, "Tank");
        QTRY_VERIFY(showsWords("Level") && showsWords(Tr::tr("%1 ago").arg(QString()).trimmed()));
        gui.shot("listen-profile");

        gui.showTab(Tr::tr("Listen"));
        showPart(gui, 1);
        auto &events = gui.get<QTableWidget>("listen-events");
        QTRY_COMPARE(events.rowCount(), 1);
        QCOMPARE(events.item(0, 2)->text(), "SDM630 #11");
        gui.shot("listen-night");
        emit events.cellClicked(0, 0);
        auto &pane = *gui.window.findChild<ui::TrafficPane *>();
        QVERIFY(pane.frames().showsCapture());
        VERIFY_CONTAINS(textsOf(pane.frames()), "SDM630 #11: " + Tr::tr("no reply"));
        gui.shot("listen-event");

        pane.frames().showLive();
        gui.showTab(Tr::tr("Monitor"));
        gui.get<QTabWidget>("monitor-tables").setCurrentIndex(1);
        auto &listed = gui.get<QTableView>("monitor-events");
        emit listed.clicked(listed.model()->index(0, 0));
        QVERIFY(pane.frames().showsCapture());
        VERIFY_CONTAINS(textsOf(pane.frames()), "SDM630 #11: " + Tr::tr("no reply"));

        listening.stop("sim:demo");
        QVERIFY(!monitorScreen.live().isRunning()); // it had never polled, and must not begin to
        QCOMPARE(transmissions, 0);
        gui.window.findChild<ui::ListenScreen *>()->nightWatch().openRecording(
            TESTS_DIR "/samples/recording-night-v2.mdrec");
        QTRY_COMPARE(events.rowCount(), 3);
        emit events.cellClicked(1, 0);
        VERIFY_CONTAINS(textsOf(pane.frames()), "#2: " + Tr::tr("no reply"));
        VERIFY_OK(monitor::loadRecordedLines(folder.filePath("night.mdrec")));
    }

    void aCaptureStandsInForThePort()
    {
        const QTemporaryDir folder;
        capture::Capture made = capture::Capture::startingAt(QDateTime::currentDateTime());
        for (int cycle = 0; cycle < 4; ++cycle) {
            made.events.push_back({capture::Event::Kind::Received, cycle * 1s + 10ms, 1,
                                   modbus::encode(QByteArray::fromHex("0A0300000001"))});
            made.events.push_back({capture::Event::Kind::Received, cycle * 1s + 30ms, 1,
                                   modbus::encode(QByteArray::fromHex("0A030204D2"))});
        }
        VERIFY_OK(capture::save(made, folder.filePath("plc.mdcap")));
        Gui gui;
        gui.session.setCurrentPort("sim:demo");
        gui.setMonitorSection(monitor::Selection{
            1s, {{"sim:demo", {modbus::protocol(), 10}, "generic-modbus", {}, "holding.0"}}}
                                  .toJson());
        gui.showTab("Listen");
        gui.window.findChild<ui::ListenScreen *>()->openCapture(folder.filePath("plc.mdcap"),
                                                                ui::Listening::Pace::AtOnce);
        const monitor::Trace &trace = gui.window.findChild<ui::MonitorScreen *>()->live().store().traces()[0];
        QTRY_COMPARE(trace.history.samples().size(), 4U);
        QCOMPARE(trace.last, 1234);
        QTRY_COMPARE(gui.get<QTableWidget>("listen-table").rowCount(), 1);
        VERIFY_CONTAINS(gui.messages(), "the capture plc.mdcap");
        QCOMPARE(gui.session.portMode("sim:demo"), PortMode::Listening);
        QTRY_VERIFY(
            textsOf(gui.window.findChild<ui::TrafficPane *>()->frames()).contains("holding.0 = 1234"));

        QTRY_VERIFY(gui.session.deviceAt("sim:demo", {modbus::protocol(), 10}));
        gui.window.showDevice(gui.session.deviceAt("sim:demo", {modbus::protocol(), 10})->id);
        gui.showTab("Registers");
        const QAbstractItemModel &registers = *gui.get<QTableView>("registers").model();
        QTRY_VERIFY(textsOf(registers).contains("1234"));
        gui.session.project().edit([](Project &project) {
            putSignals(project.port("sim:demo"), {{.tag = "LT1", .address = 10, .channel = "holding.0"}});
        });
        QCOMPARE(registers.index(0, ui::RegisterGrid::Name).data(), "LT1");
        gui.showTab("Listen");
        gui.click("listen-start"); // which stops it now
        QVERIFY(!textsOf(registers).contains("1234"));
    }

    void theWalkAndTheTagsWorkBesideAController()
    {
        if (qEnvironmentVariableIsSet("MULTIDROP_SHOTS"))
            installLanguage("ru");
        std::atomic<int> transmissions = 0;
        Gui gui;
        gui.showTab(Tr::tr("Commission"));
        gui.showTab(Tr::tr("Signals"));
        gui.click("signal-practise");
        gui.get("signal-table");
        const auto line = gui.session.portProvider().line(sim::plantPort);
        Endpoint inputs;
        {
            const auto held = line->lock();
            inputs = Rig::endpointOf(*line->modules()[0]);
            line->faults.foreignLine = inputs.line;
            line->faults.foreignFrames = {
                modbus::encode(QByteArray::fromHex("010400000001")),  // the states
                modbus::encode(QByteArray::fromHex("010300210010"))}; // the counters
        }
        auto &listening = gui.session.service<ui::Listening>();
        VERIFY_OK(listening.start(sim::plantPort, {.bauds = {inputs.line.baud}}));
        QTRY_VERIFY(listening.listenerOf(sim::plantPort)->isSettled());
        {
            const auto held = line->lock();
            line->faults.onRequest = [&](QByteArray &) { ++transmissions; };
        }
        const auto says = [&](const QString &name, const QString &words) {
            return gui.visible(name) && gui.visible(name)->property("text").toString().contains(words);
        };
        gui.click("signal-walk");
        QTRY_VERIFY_WITH_TIMEOUT(says("signal-task", Tr::tr("Operate the sensors in any order.")), 30000);
        gui.click("plant-SL1");
        QTRY_VERIFY_WITH_TIMEOUT(says("signal-outcome", "SL1: " + Tr::tr("Passed")), 30000);
        gui.shot("listen-walk");

        gui.window.showDevice(gui.session.deviceAt(sim::plantPort, inputs)->id);
        gui.window.showBottomPane();
        QTRY_VERIFY(says("overheard-note", Tr::tr("%1 ago").arg(QString()).trimmed()));
        const auto &frames = gui.window.findChild<ui::TrafficPane *>()->frames();
        QTRY_VERIFY(frames.textOf({frames.rowCount() - 1, frames.rowCount() - 2}).contains("SL1 "));
        gui.shot("listen-inputs");
        QCOMPARE(transmissions, 0);
        gui.showTab(Tr::tr("Listen"));
        listening.stop(sim::plantPort);
        QTRY_VERIFY(gui.session.jobs().empty());
    }

    void copiedFramesAreExplainedAndSaved()
    {
        const QTemporaryDir folder;
        Gui gui;
        auto &pane = *gui.window.findChild<ui::TrafficPane *>();
        QApplication::clipboard()->setText("01 03 00 00 00 01 84 0A\n01 03 02 00 07 F9 86");
        pane.captures().explainClipboard();
        VERIFY_CONTAINS(textsOf(pane.frames()), "holding.0 = 7");
        pane.save(folder.filePath("frames.pcap"));
        const QByteArray saved = *readFile(folder.filePath("frames.pcap"), megabyte);
        QVERIFY(capture::isPcapFile(saved) && saved.endsWith(QByteArray::fromHex("0103020007F986")));
    }
};

MD_TEST(ListenScreenTest);

} // namespace md::test

#include "listen_screen_test.moc"
