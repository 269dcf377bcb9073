#include "jobs/commission/batch.h"
#include "protocols/dcon/dcon.h"
#include "protocols/modbus/modbus.h"
#include "sim/analog_output.h"
#include "sim/bus_description.h"
#include "sim/digital_io.h"
#include "tests/core/families/manual_examples.h"
#include "tests/support/rig.h"

namespace md::test {

// The I-7000, M-7000, ADAM-4000 and OWEN modules that are only a profile.
class SeriesTest : public QObject
{
    Q_OBJECT

    static Result<ApplyReport> agreed(Device &device, const Values &wanted)
    {
        MD_LET(report, device.apply(wanted, {.agreesToDrive = givenOutputConsent()}));
        return report.error ? fail(*report.error) : Result<ApplyReport>(report);
    }

    static QStringList writesIn(const QStringList &requests)
    {
        return requests.filter(QRegularExpression(R"(^(@\w{3,}|~\w\w5.*)$)"));
    }

    static Value anotherValue(const Setting &setting, const Value &now)
    {
        if (setting.type == Setting::Type::Bool)
            return !now.toBool();
        if (setting.type == Setting::Type::Choice)
            return (sameValue(now, setting.choices.back().value) ? setting.choices.front()
                                                                 : setting.choices.back())
                .value;
        return std::min(setting.max, 5.0) - (sameValue(now, 5) ? 1 : 0);
    }

private slots:
    void manualsExamples_data()
    {
        QTest::addColumn<QString>("model");
        addHostColumns();
        const auto add = [](const char *model, int address, const char *command, const char *transcript,
                            const char *expected) {
            QTest::addRow("%s %s", model, command) << model << address << command << transcript << expected;
        };
        add("I-7063", 3, "get di2.count", "#032 !0300103", "di2.count=103");
        add("I-7053", 1, "get di8.latch_high di2.latch_high", "$01L1 !012300",
            "di2.latch_high=false di8.latch_high=true");
        add("I-7053", 1, "get di15.latch_low", "$01L0 !01FFFF00", "di15.latch_low=true");
        add("I-7044", 1, "get do0.power_on do1.power_on", "~014P !01AA00",
            "do0.power_on=false do1.power_on=true");
        add("I-7042", 1, "set do12=on", "@01 >0000|*#01B401 >|@01 >1000", "do12=true");
        add("I-7021", 1, "get ao0.safe", "$012 !01300600|~014 !0105.000", "ao0.safe=5");
        add("I-7022", 1, "get ao0.range ao0.slew_code", "$0190 !0110", "ao0.range=4-20ma ao0.slew_code=0");
        add("I-7083", 1, "get ch0.value", "#010 >0000001E", "ch0.value=30");
        add("I-7083", 1, "set ch0.preset=-65536", "@01G0 !010000FFFF|*@01P0FFFF0000 !01|@01G0 !01FFFF0000",
            "ch0.preset=-65536");
        add("I-7083", 1, "get ch0.mode", "$01S0 !0150", "ch0.mode=up-down");
        add("ADAM-4053", 3, "get di0 di1 di8 di15", "$036 !BEDE00", "di0=false di1=true di15=true di8=false");
        add("ADAM-4018P", 6, "get cold_junction_c", "$063 >+0035.8", "cold_junction_c=35.8");
        add("ADAM-4024", 2, "set ao2.emergency=7.456",
            "$028C2 !02C232|$02EC2 !02+00.000|*#02EC2+07.456 !02EC2+07.456|$02EC2 !02+07.456",
            "ao2.emergency=7.456");
    }

    void manualsExamples()
    {
        QFETCH(QString, model);
        checkHostRow(model, dcon::protocol(), "$AAM !AA0000");
    }

