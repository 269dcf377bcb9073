#include "tests/ui/gui.h"
#include "ui/screens/monitor/monitor_screen.h"
#include "ui/widgets/theme.h"

#include "ui/screens/firmware/firmware_screen.h"
#include <QLineEdit>

namespace md::test {

// What the user has done must outlive a change of language, a closed port and a restart, or be asked about.
class LostWorkTest : public QObject
{
    Q_OBJECT

    static void choose(const Gui &gui, const QString &action)
    {
        const QPointer<QWidget> screens = &gui.get("screens");
        gui.window.findChild<QAction *>(action)->trigger();
        if (action.startsWith("language:"))
            QTRY_VERIFY_WITH_TIMEOUT(!screens, 60000);
    }

    static QString rowOf(Gui &gui, int id) { return gui.window.tree().itemOf(id)->text(0); }

private slots:
    void cleanup() { installLanguage("en"); }

    void aChangeOfLanguageOrThemeLosesNothing()
    {
        const QTemporaryDir folder;
        Gui gui;
        const int id = gui.listDevice(1);
        auto &monitorScreen = *gui.window.findChild<ui::MonitorScreen *>();
        VERIFY_OK(monitorScreen.addChannels({{"sim:demo", {}, "I-7080D", {}, "ch0.value"}}));
        monitorScreen.record(folder.filePath("night.mdrec"), Overwrite::No);
        gui.openDevice(1);
        gui.enter("threshold.high_v", "3.1");
        const QStringList english = gui.visibleTexts();

        choose(gui, "language:ru");
        choose(gui, "palette:dark");
        QVERIFY(gui.window.isVisible());
        QVERIFY(ui::isDarkPalette());
        QCOMPARE(gui.get<QAbstractButton>("apply").text().remove('&'), "Применить");
        QCOMPARE(gui.get<QLineEdit>("threshold.high_v").text(), "3.1"); // as it was typed
        QCOMPARE(gui.session.unappliedEdits(id), 1);
        const monitor::Trace &trace = gui.session.service<ui::LiveMonitor>().store().traces()[0];
        const auto samples = trace.history.samples().size();
        QTRY_VERIFY(trace.history.samples().size() > samples);
        QVERIFY(!gui.window.close());
        VERIFY_CONTAINS(gui.messages(), "Идёт запись");
        gui.click("dismiss");

        choose(gui, "language:en");
        choose(gui, "palette:light");
        QVERIFY(!ui::isDarkPalette());
        QVERIFY(gui.visibleTexts().contains(english.filter("High threshold").value(0, "missing")));
        gui.click("apply");
        QTRY_COMPARE(gui.stored(1, "high_level"), 31);
    }

    void aChangeOfLanguageKeepsTheScanAndAFirmwareFile()
    {
        const QTemporaryDir folder;
        QFile image(folder.filePath("panel.bin"));
        QVERIFY(image.open(QIODevice::WriteOnly) && image.write(QByteArray(512, 'x')) && image.flush());
        Gui gui;
        gui.scanDemo();
        const int found = gui.get<QTableWidget>("results").rowCount();
        gui.window.findChild<ui::FirmwareScreen *>()->startWith(gui.openDevice(8));
        gui.showTab("Firmware");
        gui.click("firmwareNext");
        gui.enter("firmwareFile", image.fileName());

        choose(gui, "language:ru");
        QCOMPARE(gui.get<QLineEdit>("firmwareFile").text(), image.fileName());
        QTRY_VERIFY(!gui.get<QLabel>("firmwareSha256").text().isEmpty());
        gui.showTab("Поиск");
        gui.shot("scan-ru");
        QCOMPARE(gui.get<QTableWidget>("results").rowCount(), found);
        QVERIFY(gui.visible("scanGrid") && gui.visible("nextStep"));
    }

