#include "base/files.h"
#include "sim/plant.h"
#include "tests/ui/gui.h"
#include "ui/screens/commission/signals_tab.h"

#include <QMessageBox>

namespace md::test {

class SignalsTabTest : public QObject
{
    Q_OBJECT

    using Table = ui::SignalTable;

    static Table &openPlant(Gui &gui)
    {
        gui.showTab("Signals");
        gui.click("signal-practise");
        return gui.get<Table>("signal-table");
    }

    static QString textOf(const Gui &gui, const QString &name)
    {
        const QWidget *label = gui.visible(name);
        return label ? label->property("text").toString() : QString();
    }

    static QStringList results(const Table &table)
    {
        QStringList texts;
        for (int row = 0; row < table.rowCount(); ++row)
            texts.append(table.item(row, Table::ResultColumn)->text());
        return texts;
    }

    static bool isRelayOn(Gui &gui)
    {
        const auto line = gui.session.portProvider().line(sim::plantPort);
        const auto lock = line->lock();
        return line->modules()[2]->receive("\r@03\r", true, gui.clock.now()).contains(">01");
    }

    static void allowOutput(Gui &gui)
    {
        openPlant(gui).selectRow(7);
        gui.click("output-allow");
        VERIFY_CONTAINS(gui.messages(), "moves real machinery");
        QVERIFY(!gui.visible("output-hold"));
        gui.session.messageBoard().current()->confirm();
    }

private slots:
    void findsTheCrossedAndTheDeadWire()
    {
        Gui gui;
        const Table &table = openPlant(gui);
        gui.shot("signals-list");
        gui.click("signal-check");
        for (const QString &tag : sim::plantSensors()) {
            QTRY_VERIFY_WITH_TIMEOUT(textOf(gui, "signal-task").startsWith("Operate " + tag), 30000);
            gui.click("plant-" + tag);
            if (tag == "SP1") {
                gui.shot("signals-running");
                gui.click("signal-nothing");
            }
        }
        QTRY_VERIFY_WITH_TIMEOUT(gui.messages().contains("Passed: 5 of 8. Faults: 2."), 30000);
        QCOMPARE(results(table), (QStringList{"Passed", "Passed", "Crossed", "Passed", "No change", "Passed",
                                              "Passed", "Not checked"}));
        VERIFY_CONTAINS(table.item(2, Table::SeenColumn)->text(), "DI7");
        gui.shot("signals-done");

        table.item(0, Table::NoteColumn)->setText("Tightened");
        table.item(1, Table::ChannelColumn)->setText("DI9");
        QCOMPARE(results(table).mid(0, 2), (QStringList{"Passed", "Not checked"}));
        const Project &project = gui.session.project().content();
        QCOMPARE(signalsOf(*project.findPort(sim::plantPort)).value()[0].note, QString("Tightened"));
    }

    void eachResultOfAWalkIsOnDiskAtOnce()
    {
        Gui gui;
        openPlant(gui);
        const QString path = configFolder() + "/cabinet.json";
        VERIFY_OK(gui.session.project().save(path));
        gui.click("signal-walk");
        QTRY_VERIFY_WITH_TIMEOUT(textOf(gui, "signal-task").contains("any order"), 30000);
        gui.click("plant-SL1");
        QTRY_COMPARE_WITH_TIMEOUT(textOf(gui, "signal-outcome"), QString("SL1: Passed"), 30000);
        const Signal stored = signalsOf(*Project::load(path).value().findPort(sim::plantPort)).value()[3];
        QVERIFY(stored.result.isPassed());
        QCOMPARE(stored.result.methodKey(), QString("walk"));
    }

    void anOutputIsDrivenAfterAWarningAndJudgedByTheUser()
    {
        Gui gui;
        allowOutput(gui);
        QTest::mousePress(&gui.get("output-hold"), Qt::LeftButton);
        QTRY_VERIFY_WITH_TIMEOUT(textOf(gui, "output-state").contains("What happened?"), 30000);
        QTest::mouseRelease(&gui.get("output-hold"), Qt::LeftButton);
        QVERIFY(!isRelayOn(gui));
        gui.shot("signals-output");
        gui.click("output-worked");
        QCOMPARE(results(gui.get<Table>("signal-table")).last(), QString("Passed"));
    }

    void losingTheFocusLetsGo()
    {
        Gui gui;
        allowOutput(gui);
        QWidget &hold = gui.get("output-hold");
        {
            const auto lock =
                gui.session.portProvider().line(sim::plantPort)->lock(); // the job cannot go on yet
            QTest::mousePress(&hold, Qt::LeftButton);
            QEvent deactivation(QEvent::WindowDeactivate);
            QCoreApplication::sendEvent(&hold, &deactivation);
        }
        QTRY_VERIFY_WITH_TIMEOUT(gui.session.jobs().empty(), 30000);
        QVERIFY(!gui.visible("output-worked"));
    }

    void anOutputThatStaysOnRaisesAnAlarmAndIsOfferedBack()
    {
        Gui gui;
        allowOutput(gui);
        const auto line = gui.session.portProvider().line(sim::plantPort);
        {
            const auto lock = line->lock();
            line->faults.onRequest = [](QByteArray &request) {
                if (request.contains("#031000"))
                    request.clear();
            };
        }
        QTest::mousePress(&gui.get("output-hold"), Qt::LeftButton);
        QTRY_VERIFY_WITH_TIMEOUT(gui.window.findChild<QMessageBox *>(), 30000);
        VERIFY_CONTAINS(gui.window.findChild<QMessageBox *>()->text(), "may still be on");
        gui.window.findChild<QMessageBox *>()->accept();
        QVERIFY(isRelayOn(gui));
        {
            const auto lock = line->lock();
            line->faults.onRequest = {};
        }
        gui.click("held-put-back");
        QTRY_VERIFY_WITH_TIMEOUT(!gui.visible("held-output"), 30000);
        QVERIFY(!isRelayOn(gui));
    }
};

MD_TEST(SignalsTabTest);

} // namespace md::test

#include "signals_tab_test.moc"
