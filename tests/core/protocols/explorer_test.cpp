#include "protocols/modbus/explorer.h"
#include "sim/register_device.h"
#include "tests/support/check.h"
#include "tests/support/rig.h"

#include <random>

namespace md::test {

using sim::RegisterDevice;

class ExplorerTest : public QObject
{
    Q_OBJECT

    static QString blocksOf(const Exploration &found)
    {
        QStringList blocks;
        for (const RegisterSpan &block : found.blocks)
            blocks.append(QString("%1 %2-%3")
                              .arg(modbus::tableName(block.table))
                              .arg(block.first)
                              .arg(block.end() - 1));
        return blocks.join(", ");
    }

    static ExploreOptions holding(const QString &ranges)
    {
        return {{modbus::Table::Holding}, *parseRegisterRanges(ranges)};
    }

private slots:
    void everyBlockAndLoneRegisterIsFound()
    {
        std::mt19937 random(3);
        for (int round = 0; round < 6; ++round) {
            Rig rig;
            auto &device = rig.add<RegisterDevice>("register-device");
            device.quirks.silentWhenUnsupported = round % 2 == 1;
            device.quirks.longestRead = round < 3 ? 0 : 7;
            QStringList expected;
            for (int first = static_cast<int>(random() % 9); first < 110;) {
                const int count = random() % 2 == 0 ? 1 : 2 + static_cast<int>(random() % 25);
                device.define(RegisterDevice::HoldingRegisters, first, QList<int>(count, 7));
                expected.append(QString("holding %1-%2").arg(first).arg(first + count - 1));
                first += count + 1 + static_cast<int>(random() % 20);
            }
            const Exploration found = exploreRegisters(rig.bus, Rig::endpointOf(device), holding("0-149"));
            QVERIFY(!found.error);
            QCOMPARE(blocksOf(found), expected.join(", "));
            QVERIFY(device.written.isEmpty());
        }
    }

    void aLongBlockTakesFewRequestsAndEndsWithTheRange()
    {
        Rig rig;
        auto &device = rig.add<RegisterDevice>("register-device");
        device.define(RegisterDevice::HoldingRegisters, 0, QList<int>(1200, 0));
        const Exploration found = exploreRegisters(rig.bus, Rig::endpointOf(device), holding("0-999"));
        QCOMPARE(blocksOf(found), "holding 0-999");
        QVERIFY(rig.takeRequests().size() < 30);
        VERIFY_CONTAINS(found.remarks.join(' '), "give zeros");
    }

    void aDeviceThatGivesOnlyWholePairsIsMapped()
    {
        Rig rig;
        auto &device = rig.add<RegisterDevice>("register-device");
        device.quirks.readsWholePairs = true;
        device.define(RegisterDevice::InputRegisters, 0, QList<int>(14, 1));
        device.define(RegisterDevice::InputRegisters, 30, {1, 2});
        const Exploration found = exploreRegisters(rig.bus, Rig::endpointOf(device), {.ranges = {{0, 40}}});
        QCOMPARE(blocksOf(found), "input 0-13, input 30-31");
    }

    void aStopOrAlostDeviceIsNoEmptyRange()
    {
        for (const ErrorKind kind : {ErrorKind::Cancelled, ErrorKind::Silence}) {
            Rig rig;
            auto &device = rig.add<RegisterDevice>("register-device");
            device.define(RegisterDevice::HoldingRegisters, 2, {1, 2});
            const JobControl control;
            ExploreOptions options = holding("0-99");
            options.onBlock = [&](const RegisterSpan &) {
                if (kind == ErrorKind::Cancelled)
                    control.cancel.cancel();
                else
                    device.setPower(false, rig.clock.now());
            };
            const Exploration found = exploreRegisters(rig.bus, Rig::endpointOf(device), options, control);
            QCOMPARE(blocksOf(found), "holding 2-3");
            QVERIFY(found.error && found.error->kind == kind);
        }
    }

    void aPassingFailureOrARestartShortensNoBlock()
    {
        for (const bool ignores : {false, true}) {
            for (const bool restarts : {false, true}) {
                for (int at = 1; at < 30; ++at) {
                    Rig rig;
                    auto &device = rig.add<RegisterDevice>("register-device");
                    device.quirks.silentWhenUnsupported = ignores;
                    device.define(RegisterDevice::HoldingRegisters, 2, {1, 2, 3, 4, 5, 6, 7, 8, 9});
                    device.define(RegisterDevice::HoldingRegisters, 14, {10, 11});
                    int requests = 0;
                    Time end{};
                    rig.line->faults.onRequest = [&](QByteArray &) {
                        end = ++requests == at ? rig.clock.now() + (restarts ? 2500ms : 200ms) : end;
                        device.setPower(!restarts || rig.clock.now() >= end, rig.clock.now());
                        device.quirks.alwaysException = rig.clock.now() < end ? 4 : 0;
                    };
                    const Exploration found =
                        exploreRegisters(rig.bus, Rig::endpointOf(device), holding("0-19"));
                    QVERIFY(!found.error);
                    QCOMPARE(blocksOf(found), "holding 2-10, holding 14-15");
                }
            }
        }
    }

    void aRefusedReadIsSentOnceAndEveryRequestIsCounted()
    {
        Rig rig;
        auto &device = rig.add<RegisterDevice>("register-device");
        device.define(RegisterDevice::HoldingRegisters, 50, {1, 2, 3, 4, 5});
        QVERIFY(!exploreRegisters(rig.bus, Rig::endpointOf(device), holding("0-49")).error);
        QStringList requests = rig.takeRequests();
        QCOMPARE(rig.bus.wire().requestsSent(), requests.size());
        QCOMPARE(requests.removeDuplicates(), 0);
    }

    void aMeterThatAnswersAnySingleRegisterGetsNoInventedBlock()
    {
        Rig rig;
        const sim::Module &meter = rig.add("SDM630");
        const Exploration found =
            exploreRegisters(rig.bus, Rig::endpointOf(meter), {{modbus::Table::Input}, {{0, 3}, {900, 909}}});
        QVERIFY(!found.error);
        QCOMPARE(blocksOf(found), "input 0-3");
    }

    void rangesAreCheckedAndJoined()
    {
        const auto ranges = parseRegisterRanges("0x20-0x2F, 0-40,100");
        QCOMPARE(ranges->size(), 2U);
        QCOMPARE(ranges->front().last, 47);
        for (const char *bad : {"", "9-1", "-5", "0-65536", "a"})
            VERIFY_ERROR(parseRegisterRanges(bad), InvalidInput, "not a range");
    }
};

MD_TEST(ExplorerTest);

} // namespace md::test

#include "explorer_test.moc"