    // Every screen was built in one language, and must end up as if it had been built in the other.
    void aSwitchOfLanguageLeavesNoScreenBehind()
    {
        const auto textsOfScreens = [](Gui &gui) {
            auto &screens = gui.get<QTabWidget>("screens");
            QStringList texts;
            for (int index = 0; index < screens.count(); ++index) {
                screens.setCurrentIndex(index);
                texts += gui.visibleTexts();
            }
            return texts;
        };
        for (const auto &[language, scan] : {std::pair("ru", "Поиск"), std::pair("en", "Scan")}) {
            QStringList switched;
            {
                Gui gui;
                choose(gui, QString("language:") + language);
                switched = textsOfScreens(gui);
            }
            Gui builtInThatLanguage;
            QVERIFY(switched.contains(scan));
            QCOMPARE(switched, textsOfScreens(builtInThatLanguage));
        }
    }

    void aChangeOfLanguageWaitsForAJobAndKeepsDraftsAndTheProject()
    {
        Gui gui;
        gui.listDevice(10);
        gui.openDevice(10);
        gui.click("read");
        auto *grid = gui.get<QTableView>("registers").model();
        QTRY_VERIFY(grid->setData(grid->index(0, 5), "4321"));
        gui.showTab("Project");
        gui.enter("project-title", "Boiler");
        gui.showTab("New modules");
        gui.enter("assign-prefix", "A");
        gui.showTab("Listen");
        gui.click("listen-start");

        gui.window.setLanguage("ru");
        VERIFY_CONTAINS(gui.messages(), "when these jobs have ended: Listening");
        const QPointer<QWidget> screens = &gui.get("screens");
        gui.session.stopJob(gui.session.jobs().back()->id());
        QTRY_VERIFY_WITH_TIMEOUT(!screens, 60000);
        QTRY_VERIFY(isRussian() && gui.visible("listen-start"));
        QCOMPARE(gui.window.findChild<QLineEdit *>("assign-prefix")->text(), "A");
        QCOMPARE(gui.session.project().content().title, "Boiler");
        VERIFY_CONTAINS(gui.window.windowTitle(), "*");
        QCOMPARE(gui.session.unappliedEdits(gui.session.devices().begin()->first), 1);
    }

    void unappliedEditsAreMarkedKeptAndAskedAbout()
    {
        Gui gui;
        const int counter = gui.listDevice(1);
        gui.listDevice(3);
        gui.openDevice(1);
        QVERIFY(!rowOf(gui, counter).contains("●"));
        gui.enter("threshold.high_v", "3.1");
        gui.openDevice(3);
        VERIFY_CONTAINS(rowOf(gui, counter), "●");

        QVERIFY(!gui.window.close());
        VERIFY_CONTAINS(gui.messages(), "will be lost: I-7080D #1");
        gui.click("dismiss");
        gui.window.closePort("sim:demo");
        VERIFY_CONTAINS(gui.messages(), "will be lost: I-7080D #1");
        gui.click("dismiss");
        gui.window.removeDevice(counter);
        VERIFY_CONTAINS(gui.messages(), "will be lost: I-7080D #1");
        gui.click("dismiss");

        gui.openDevice(1);
        QCOMPARE(gui.get<QLineEdit>("threshold.high_v").text(), "3.1");
        QVERIFY(!gui.window.close());
        gui.click("confirm");
        QTRY_VERIFY(!gui.window.isVisible());
        QCOMPARE(gui.stored(1, "high_level"), 24);
    }

    void aChangedAddressIsThereAfterARestart()
    {
        Gui gui;
        const int id = gui.openDevice(1);
        gui.enter("address", "26");
        gui.click("apply");
        QTRY_COMPARE(gui.session.device(id)->info.endpoint.address, 26);
        gui.session.preferences().sync();

        ui::Session next(gui.clock, Store::SimulatedPorts::Kept);
        ui::MainWindow window(next);
        window.restoreLastScan();
        QList<int> counters;
        for (const auto &[nextId, record] : next.devices()) {
            if (record.info.model == "I-7080D")
                counters.append(record.info.endpoint.address);
        }
        QCOMPARE(counters, QList{26});
    }
};

MD_TEST(LostWorkTest);

} // namespace md::test

#include "lost_work_test.moc"
