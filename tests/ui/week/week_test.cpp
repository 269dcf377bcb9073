#include "base/files.h"
#include "project/given_name.h"
#include "project/signal_list.h"
#include "sim/bus_description.h"
#include "tests/support/workbooks.h"
#include "tests/ui/dialogs.h"
#include "tests/ui/gui.h"

#include "project/audit_findings.h"
#include <QCheckBox>
#include <QLineEdit>
#include <QTextBrowser>

namespace md::test {

// The way of a cabinet through the screens, from the desk to the report.
class WeekTest : public QObject
{
    Q_OBJECT

    QTemporaryDir m_folder;

    static bool says(const Gui &gui, const QString &words)
    {
        return QTest::qWaitFor([&] { return gui.messages().contains(words); }, 20000);
    }

    static std::shared_ptr<sim::Line> addLine(Gui &gui)
    {
        const auto line = std::make_shared<sim::Line>(gui.clock);
        gui.session.portProvider().addLine("sim:cabinet", line);
        return line;
    }

    void prepareAtTheDesk(Gui &gui)
    {
        const QString path = m_folder.filePath("cabinet.xlsx");
        VERIFY_OK(writeFile(
            path,
            zipOf(workbookParts(
                {{"Modules",
                  "Tag|Model|Address|Baud\nA1|PRE-M-16DI|2|9600\nA2|I-7017|3|9600\nUZ1|ESQ-A500|6|9600"},
                 {"Signals",
                  "Tag|Module|Channel|Description|Input range|Range\nSB1|A1|DI1|Start button||\n"
                  "PT1|A2|ai0.value|Outlet pressure|4..20 mA|0..10 bar\nSI1|UZ1|holding.3|Speed|1000..5000|0..50 Hz"}}))));
        gui.window.showStartPage();
        pickFileNext(path);
        gui.click("start-workbook");
        gui.get<QCheckBox>("table-option").setChecked(true);
        gui.click("take-table");
        QVERIFY2(says(gui, "Modules in the project: 3. Signals read: 3."), qPrintable(gui.messages()));
    }

private slots:
    void initTestCase() { QCoreApplication::setAttribute(Qt::AA_DontUseNativeDialogs); }

    void oneWorkbookGivesModulesSignalsAndRanges()
    {
        Gui gui;
        prepareAtTheDesk(gui);
        const Values wanted = gui.session.project().port({}).deviceTagged("A2")->settings;
        VERIFY_CONTAINS(wanted.value("range").toString(), "20ma");
        QTRY_COMPARE(gui.get<QPushButton>("project-next").text(), "Save the project");
        pickFileNext(m_folder.filePath("cabinet.multidrop"));
        gui.click("project-next");
        QCOMPARE(
            givenName(*Project::load(m_folder.filePath("cabinet.multidrop"))->ports[0].deviceTagged("UZ1")),
            "ESQ-A500");

        QTRY_COMPARE(gui.get<QPushButton>("project-next").text(), "Next: Serve");
        gui.click("project-next");
        gui.enter("serve-way", "Over Modbus TCP");
        gui.enter("serve-listen", "0");
        gui.click("serve-start");
        gui.click("confirm");
        QCOMPARE(gui.get<QCheckBox>("served-2-di1.state").text(), "SB1 Start button");
        QTRY_COMPARE(gui.get<QLineEdit>("served-6-holding.3").text(), "0 Hz");
        gui.click("serve-stop");
    }