    void everySettingIsWrittenAndNothingIsCalibrated()
    {
        for (const QString &model : sim::modelNames()) {
            if (!model.contains(QRegularExpression("^(I-70(?!80)|M-70[1-6]|ADAM-4(?!080)|M[VKU]110)")))
                continue;
            Rig rig;
            const sim::Module &module = rig.add(model);
            const auto device = rig.open(module);
            const Protocol protocol = device->info().endpoint.protocol;
            const SettingList all = device->profile().select({}, protocol).value();
            const Readings readings = device->read(all);
            QVERIFY2(readings.status(), qPrintable(model + ": " + errorText(readings.status())));
            // Of the keys that differ only in their channel, the last one that the module has.
            QMap<QString, SettingRef> lastOfKind;
            for (const SettingRef &setting : device->profile().settings) {
                if (setting->writable && setting->protocols.contains(protocol)
                    && setting->role != Setting::Role::Link && !readings.reasons.contains(setting->key)
                    && !QStringList{"name", "data_format", "watchdog.enabled"}.contains(setting->key))
                    lastOfKind[QString(setting->key).remove(QRegularExpression(R"(\d)"))] = setting;
            }
            for (const SettingRef &setting : std::as_const(lastOfKind)) {
                const auto done =
                    agreed(*device, {{setting->key, anotherValue(*setting, readings.values[setting->key])}});
                QVERIFY2(done, qPrintable(model + ' ' + setting->key + ": " + errorText(done)));
            }
            for (const Action &action : device->profile().actions) {
                const auto done =
                    device->perform(action.name, action.arguments.empty()
                                                     ? QStringList()
                                                     : QStringList{valueText(action.arguments[0].kind.max)});
                QVERIFY2(done, qPrintable(model + ' ' + action.name + ": " + errorText(done)));
            }
            QCOMPARE(module.stored("calibrated_by_accident") + module.stored("calibration_spoiled"), 0);
        }
    }

    void aSafeValueIsStoredOnlyWithConsentAndTheOutputsGoBack()
    {
        Rig rig;
        const auto &module = rig.add<sim::DigitalIo>("I-7060", {{"safe", 0b1000}, {"power_on", 0b0001}});
        const auto device = rig.open(module);
        const auto refused = device->apply({{"do1.safe", true}, {"name", "PUMPS"}});
        VERIFY_ERROR(refused, InvalidInput, "To be stored: RL2, safe value");
        QCOMPARE(refused.error().code, Error::NeedsOutputConsent);
        VERIFY_CONTAINS(device->apply({{"do1.safe", true}}, {.dryRun = true})->warnings.join(' '),
                        "drives the outputs");
        QCOMPARE(writesIn(rig.takeRequests()), QStringList());
        QCOMPARE(module.eepromWrites(), 0);

        VERIFY_OK(agreed(*device, {{"do1.safe", true}}));
        QCOMPARE(writesIn(rig.takeRequests()), QStringList({"@01A", "~015S", "@011"}));
        QCOMPARE(QList<qint64>({module.stored("safe"), module.outputs()}), QList<qint64>({0b1010, 0b0001}));

        // The outputs show this already, so nothing moves and nobody is asked.
        VERIFY_OK(applied(*device, {{"do0.safe", true}, {"do1.safe", false}, {"do3.safe", false}}));
        QCOMPARE(writesIn(rig.takeRequests()), QStringList({"~015S"}));
    }

    void aTrippedWatchdogKeepsTheStoredValue()
    {
        Rig rig;
        const auto &module = rig.add<sim::DigitalIo>("I-7067", {{"safe", 3}, {"watchdog", 0x105}});
        rig.clock.sleepFor(1s);
        VERIFY_ERROR(agreed(*rig.open(module), {{"do6.safe", true}}), Refused, "watchdog has tripped");
        QCOMPARE(QList<qint64>({module.stored("safe"), module.outputs()}), QList<qint64>({3, 3}));
    }

    void outputsThatCannotBePutBackAreNoSuccess()
    {
        Rig rig;
        auto &module = rig.add<sim::DigitalIo>("I-7067");
        module.quirks.answersOnly = {"$M", "$2", "@", "@40", "~4S", "~5S"};
        VERIFY_ERROR(agreed(*rig.open(module), {{"do6.safe", true}}), Failed, "could not be put back");
    }

    void anAnalogValueIsCopiedOnlyOnceTheOutputHasSlewed()
    {
        Rig rig;
        const auto &module = rig.add<sim::AnalogOutput>("I-7024", {{"flags", 5 << 2}, {"power_on1", 2000}});
        const auto device = rig.open(module);
        VERIFY_OK(agreed(*device, {{"ao1.safe", 7.5}, {"ao1.power_on", 1}}));
        QCOMPARE(QList({module.stored("safe1"), module.stored("power_on1")}), QList<qint64>({7500, 1000}));
        QCOMPARE(module.output(1, rig.clock.now()), 2.0);
    }

