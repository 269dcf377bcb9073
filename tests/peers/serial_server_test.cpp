#include "base/text.h"
#include "tests/support/check.h"
#include "tests/support/programs.h"

#include <QTcpServer>
#include <QTcpSocket>

namespace md::test {

// Against ser2net on loopback, with simulated devices behind it.
class SerialServerTest : public QObject
{
    Q_OBJECT

    static std::unique_ptr<Background>
    startServer(const QString &accepter, quint16 port, const QString &device,
                const QStringList &settings = {"  options:", "    kickolduser: true"})
    {
        QStringList arguments{"-n", "-u",
                              "-Y", "connection: &line",
                              "-Y", QString("  accepter: %1tcp,127.0.0.1,%2").arg(accepter).arg(port),
                              "-Y", "  connector: serialdev," + device + ",9600n81,local"};
        for (const QString &line : settings)
            arguments << "-Y" << line;
        auto server = std::make_unique<Background>("/usr/sbin/ser2net", arguments);
        // The kernel's table is asked, since a trial connection would keep the serial port busy for a while.
        const QByteArray listening = QString("0100007F:%1 00000000:0000 0A").arg(hex(port, 4)).toLatin1();
        const bool listens = QTest::qWaitFor(
            [&] {
                QFile sockets("/proc/net/tcp");
                return sockets.open(QIODevice::ReadOnly) && sockets.readAll().contains(listening);
            },
            patienceMs);
        return listens ? std::move(server) : nullptr;
    }

    // ser2net closes the serial port a little after its client has gone.
    static bool waitUntilReleased(Background &server, const QString &device)
    {
        const QDir descriptors(QString("/proc/%1/fd").arg(server.process().processId()));
        const auto isDevice = [&](const QFileInfo &open) {
            return open.symLinkTarget() == QFileInfo(device).canonicalFilePath();
        };
        return QTest::qWaitFor(
            [&] {
                descriptors.refresh();
                return std::ranges::none_of(descriptors.entryInfoList(QDir::System | QDir::Files), isDevice);
            },
            patienceMs);
    }

private slots:
    void rfc2217ChangesLineSettingsAndSoCanBeScanned()
    {
        NEEDS_PROGRAMS("/usr/sbin/ser2net");
        const Simulation bus({"--device", "I-7080:3", "--device", "PRE-M-16DI:4"});
        const quint16 port = freePort();
        const auto server = startServer("telnet(rfc2217),", port, bus.port());
        QVERIFY(server);
        const QString url = QString(" --json --port rfc2217://127.0.0.1:%1").arg(port);
        const Run found = cli("scan --baud 9600,115200 --format 8N1 --address 3-4 --depth thorough" + url);
        QVERIFY2(found.jsonLines().size() == 2, qPrintable(found.out + found.err));
        QCOMPARE(found.jsonLines()[1]["baud"], 115200);
        QVERIFY(waitUntilReleased(*server, bus.port()));
        // 255 is the byte that telnet escapes.
        const Run written =
            cli("set filter.low_ms=255 baud=57600 --protocol modbus --baud 115200 --address 4" + url);
        QVERIFY2(written.out == "{\"baud\":57600,\"filter.low_ms\":255}\n",
                 qPrintable(written.out + written.err));
    }

    void aRawPortReconnects()
    {
        NEEDS_PROGRAMS("/usr/sbin/ser2net");
        const Simulation bus({"--device", "I-7080"});
        const quint16 port = freePort();
        const QString target =
            QString(" --json --protocol dcon --address 1 --port tcp://127.0.0.1:%1").arg(port);
        VERIFY_CONTAINS(cli("get" + target).err, "Cannot connect");
        auto server = startServer({}, port, bus.port());
        QVERIFY(server);
        Background monitor(builtProgram("multidrop-cli"),
                           QProcess::splitCommand("monitor name --interval 50" + target));
        QVERIFY2(monitor.waitForOutput("\"7080\""), qPrintable(monitor.output()));
        server.reset();
        QVERIFY(monitor.waitForOutput("null"));
        monitor.forgetOutput();
        server = startServer({}, port, bus.port());
        QVERIFY2(monitor.waitForOutput("\"7080\""), qPrintable(monitor.output()));
    }

    void aServerThatClosesIdleConnectionsCostsNoSample_data()
    {
        QTest::addColumn<QString>("accepter");
        QTest::addColumn<QString>("scheme");
        QTest::newRow("raw") << ""
                             << "tcp";
        QTest::newRow("rfc2217") << "telnet(rfc2217),"
                                 << "rfc2217";
    }