    void theReportCallsADriveByItsGivenName()
    {
        Gui gui;
        prepareAtTheDesk(gui);
        const auto line = addLine(gui);
        for (const auto &[model, address] : {std::pair("generic-modbus", 6), std::pair("PRE-M-16DI", 2)}) {
            const auto module = sim::createModule(model).value();
            module->preset("address", address);
            module->preset("baud", 9600);
            line->add(module);
        }
        gui.session.setCurrentPort("sim:cabinet");
        VERIFY_CONTAINS(gui.messages(), "have no port yet");
        gui.click("confirm");
        QCOMPARE(signalsOf(gui.session.project().port("sim:cabinet"))->size(), 3U);

        gui.openDevice(2);
        QTRY_VERIFY(gui.visibleTexts().join('|').contains("SB1"));
        gui.session.project().edit([](Project &project) {
            keepAudit(project, "sim:cabinet", QDateTime::currentDateTime(), {AuditFinding()});
        });
        gui.showTab("Hand over");
        gui.enter("verify-search", "nowhere");
        gui.click("report-prepare");
        const auto &preview = gui.get<QTextBrowser>("report-preview");
        QTRY_VERIFY_WITH_TIMEOUT(preview.toPlainText().contains("UZ1 (ESQ-A500, address 6)"), 20000);
        QVERIFY(!preview.toPlainText().contains("Modbus RTU device"));
        VERIFY_CONTAINS(preview.toPlainText(), "Findings of the audit: 1.");
        VERIFY_CONTAINS(gui.messages(), "Findings of the audit: 1.");
        gui.click("report-close");

        // The project follows when the drive is given a model.
        gui.session.chooseModel(gui.openDevice(6), gui.session.catalog()->find("XY-MD02").value(), true, this,
                                [](const Status &) {});
        QTRY_COMPARE(gui.session.project().port("sim:cabinet").deviceTagged("UZ1")->info.model, "XY-MD02");
    }

    void theWizardAndARestoreAskBeforeDrivingOutputs()
    {
        Gui gui;
        const auto line = addLine(gui);
        gui.session.setCurrentPort("sim:cabinet");
        const ProfileRef relays = gui.session.catalog()->find("I-7060").value();
        Endpoint place = relays->factory;
        place.address = 7;
        gui.session.project().editPort("sim:cabinet", [&](ProjectPort &port) {
            port.put({"A3", {place, "I-7060"}, {{"do0.safe", true}}});
        });
        gui.showTab("New modules");
        QTRY_COMPARE(gui.get<QTableWidget>("assign-rows").rowCount(), 1);
        gui.click("assign-start");
        QCOMPARE(gui.get<QPushButton>("confirm").text(), "Drive the outputs and store");
        QVERIFY(gui.session.jobs().empty());
        gui.click("confirm");
        gui.click("simulate-step");
        QVERIFY2(says(gui, "Modules in place: 1."), qPrintable(gui.messages()));

        gui.showTab("Backups");
        const QString backup = m_folder.filePath("relays.json");
        pickFileNext(backup);
        gui.click("back-up");
        QVERIFY(says(gui, "Devices saved"));
        VERIFY_OK(writeFile(
            backup, readFile(backup, megabyte)->replace("\"do0.safe\": true", "\"do0.safe\": false")));
        pickFileNext(backup);
        gui.click("compare");
        QVERIFY2(says(gui, "Devices that differ: 1."), qPrintable(gui.messages()));
        const int writes = line->modules().front()->eepromWrites();
        gui.click("write-differences");
        QCOMPARE(gui.get<QPushButton>("confirm").text(), "Drive the outputs and store");
        QCOMPARE(line->modules().front()->eepromWrites(), writes);
        gui.click("confirm");
        QVERIFY2(says(gui, "Devices written: 1 of 1."), qPrintable(gui.messages()));
    }

    void theDemoLeadsOnWithOneClick()
    {
        Gui gui;
        gui.scanDemo();
        gui.click("demo-signals");
        QTRY_COMPARE_WITH_TIMEOUT(gui.get<QTableWidget>("signal-table").rowCount(), 8, 20000);
        gui.showTab("Scan");
        gui.click("demo-listen");
        QTRY_VERIFY(gui.get<QTableWidget>("listen-table").rowCount() > 0);
    }
};

MD_TEST(WeekTest);

} // namespace md::test

#include "week_test.moc"