    void anOutputThatTheWatchdogStoppedIsNotStartedAgain()
    {
        Rig rig;
        const auto &module = rig.add<sim::AnalogOutput>("I-7024");
        const auto device = rig.open(module);
        VERIFY_OK(applied(*device, {{"ao0.value", 8}}));
        VERIFY_OK(applied(*device, {{"watchdog.timeout_s", 0.5}, {"watchdog.enabled", true}}));
        rig.clock.sleepFor(1s);
        VERIFY_OK(applied(*device, {{"watchdog.enabled", false}}));
        VERIFY_OK(device->perform("reset-watchdog"));
        VERIFY_ERROR(agreed(*device, {{"ao0.safe", 1}}), Failed, "last set to 8");
        QCOMPARE(module.output(0, rig.clock.now()), 0.0);
    }

    void anOutputInAnotherDataFormatIsNeitherReadNorWritten()
    {
        Rig rig;
        const auto device = rig.open(rig.add("I-7021", {{"flags", 2}}));
        QVERIFY(!device->get({"ao0.value"})->first().isValid());
        VERIFY_ERROR(applied(*device, {{"ao0.value", 5}}), InvalidInput, "engineering units");
        VERIFY_OK(applied(*device, {{"ao0.value", 5}, {"data_format", "engineering"}}));
    }

    void aRestoreAsksAndStartsTheWatchdogLast()
    {
        Rig rig;
        const auto &old =
            rig.add("I-7024", {{"address", 5}, {"type", 0x31}, {"safe0", 15000}, {"watchdog", 0x101}});
        const DeviceInfo info{Rig::endpointOf(old), "I-7024"};
        JobContext context(rig.bus, catalog(), Journal::forPort("sim:rig"));
        const DeviceBackup backup = backUpDevice(context, {.info = info}).value();
        rig.line->remove(old);
        const sim::Module &fresh = rig.add("I-7024");
        std::vector<Transfer> transfers{{backup, {.info = {Rig::endpointOf(fresh), "I-7024"}}, true}};
        VERIFY_OK(restoreAll(context, transfers));
        QCOMPARE(transfers[0].error.value().code, Error::NeedsOutputConsent);
        QVERIFY(!transfers[0].storedThroughOutputs().empty());
        QCOMPARE(fresh.eepromWrites(), 0);

        int asked = 0;
        context.agreesToDrive = [&](const QString &) { return ++asked > 0; };
        transfers[0].error.reset();
        VERIFY_OK(restoreAll(context, transfers));
        QCOMPARE(transfers[0].error.value_or(Error()).message, "");
        QCOMPARE(asked, 1);
        QCOMPARE(QList({fresh.stored("address"), fresh.stored("type"), fresh.stored("watchdog"),
                        fresh.stored("safe0")}),
                 QList<qint64>({5, 0x31, 0x101, 15000}));
    }

    void countersAndLatchesAreTheSameOverBothProtocols()
    {
        for (const char *model : {"I-7053", "M-7053"}) {
            Rig rig;
            sim::Module &module = rig.add(model);
            module.quirks.stillInputs = false;
            const auto device = rig.open(module);
            rig.clock.sleepFor(4100s); // input 11 has had one pulse, and input 10 two
            const QStringList keys{"di10.count", "di11.count", "di11.latch_high", "di13.latch_high"};
            QCOMPARE(device->get(keys)->values(), QVariantList({2, 1, true, false}));
            VERIFY_OK(device->perform("reset-counter", {"11"}));
            VERIFY_OK(device->perform("reset-latches"));
            QCOMPARE(device->get(keys)->values(), QVariantList({2, 0, false, false}));
        }
    }

    void overModbusASafeValueMovesNoOutput()
    {
        Rig rig;
        const auto &module = rig.add<sim::DigitalIo>("M-7060");
        const auto found = identify(rig.bus, catalog(), Rig::endpointOf(module));
        QCOMPARE(found->model, "I-7060");
        VERIFY_OK(applied(*rig.open(module), {{"do2.safe", true}}));
        QCOMPARE(QList<qint64>({module.stored("safe"), module.outputs()}), QList<qint64>({4, 0}));
    }

