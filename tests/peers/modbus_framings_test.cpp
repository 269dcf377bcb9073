#include "tests/support/check.h"
#include "tests/support/programs.h"

#include <QRegularExpression>

namespace md::test {

// The command line over Modbus TCP and Modbus ASCII, against servers that we did not write.
class ModbusFramingsTest : public QObject
{
    Q_OBJECT

    static constexpr const char *pymodbus = TESTS_DIR "/tools/pymodbus_server.py";

    static void readWriteMonitorAndSend(const QString &target, const QString &shownReply)
    {
        const Run read = cli("get holding.3 input.4:i16 coil.5 discrete.6 --json " + target);
        QVERIFY2(read.out
                     == "{\"holding.3\":1003,\"input.4:i16\":1004,\"coil.5\":true,\"discrete.6\":false}\n",
                 qPrintable(read.out + read.err));
        const Run written = cli("set holding.20=0xBEEF holding.30:f32=-1.5 coil.2=on --json " + target);
        QVERIFY2(written.exitCode == 0, qPrintable(written.err));
        QCOMPARE(cli("get holding.30 --json " + target).json()["holding.30"], 0xBFC0);
        QCOMPARE(cli("get holding.0-99 --json " + target).json()["holding.99"], 1099);

        const Run refused = cli("get holding.100 " + target);
        QCOMPARE(refused.exitCode, 1);
        VERIFY_CONTAINS(refused.err, "illegal data address");

        const QList<QJsonObject> cycles =
            cli("monitor holding.20 --interval 0 --count 20 --json " + target).jsonLines();
        QCOMPARE(cycles.size(), 20);
        QCOMPARE(cycles.last()["holding.20"], 0xBEEF);
        const Run sent = cli("send 07 03 0003 0001 --json " + target);
        QVERIFY2(sent.json()["reply"].toString().startsWith(shownReply), qPrintable(sent.out + sent.err));
    }

private slots:
    void overTcp_data()
    {
        QTest::addColumn<QStringList>("command");
        QTest::newRow("libmodbus") << QStringList{builtProgram("tool-modbus_tcp_server")};
        QTest::newRow("pymodbus") << QStringList{"/usr/bin/python3", pymodbus, "tcp", "-", "7"};
    }

    void overTcp()
    {
        QFETCH(QStringList, command);
        NEEDS_PROGRAMS(command.size() > 1 ? "python:pymodbus" : command.first());
        QString target;
        {
            Background server(command.first(), command.mid(1));
            QVERIFY2(server.waitForOutput("ready"), qPrintable(server.output()));
            target = "--address 7 --port modbus-tcp://127.0.0.1:"
                     + QRegularExpression(R"(port (\d+))").match(server.output()).captured(1);
            readWriteMonitorAndSend(target, "07 03 02 03 EB");
            QCOMPARE(cli("get name --protocol dcon " + target).exitCode, 2);
        }
        const Run gone = cli("get holding.0 " + target);
        QCOMPARE(gone.exitCode, 1);
        VERIFY_CONTAINS(gone.err, "Cannot connect to modbus-tcp://127.0.0.1");
        VERIFY_CONTAINS(gone.err, "no other client is connected");
    }

    void overAscii()
    {
        NEEDS_PROGRAMS("socat", "python:pymodbus");
        const PtyPair pair;
        Background server("/usr/bin/python3", {pymodbus, "ascii", pair.deviceEnd(), "7"});
        QVERIFY2(server.waitForOutput("ready"), qPrintable(server.output()));
        const QString target = "--protocol modbus-ascii --address 7 --baud 9600 --port " + pair.hostEnd();
        readWriteMonitorAndSend(target, ":07030203EB06");
        for (const QString format : {"7E1", "7O1", "7N2"})
            QCOMPARE(cli("get holding.1 --json --format " + format + ' ' + target).json()["holding.1"], 1001);
        const Run binary = cli("get holding.1 --format 7E1 --protocol modbus --address 7 --baud 9600 --port "
                               + pair.hostEnd());
        QCOMPARE(binary.exitCode, 2);
        VERIFY_CONTAINS(binary.err, "needs eight data bits");
    }
};

MD_TEST(ModbusFramingsTest);

} // namespace md::test

#include "modbus_framings_test.moc"
