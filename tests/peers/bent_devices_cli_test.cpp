#include "tests/support/check.h"
#include "tests/support/programs.h"

namespace md::test {

// Devices that bend the rules, as the command line meets them.
class BentDevicesCliTest : public QObject
{
    Q_OBJECT

    // A file that describes a bus with one generic-modbus device that has these members too.
    QString busWith(const QByteArray &members, const QByteArray &ofLine = {})
    {
        QFile file(m_folder.filePath(QString("bus-%1.json").arg(++m_buses)));
        if (file.open(QIODevice::WriteOnly))
            file.write(R"({"format": "multidrop-bus", "version": 2, )" + ofLine
                       + R"("devices": [{"model": "generic-modbus", )" + members + "}]}");
        return file.fileName();
    }

    QString targetWith(const QByteArray &members)
    {
        return " --protocol modbus --baud 9600 --address 1 --port sim:" + busWith(members);
    }

    QTemporaryDir m_folder;
    int m_buses = 0;

private slots:
    void quirksAreLearntRememberedAndSet()
    {
        const Simulation bus({"--bus", busWith(R"("longest_read": 8)")});
        const QString port = " --json --port " + bus.port();
        const QString target = " --protocol modbus --baud 9600 --address 1" + port;
        QCOMPARE(cli("get holding.0-19" + target).exitCode, 0);
        QCOMPARE(cli("quirks" + port).json()["read_limit"], 8);
        QCOMPARE(cli("quirks --address 1 rest_ms=20" + port).json()["sources"].toObject()["rest_ms"],
                 "manual");
        QCOMPARE(cli("quirks --address 1 rest_ms=soon" + port).exitCode, 2);
        const QJsonObject forgotten = cli("quirks --forget" + target).json();
        QVERIFY(forgotten["read_limit"].isNull());
        QCOMPARE(forgotten["rest_ms"], 20);
    }

    void aSecondMasterIsWarnedOfAndItsRepliesAreNotOurs()
    {
        const QString bus = busWith(
            R"("delay_ms": 80, "registers": [{"address": 0, "value": 1111}, {"address": 7, "value": 7777}])",
            R"("faults": {"master_frames": ["01 03 00 07 00 01 35 CB"], "master_interval_ms": 330},)");
        const Run run = cli("monitor holding.0 --count 12 --interval 0 --json --protocol modbus --baud 9600"
                            " --address 1 --port sim:"
                            + bus);
        VERIFY_CONTAINS(run.err, "Another master");
        VERIFY_CONTAINS(run.out, "1111");
        for (const QJsonObject &sample : run.jsonLines())
            QVERIFY(sample["holding.0"].isNull() || sample["holding.0"] == 1111);
    }

    void unit0IsReadThroughAGatewayAndItsBackupOpens()
    {
        const QString device = R"("registers": [{"address": 0, "value": 1111}])";
        const QString target = " --json --protocol modbus --address 0 --port sim:";
        const QString gateway =
            busWith(device.toUtf8(), R"("gateway": {"highest_unit": 0, "every_unit_is": 1},)");
        const QString unit0 = target + gateway;
        QCOMPARE(cli("get holding.0" + unit0).json()["holding.0"], 1111);
        const QString backup = m_folder.filePath("unit0.json");
        QCOMPARE(cli("backup --key holding.0 " + backup + unit0).exitCode, 0);
        QCOMPARE(cli("diff " + backup + unit0).exitCode, 0);
        QCOMPARE(cli("get holding.0" + target + busWith(device.toUtf8())).exitCode, 2);
    }

    void theKindOfABentServerIsFoundOut_data()
    {
        QTest::addColumn<QByteArray>("gateway");
        QTest::addColumn<QString>("unit");
        QTest::newRow("only unit 0") << QByteArray(
            R"("highest_unit": 0, "every_unit_is": 1, "no_reply_exception": 0)")
                                     << "0";
        QTest::newRow("hangs up") << QByteArray(R"("hangs_up_to_refuse": true, "no_reply_exception": 0)")
                                  << "1";
        QTest::newRow("deaf at first") << QByteArray(R"("deaf_for_ms": 1000)") << "1";
    }

    void theKindOfABentServerIsFoundOut()
    {
        QFETCH(QByteArray, gateway);
        QFETCH(QString, unit);
        const QString address = QString("127.0.0.1:%1").arg(freePort());
        const QString bus =
            busWith(R"("registers": [{"address": 0, "value": 1111}])", "\"gateway\": {" + gateway + "},");
        Background server(builtProgram("multidrop-cli"), {"simulate", "--listen", address, "--bus", bus});
        QVERIFY(server.waitForOutput("Serving"));
        QCOMPARE(cli("test-server --address " + unit + ' ' + address).out, "modbus-tcp://" + address + '\n');
    }

    void aDecimalCommaIsWarnedOf()
    {
        const Run run = cli("set holding.0=12,000 --json" + targetWith(R"("address": 1)"));
        QCOMPARE(run.json()["holding.0"], 12);
        VERIFY_CONTAINS(run.err, "was read as a decimal one");
    }

    void aDeviceWithOneRegisterNeedsNoModel()
    {
        const Run run = cli(
            "set holding.257=5 --json"
            + targetWith(R"("silent_when_unsupported": true, "registers": [{"address": 257, "value": 7}])"));
        QVERIFY2(run.exitCode == 0 && run.json()["holding.257"] == 5, qPrintable(run.err));
    }

    void aCommandRegisterIsASuccess()
    {
        const Run run =
            cli("set holding.0=1" + targetWith(R"("registers": [{"address": 0, "access": "write"}])"));
        QVERIFY2(run.exitCode == 0, qPrintable(run.err));
        VERIFY_CONTAINS(run.out, "accepted; it cannot be read back");
    }

    void aPasswordIsWrittenFirstIfItIsTypedFirst()
    {
        const QString target = targetWith(
            R"("password": {"address": 24, "value": 1000}, "registers": [{"address": 10}, {"address": 24}])");
        const Run run = cli("set holding.24=1000 holding.10=2" + target);
        QVERIFY2(run.exitCode == 0, qPrintable(run.err));
        QCOMPARE(cli("set holding.10=2 holding.24=1000" + target).exitCode, 1);
    }

    void aSlowDeviceIsReadWithoutATimeout()
    {
        for (const char *delay : {"300", "550"}) {
            const Run run = cli("get holding.0 --json" + targetWith(QByteArray(R"("delay_ms": )") + delay));
            QVERIFY2(run.json()["holding.0"] == 28000, qPrintable(run.err));
        }
    }

    void aFloatThatIsNoNumberIsAnEmptyCell()
    {
        const QString target =
            targetWith(R"("registers": [{"address": 0, "value": "0xFF80"}, {"address": 1, "value": 0},
            {"address": 2, "value": "0x7FC0"}, {"address": 3, "value": 0}, {"address": 4, "value": 7}])");
        const QString recording = m_folder.filePath("floats.mdrec");
        const Run watched =
            cli("monitor holding.0:f32 holding.2:f32 holding.4 --count 1 --record " + recording + target);
        QVERIFY2(watched.exitCode == 0, qPrintable(watched.err));
        const QString table = cli("export " + recording).out.trimmed();
        QVERIFY2(table.endsWith(",,,7"), qPrintable(table));
    }
};

MD_TEST(BentDevicesCliTest);

} // namespace md::test

#include "bent_devices_cli_test.moc"