    void theProtocolIsSwitchedBothWays()
    {
        Rig rig;
        sim::Module &module = rig.add("M-7060", {{"address", 7}});
        QCOMPARE(applied(*rig.open(module), {{"protocol", "dcon"}})->outcomes[0].state,
                 Outcome::State::Stored);
        module.cyclePower(rig.clock.now());
        QCOMPARE(identify(rig.bus, catalog(), {dcon::protocol(), 7})->model, "I-7060");
        VERIFY_ERROR(applied(*rig.open(module), {{"protocol", "modbus"}}), Refused, "INIT*");
        module.groundInit(true);
        VERIFY_OK(applied(*rig.open(module), {{"protocol", "modbus"}}));
        module.groundInit(false);
        module.cyclePower(rig.clock.now());
        QCOMPARE(identify(rig.bus, catalog(), {modbus::protocol(), 7})->model, "I-7060");

        const auto plain = rig.open(rig.add("I-7060"));
        QCOMPARE(plain->get({"protocol"})->first(), "dcon");
        VERIFY_ERROR(applied(*plain, {{"protocol", "modbus"}}), InvalidInput, "only DCON");
    }

    void anAdamIsSwitchedInInit()
    {
        Rig rig;
        sim::Module &module = rig.add("ADAM-4068", {{"address", 9}});
        for (const char *protocol : {"modbus", "dcon"}) {
            module.groundInit(true);
            module.cyclePower(rig.clock.now());
            VERIFY_OK(applied(*rig.open(module), {{"protocol", protocol}}));
            module.groundInit(false);
            module.cyclePower(rig.clock.now());
            QCOMPARE(identify(rig.bus, catalog(), {*parseProtocol(protocol), 9})->model, "ADAM-4068");
            VERIFY_OK(applied(*rig.open(module), {{"do7", true}}));
        }
    }

    void adamsAreRecognisedOverModbus()
    {
        for (const char *model :
             {"ADAM-4015", "ADAM-4017P", "ADAM-4018P", "ADAM-4019P", "ADAM-4024", "ADAM-4069", "ADAM-4117"}) {
            Rig rig;
            const sim::Module &module = rig.add(model, {{"protocol", "modbus"}});
            QCOMPARE(identify(rig.bus, catalog(), Rig::endpointOf(module))->model, model);
            VERIFY_OK(rig.open(module)->get({}));
        }
    }

    void aSingleEndedI7017zHasTwentyChannels()
    {
        Rig rig;
        const sim::Module &module = rig.add("I-7017Z", {{"single_ended", 1}, {"enabled", 0xFFFFF}});
        const auto device = rig.open(module);
        VERIFY_OK(applied(*device, {{"ai3.range", "pm5v"}, {"ai17.range", "pm1v"}, {"ai19.enabled", false}}));
        const QStringList requests = rig.takeRequests();
        QVERIFY(requests.contains("$017C03R09") && requests.contains("$017C11R0A")
                && requests.contains("$01507FFFF"));
        QCOMPARE(device->get({"ai17.value", "ai19.value", "ai3.value"})->values(),
                 QVariantList({0.75, Value(), 2.0}));

        const auto differential = rig.open(rig.add("I-7017Z", {{"address", 2}}));
        QCOMPARE(differential->get({"ai17.value", "ai3.value"})->values(), QVariantList({Value(), 4.0}));
        VERIFY_ERROR(applied(*differential, {{"ai17.range", "pm1v"}}), InvalidInput, "absent in this mode");
    }

    void anEncodersChecksumMayStandInEitherPlace()
    {
        for (const bool leads : {false, true}) {
            Rig rig;
            auto &module = rig.add<sim::I7000>("I-7083", {{"checksum", 1}, {"preset1", 0xFFFFFF85}});
            module.dcon.checksumLeadsReadings = leads;
            QCOMPARE(rig.open(module)->get({"ch1.value"})->first(), -123);
        }
    }

    void anOwenInputWithAFaultHasNoValue()
    {
        Rig rig;
        const auto device = rig.open(rig.add("MV110-8A"));
        const Readings readings =
            device->read(device->profile().select({"ai1.value", "ai8.value"}, {}).value());
        QVERIFY(std::abs(readings.values["ai1.value"].toDouble() - 21.5) < 0.5);
        VERIFY_CONTAINS(readings.reasons["ai8.value"], "code F00Dh");
    }
};

MD_TEST(SeriesTest);

} // namespace md::test

#include "series_test.moc"
