#include "base/files.h"
#include "protocols/dcon/dcon.h"
#include "tests/support/check.h"
#include "tests/support/rig.h"
#include "tests/ui/gui.h"

#include <QComboBox>
#include <QLineEdit>
#include <QTableWidget>

namespace md::test {

// A device's page and the project: the wrong device, the desk, and the two side by side.
class ProjectPageTest : public QObject
{
    Q_OBJECT

    static int plan(Gui &gui, const QString &port, const ProjectDevice &device)
    {
        gui.session.project().editPort(port, [&](ProjectPort &planned) { planned.put(device); });
        return gui.session.deviceAt(port, device.info.endpoint)->id;
    }

    static QString stateOf(const Gui &gui) { return gui.get("project-state").property("text").toString(); }

private slots:
    void anotherModelGetsNoneOfThePlannedOnesCommands()
    {
        Gui gui;
        const Endpoint analog = Rig::endpointOf(gui.module(6));
        const int id = plan(gui, "sim:demo", {"HMI", {analog, "DK-8070"}});
        quint64 cursor = 0;
        gui.window.showDevice(id);
        QTRY_VERIFY(gui.messages().contains("is I-7017, not DK-8070"));
        gui.shot("wrong-device");
        QCOMPARE(gui.session.device(id)->state, DeviceRecord::State::Displaced);
        QTRY_VERIFY(gui.session.jobs().empty());
        for (const TrafficEntry &entry : gui.session.traffic()->readNew(cursor)) {
            if (entry.kind == TrafficEntry::Kind::Request)
                QVERIFY2(QByteArrayList({"$06M", "$06N", "$062", "$06F", ""}).contains(entry.bytes.trimmed()),
                         entry.bytes);
        }

        gui.enter("model", "I-7017");
        QTRY_COMPARE(gui.session.device(id)->info.model, "I-7017");
        QCOMPARE(gui.session.device(id)->tag, "");
        QCOMPARE(gui.session.project().port("sim:demo").devices.front().info.model, "DK-8070");
    }

    void yesterdaysModbusDeviceIsConfirmedBeforeAWriteAndCanBeOverruled()
    {
        Gui gui;
        const Endpoint inputs = Rig::endpointOf(gui.module(3));
        const int id = gui.session.addDevice("sim:demo", {inputs, "PZEM-016"}, DeviceRecord::State::NotSeen);
        gui.window.showDevice(id);
        QTRY_VERIFY(gui.messages().contains("is PRE-M-16DI, not PZEM-016"));
        const qint64 writes = gui.module(3).eepromWrites();
        gui.enter("address", "9");
        gui.click("apply");
        // The page's next poll puts its question back in the place of that message.
        QTRY_VERIFY(std::ranges::any_of(gui.session.messageBoard().history(), [](const ui::Message &message) {
            return message.text.contains("Nothing was written");
        }));
        QCOMPARE(gui.module(3).eepromWrites(), writes);

        gui.click("reload");
        gui.click("confirm");
        QTRY_VERIFY(gui.session.device(id)->info.isOverruled);
        QTRY_VERIFY(gui.session.device(id)->assumption.contains("on your word alone"));
    }

    void aCabinetIsPreparedWithoutAPort()
    {
        Gui gui;
        gui.session.setCurrentPort({});
        const int id = plan(gui, {}, {"K1", {{dcon::protocol(), 5}, "I-7080"}});
        gui.window.showDevice(id);
        QCOMPARE(gui.get<QComboBox>("page-source").currentText(), "In the project");
        gui.showTab("Settings");
        QVERIFY(!gui.visible("address")->isEnabled());
        gui.enter("filter.high_us", "1");
        VERIFY_CONTAINS(gui.messages(), "from 2 to 65535");
        gui.enter("filter.high_us", "50");
        gui.enter("threshold.high_v", "3,1");
        gui.click("apply");
        const auto wanted = [&] { return gui.session.project().port({}).devices.front().settings; };
        QTRY_COMPARE(wanted(), (Values{{"filter.high_us", 50}, {"threshold.high_v", 3.1}}));
        QTRY_COMPARE(gui.session.unappliedEdits(id), 0);
        gui.shot("desk");
        gui.click("leave-open:filter.high_us");
        QTRY_COMPARE(wanted().keys(), QStringList{"threshold.high_v"});
        QTRY_COMPARE(gui.get<QLineEdit>("filter.high_us").text(), "");

        gui.showTab("New modules");
        QTRY_COMPARE(gui.get<QComboBox>("assign-mode").currentText(), "the project");
        QCOMPARE(gui.get<QTableWidget>("assign-rows").rowCount(), 1);
    }

