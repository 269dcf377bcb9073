#include "base/files.h"
#include "project/report_details.h"
#include "project/signal_list.h"
#include "tests/ui/dialogs.h"
#include "tests/ui/gui.h"
#include "ui/screens/commission/signals_tab.h"
#include "ui/screens/monitor/monitor_screen.h"

#include <QCheckBox>
#include <QTextBrowser>

namespace md::test {

class CabinetTagsTest : public QObject
{
    Q_OBJECT

    QTemporaryDir m_folder;

    // Two modules of the demo bus in the project, with a contact, a counter and a transmitter.
    void openCabinet(Gui &gui)
    {
        for (const int address : {3, 6}) {
            const DeviceInfo module = gui.session.device(gui.listDevice(address))->info;
            gui.session.project().editPort("sim:demo", [&](ProjectPort &port) {
                port.put({QString("A%1").arg(address), module});
            });
        }
        const QString list = m_folder.filePath("list.csv");
        VERIFY_OK(writeFile(
            list, "Tag,Module,Channel,Description,Input range,Range,Pulse weight\nKK1,A3,DI1,Pump fault,,,\n"
                  "FQ1,A3,DI2,Water meter,,,10 L\nPT1,A6,ai0.value,Outlet pressure,-10..10 V,0..16 bar,\n"));
        gui.showTab("Signals");
        dynamic_cast<ui::SignalsTab &>(*gui.window.findChild<QWidget *>("signal-table")->parentWidget())
            .importList(list);
    }

private slots:
    void aValueIsNamedOnItsPage()
    {
        Gui gui;
        gui.openDevice(6);
        gui.click("name-signals");
        auto &names = gui.get<QTableWidget>("signal-names");
        names.item(0, 1)->setText("PT1");
        names.item(0, 2)->setText("Outlet pressure");
        names.item(0, 3)->setText("-10..10 V");
        names.item(0, 4)->setText("16..0 bar");
        gui.click("signal-names-ok");
        VERIFY_CONTAINS(gui.messages(), "PT1: \"16..0 bar\"");
        names.item(0, 4)->setText("0..16 bar");
        gui.click("signal-names-ok");
        QTRY_VERIFY(gui.visibleTexts().join('|').contains("PT1 Outlet pressure"));
        QTRY_VERIFY(gui.get<QLabel>("ai0.value").text().contains("bar"));
        QCOMPARE(signalsOf(gui.session.project().port("sim:demo"))->size(), 1U);
    }

    void oneClickMonitorsAllAndAContactAlarms()
    {
        Gui gui;
        openCabinet(gui);
        gui.click("signal-monitor");
        auto &values = gui.get<QTableView>("monitor-table");
        ui::MonitorScreen &screen = *gui.window.findChild<ui::MonitorScreen *>();
        const auto cell = [&](int row, int column) {
            return values.model()->index(row, column).data().toString();
        };
        QTRY_VERIFY(screen.live().store().traces()[2].last.isValid());
        QCOMPARE(cell(2, ui::TraceModel::Name) + ", " + cell(2, ui::TraceModel::Unit),
                 "PT1 Outlet pressure, bar");
        screen.chart().refresh();
        const std::vector<ui::Plot::Axis> panes = screen.chart().plot().axes;
        QVERIFY(panes.size() == 2 && panes[0].bottom > panes[1].top);

        values.selectRow(0);
        gui.click("monitor-edit");
        gui.enter("channel-alarm", "While it is on");
        gui.click("channel-ok");
        QTRY_VERIFY_WITH_TIMEOUT(gui.messages().contains("KK1 Pump fault: Alarm: it is on."), 20000);
        gui.showTab(gui.get<QTabWidget>("monitor-tables").tabText(1));
        const QAbstractItemModel &events = *gui.get<QTableView>("monitor-events").model();
        QTRY_VERIFY(events.rowCount() > 0);
        gui.enter("events-filter", "nothing like it");
        QCOMPARE(events.rowCount(), 0);
        gui.enter("events-filter", "pump");
        pickFileNext(m_folder.filePath("events.csv"));
        gui.click("events-export");
        VERIFY_CONTAINS(readFile(m_folder.filePath("events.csv"), megabyte).value(),
                        ",alarm_state,KK1 Pump fault,");

        gui.session.project().reset();
        QVERIFY(screen.live().store().events().empty() && !gui.messages().contains("KK1"));
    }

    void theTagsAndTheReportAreHandedOn()
    {
        Gui gui;
        openCabinet(gui);
        gui.showTab("Hand over");
        gui.click("signal-export");
        QCOMPARE(gui.get<QTableWidget>("tags-table").rowCount(), 3);
        gui.enter("tags-form", "Telegraf");
        VERIFY_CONTAINS(gui.get<QPlainTextEdit>("tags-notes").toPlainText(), "PT1 is left out");
        pickFileNext(m_folder.filePath("tags.conf"));
        gui.click("tags-save");
        VERIFY_CONTAINS(readFile(m_folder.filePath("tags.conf"), megabyte).value(), "name = \"FQ1\"");
        gui.click("tags-close");

        gui.enter("verify-search", "nowhere");
        gui.click("report-prepare");
        gui.enter("report-customer", "City <Waterworks>");
        gui.get<QCheckBox>("report-section-log").setChecked(false);
        const auto &preview = gui.get<QTextBrowser>("report-preview");
        QTRY_VERIFY_WITH_TIMEOUT(preview.toPlainText().contains("Bus diagram")
                                     && preview.toPlainText().contains("City <Waterworks>"),
                                 20000);
        QVERIFY(!preview.toPlainText().contains("Log of changes"));
        VERIFY_CONTAINS(gui.messages(), "Devices checked: 2. Signals: Passed: 0 of 3.");
        QCOMPARE(gui.session.messageBoard().current()->message().tone, ui::Tone::Warning);
        QCOMPARE(ReportDetails::of(gui.session.project().content())->customer, "City <Waterworks>");
        pickFileNext(m_folder.filePath("report.html"));
        gui.click("report-save");
        gui.get("open-report");
        VERIFY_CONTAINS(readFile(m_folder.filePath("report.html"), megabyte).value(),
                        "City &lt;Waterworks&gt;");
    }
};

MD_TEST(CabinetTagsTest);

} // namespace md::test

#include "cabinet_tags_test.moc"