    void aServerThatClosesIdleConnectionsCostsNoSample()
    {
        NEEDS_PROGRAMS("/usr/sbin/ser2net");
        QFETCH(QString, accepter);
        QFETCH(QString, scheme);
        const Simulation bus({"--device", "I-7080"});
        const quint16 port = freePort();
        const auto server = startServer(accepter, port, bus.port(), {"  timeout: 2"});
        QVERIFY(server);
        const Run watched = cli(
            QString(
                "monitor name --json --interval 4000 --count 3 --protocol dcon --baud 9600 --address 1 --timeout 1000 --port %1://127.0.0.1:%2")
                .arg(scheme)
                .arg(port));
        QVERIFY2(watched.out.count("\"7080\"") == 3, qPrintable(watched.out + watched.err));
    }

    void aServerInTelnetModeCarriesTheByteFF_data()
    {
        QTest::addColumn<QString>("accepter");
        QTest::newRow("telnet") << "telnet,";
        QTest::newRow("rfc2217") << "telnet(rfc2217),";
    }

    void aServerInTelnetModeCarriesTheByteFF()
    {
        NEEDS_PROGRAMS("/usr/sbin/ser2net");
        QFETCH(QString, accepter);
        const Simulation bus({"--device", "generic-modbus"});
        const quint16 port = freePort();
        const auto server = startServer(accepter, port, bus.port());
        QVERIFY(server);
        const Run written = cli(
            QString(
                "set holding.1=255 holding.2=0x0D00 --json --protocol modbus --address 1 --timeout 1000 --port tcp://127.0.0.1:%1")
                .arg(port));
        QVERIFY2(written.json()["holding.1"] == 255 && written.json()["holding.2"] == 0x0D00,
                 qPrintable(written.out + written.err));
    }

    void aPortThatAnotherClientHasIsNamedAsSuch_data()
    {
        aServerThatClosesIdleConnectionsCostsNoSample_data();
    }

    void aPortThatAnotherClientHasIsNamedAsSuch()
    {
        NEEDS_PROGRAMS("/usr/sbin/ser2net");
        QFETCH(QString, accepter);
        QFETCH(QString, scheme);
        const Simulation bus({"--device", "I-7080"});
        const quint16 port = freePort();
        const auto server = startServer(accepter, port, bus.port(), {});
        QVERIFY(server);
        const QString target =
            QString(" name --timeout 1500 --protocol dcon --baud 9600 --address 1 --port %1://127.0.0.1:%2")
                .arg(scheme)
                .arg(port);
        Background first(builtProgram("multidrop-cli"), QProcess::splitCommand("monitor" + target));
        QVERIFY(first.waitForOutput("7080"));
        const Run second = cli("get" + target);
        QCOMPARE(second.exitCode, 1);
        VERIFY_CONTAINS(second.err.toLower(), "another client");
    }

    void theKindOfAServerIsFoundOut_data()
    {
        QTest::addColumn<QString>("accepter");
        QTest::addColumn<QString>("device");
        QTest::addColumn<QString>("options");
        QTest::addColumn<QString>("kind");
        QTest::newRow("rfc2217") << "telnet(rfc2217),"
                                 << "I-7080:9"
                                 << ""
                                 << "rfc2217";
        QTest::newRow("telnet") << "telnet,"
                                << "I-7080:9"
                                << ""
                                << "tcp";
        QTest::newRow("raw") << ""
                             << "I-7080:1"
                             << ""
                             << "tcp";
        QTest::newRow("raw, by a named device") << ""
                                                << "generic-modbus:77"
                                                << "--address 77"
                                                << "tcp";
        QTest::newRow("nothing answers") << ""
                                         << "I-7080:9"
                                         << "--address 8"
                                         << "";
    }

    void theKindOfAServerIsFoundOut()
    {
        NEEDS_PROGRAMS("/usr/sbin/ser2net");
        QFETCH(QString, accepter);
        QFETCH(QString, device);
        QFETCH(QString, options);
        QFETCH(QString, kind);
        const Simulation bus({"--device", device});
        const quint16 port = freePort();
        const auto server = startServer(accepter, port, bus.port(), {});
        QVERIFY(server);
        const Run tested = cli(QString("test-server --json 127.0.0.1:%1 ").arg(port) + options);
        QVERIFY2(tested.json().contains("kind") && tested.json()["kind"].toString() == kind,
                 qPrintable(tested.out + tested.err));
        QCOMPARE(tested.exitCode, kind.isEmpty() ? 1 : 0);
    }

    void aGatewayIsKnownEvenWithNoDeviceAtTheAddressAsked()
    {
        const QString address = QString("127.0.0.1:%1").arg(freePort());
        VERIFY_CONTAINS(cli("test-server " + address).err, "Cannot connect");
        Background gateway(builtProgram("multidrop-cli"),
                           {"simulate", "--listen", address, "--device", "generic-modbus:9"});
        QVERIFY(gateway.waitForOutput("Serving"));
        QCOMPARE(cli("test-server " + address).out, "modbus-tcp://" + address + '\n');
    }
};

MD_TEST(SerialServerTest);

} // namespace md::test

#include "serial_server_test.moc"