    void anAdapterThatIsNotHereLeavesTheProjectToEdit()
    {
        Gui gui;
        gui.window.showDevice(plan(gui, configFolder() + "/no-adapter",
                                   {"K1", {{dcon::protocol(), 5}, "I-7080"}, {{"gate", "high"}}}));
        QTRY_COMPARE(gui.get<QComboBox>("page-source").currentText(), "In the project");
        QTRY_COMPARE(gui.get<QComboBox>("gate").currentData().toString(), "high");
    }

    void differencesAreShownAndSettledEitherWay()
    {
        Gui gui;
        const ProjectDevice planned{
            "K1", {Rig::endpointOf(gui.module(1)), "I-7080D"}, {{"threshold.high_v", 3.1}}};
        gui.window.showDevice(plan(gui, "sim:demo", planned));
        QTRY_COMPARE(stateOf(gui), "High threshold is 2.4 V, and the project wants 3.1 V.");
        gui.shot("differs");
        gui.click("write-wanted");
        gui.click("confirm");
        QTRY_COMPARE(stateOf(gui), "The device has the settings that the project wants.");
        QCOMPARE(gui.stored(1, "high_level"), 31);

        gui.enter("threshold.high_v", "2.8");
        gui.click("apply");
        gui.click("keep-actual");
        QCOMPARE(gui.session.project().port("sim:demo").devices.front().settings["threshold.high_v"], 2.8);
    }

    void theProjectsModelIsUsedForADeviceThatAScanHasListed()
    {
        Gui gui;
        const Endpoint sensor = Rig::endpointOf(gui.module(13));
        const int id = gui.session.addDevice("sim:demo", {sensor, "generic-modbus"});
        plan(gui, "sim:demo", {"T1", {sensor, "XY-MD02"}});
        QCOMPARE(gui.session.device(id)->info.model, "XY-MD02");
        gui.session.addDevice("sim:demo", {sensor, "generic-modbus"});
        gui.window.showDevice(id);
        QTRY_VERIFY(gui.messages().contains("is taken for XY-MD02"));
    }

    void savingAddsNothingThatTheUserDidNot()
    {
        Gui gui;
        gui.listDevice(1);
        gui.session.project().reset();
        plan(gui, "sim:other", {"K1", {{dcon::protocol(), 5}, "I-7080"}});
        const QString path = configFolder() + "/project.json";
        VERIFY_OK(gui.session.project().save(path));
        QCOMPARE(Project::load(path)->ports.size(), 1U);
    }

    void aPortIsInOneModeAtATime()
    {
        Gui gui;
        gui.listDevice(1);
        gui.showTab("Listen");
        gui.click("listen-start");
        VERIFY_ERROR(gui.session.beginJob({.port = "sim:demo", .mode = PortMode::Leased}, this), LineBusy,
                     "listen-only");
        gui.session.stopJob(gui.session.jobs().back()->id());
        gui.openDevice(1);
        QTRY_COMPARE(gui.get<QLineEdit>("threshold.high_v").text(), "2.4");
    }

    void aScanSaysWhatItWaitsFor()
    {
        Gui gui;
        gui.session.setCurrentPort("sim:demo");
        const CancelToken wizard = gui.session.start(
            {.title = "New modules", .port = "sim:demo"}, this,
            [](Bus &bus, const JobControl &control) {
                while (!control.cancel.isCancelled())
                    bus.yield();
                return Status();
            },
            [](const Status &) {});
        emit gui.window.scanRequested();
        const QString said = gui.messages();
        wizard.cancel();
        VERIFY_CONTAINS(said, "Waiting for the end of another job: New modules.");
    }
};

MD_TEST(ProjectPageTest);

} // namespace md::test

#include "project_page_test.moc"
