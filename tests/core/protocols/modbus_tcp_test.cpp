#include "base/text.h"
#include "jobs/monitor/poller.h"
#include "protocols/modbus/modbus_client.h"
#include "protocols/modbus/tcp_frame.h"
#include "protocols/modbus/tcp_port.h"
#include "sim/gateway.h"
#include "tests/support/check.h"
#include "tests/support/rig.h"

namespace md::test {

using modbus::Table;

class ModbusTcpTest : public QObject
{
    Q_OBJECT

    // A simulated gateway with one device behind it, at address 1.
    struct Cabinet
    {
        explicit Cabinet(const QString &model = "generic-modbus", const sim::GatewayOptions &options = {})
            : module(serial.add(model, {{"baud", options.line.baud}})),
              gateway(std::make_shared<sim::Gateway>(serial.line, options)),
              bus(modbus::overTcp(sim::createGatewayPort("modbus-tcp://cabinet", gateway))), device(open(1))
        {
        }

        std::unique_ptr<Device> open(int address)
        {
            return openDevice(bus, catalog(), {{modbus::protocol(), address}, module.model()}).value();
        }

        Rig serial;
        sim::Module &module;
        std::shared_ptr<sim::Gateway> gateway;
        Bus bus;
        std::unique_ptr<Device> device;
    };

    static inline const QByteArray hangUp = "hang up";

    // A connection whose far end answers each request with the pieces that a function makes of it.
    struct Scripted final : Port
    {
        QString name() const override { return "modbus-tcp://scripted"; }
        Clock &clock() override { return time; }
        bool isOpen() const override { return connected; }
        void close() override { connected = false; }
        Status configure(const LineSettings &) override { return {}; }

        Status open() override
        {
            connected = true;
            ++connections;
            pieces.clear();
            return {};
        }

        Status write(const QByteArray &bytes) override
        {
            pieces += answer(bytes);
            return {};
        }

        Result<QByteArray> read(Time deadline) override
        {
            if (pieces.startsWith(hangUp)) {
                close();
                return fail(ErrorKind::PortLost, "The connection was lost.");
            }
            if (!pieces.isEmpty())
                return pieces.takeFirst();
            time.sleepUntil(deadline);
            return QByteArray();
        }

        VirtualClock time;
        std::function<QByteArrayList(const QByteArray &request)> answer;
        QByteArrayList pieces;
        bool connected = false;
        int connections = 0;
    };

    struct Server
    {
        Server() : peer(new Scripted), bus(modbus::overTcp(std::unique_ptr<Port>(peer))) {}

        Result<modbus::Words> read(int unit = 1)
        {
            return ModbusClient(bus, {modbus::protocol(), unit}).read(Table::Holding, 0, 1);
        }

        Scripted *peer;
        Bus bus;
    };

    static QByteArray replyTo(const QByteArray &request, const char *rest)
    {
        return request.left(2) + QByteArray::fromHex(rest);
    }

private slots:
    void theHeaderIsTheSpecifications()
    {
        QCOMPARE(hexBytes(modbus::tcp::encode({0x1501, QByteArray::fromHex("FF0300040001")})),
                 "15 01 00 00 00 06 FF 03 00 04 00 01");
    }

    void aReplyMayBeCutAnywhereAndFollowAStaleOne()
    {
        for (int cut = 1; cut < 22; ++cut) {
            Server server;
            server.peer->answer = [cut](const QByteArray &request) {
                const QByteArray both = QByteArray::fromHex("7777 0000 0005 0103020009")
                                        + replyTo(request, "0000 0005 0103026D60");
                return QByteArrayList{both.left(cut), both.mid(cut)};
            };
            QCOMPARE(server.read().value(), modbus::Words{28000});
            QCOMPARE(server.bus.clock().now(), Time());
        }
    }

    void anEnronRegisterHasTwoWords()
    {
        Server server;
        QByteArrayList requests;
        server.peer->answer = [&](const QByteArray &request) {
            requests.append(request.mid(6).toHex());
            return QByteArrayList{replyTo(request, request[7] == 3 ? "0000 0007 01 03 04 41280000"
                                                                   : "0000 0006 01 10 1B59 0001")};
        };
        ModbusClient client(server.bus, {modbus::protocol(), 1});
        QCOMPARE(client.readEnron(Table::Holding, 7001).value(), (modbus::Words{0x4128, 0}));
        VERIFY_OK(client.writeEnron(7001, {0x3FC0, 0}));
        QCOMPARE(requests, (QByteArrayList{"01031b590001", "01101b590001043fc00000"}));
    }

    void aServerMayAnswerUnit255UnderItsOwnId()
    {
        Server server;
        server.peer->answer = [](const QByteArray &request) {
            return QByteArrayList{replyTo(request, "0000 0005 0103026D60")};
        };
        QCOMPARE(server.read(255).value(), modbus::Words{28000});
        VERIFY_ERROR(server.read(2), Garbled, "address 1");
    }

    void aHeaderThatMakesNoSenseIsAClearError()
    {
        for (const auto &[reply, reason] :
             {std::pair(QByteArray("HTTP/1.1 400 Bad Request\r\n"), "protocol id"),
              {QByteArray::fromHex("0001 0000 FFFF"), "length"},
              {QByteArray::fromHex("0001 0000 0000"), "length"},
              {QByteArray(), "sends the request back"}}) {
            Server server;
            server.peer->answer = [given = reply](const QByteArray &request) {
                return QByteArrayList{given.isEmpty() ? request : given};
            };
            const auto read = server.read();
            VERIFY_ERROR(read, PortLost, reason);
            VERIFY_CONTAINS(read.error().remedy, "tcp://");
        }
    }

    void aConnectionThatHasGoneDeadIsRenewed()
    {
        Server server;
        server.peer->answer = [&](const QByteArray &request) {
            return server.peer->connections > 1 ? QByteArrayList{replyTo(request, "0000 0005 0103026D60")}
                                                : QByteArrayList();
        };
        VERIFY_ERROR(server.read(), Silence, "use tcp://");
        while (!server.read())
            QVERIFY(server.bus.clock().now() < 15s);
        QCOMPARE(server.peer->connections, 2);
    }

    void aBadAddressIsRefused()
    {
        for (const char *name : {"modbus-tcp://", "modbus-tcp://cabinet:0", "modbus-tcp://cabinet:70000",
                                 "modbus-tcp://cabinet/7"})
            VERIFY_ERROR(modbus::tcpPortKind().create(name), InvalidInput, "modbus-tcp://HOST:PORT");
    }

    void aProfileWorksUnchanged()
    {
        Cabinet cabinet("PRE-M-16DI", {.line = {115200}, .pieceBytes = 3});
        QCOMPARE(identify(cabinet.bus, catalog(), {modbus::protocol(), 1})->model, "PRE-M-16DI");
        VERIFY_OK(cabinet.device->get({}));
        VERIFY_OK(applied(*cabinet.device, {{"filter.low_ms", 50}}));
        QCOMPARE(cabinet.module.eepromWrites(), 1);
        QCOMPARE(cabinet.device->info().endpoint.text(), "Modbus TCP 1 (0x01)");
    }

    void aGatewaysExceptionIsASilenceWithItsReason()
    {
        Cabinet cabinet("generic-modbus", {.highestUnit = 10});
        VERIFY_ERROR(cabinet.open(5)->get({"holding.0"}), Silence, "0B (no reply behind the gateway)");
        VERIFY_ERROR(cabinet.open(11)->get({"holding.0"}), Silence, "0A (gateway path unavailable)");
        VERIFY_ERROR(identify(cabinet.bus, catalog(), {modbus::protocol(), 5}), Silence, "0B");
    }

    void silenceBehindAGatewayGetsEveryFallback()
    {
        for (const int exception : {0x0B, 0}) {
            Cabinet cabinet("generic-modbus", {.noReplyException = exception});
            cabinet.module.quirks.silentFunctions = {6};
            cabinet.module.quirks.longestRead = 8;
            cabinet.module.quirks.silentWhenUnsupported = true;
            QCOMPARE(cabinet.device->get({"holding.0-11"})->size(), 12);
            VERIFY_OK(applied(*cabinet.device, {{"holding.3", 5}}));
            QCOMPARE(cabinet.module.eepromWrites(), 1);
        }
    }

    void exception04MayBeAGarbledReply()
    {
        Cabinet cabinet("generic-modbus", {.retries = 0});
        cabinet.serial.line->faults.onReply = [](const QByteArray &request, QByteArray &reply, Duration &) {
            if (request[1] == 6)
                reply[3] = 'x';
        };
        VERIFY_OK(applied(*cabinet.device, {{"holding.3", 5}}));
        QCOMPARE(cabinet.module.eepromWrites(), 1);

        const sim::Module &twin = cabinet.serial.add("generic-modbus");
        cabinet.module.quirks.replyDelay = 2300us;
        VERIFY_ERROR(cabinet.device->apply({{"holding.3", 6}}), Garbled, "no other device has this address");
        QCOMPARE(twin.eepromWrites(), 0);
    }

    void aFullQueueIsWaitedOut()
    {
        Cabinet cabinet("generic-modbus", {.busyRate = 0.5});
        for (int value = 1; value < 6; ++value)
            VERIFY_OK(applied(*cabinet.device, {{"holding.3", value}}));
        QCOMPARE(cabinet.module.eepromWrites(), 5);
    }

    void aChangeThatWouldStrandTheDeviceIsRefused()
    {
        Cabinet cabinet("PRE-M-16DI", {.line = {115200}});
        // 9600 is what the endpoint has in place of the gateway's real rate.
        for (const Values &change : {Values{{"baud", 9600}},
                                     {{"baud", 19200}},
                                     {{"protocol", "dcon"}},
                                     {{"parity", "even"}},
                                     {{"holding.21", 3}},
                                     {{"filter.low_ms", 50}, {"baud", 38400}}})
            VERIFY_ERROR(cabinet.device->apply(change), InvalidInput, "The gateway modbus-tcp://cabinet");
        QCOMPARE(cabinet.module.eepromWrites(), 0);
        VERIFY_OK(applied(*cabinet.device, {{"baud", 115200}, {"filter.low_ms", 50}}));
    }

    void anAddressChangeWorksAndAvoidsOthers()
    {
        for (const int exception : {0x0B, 0}) {
            Cabinet cabinet("PRE-M-16DI", {.line = {115200}, .noReplyException = exception});
            sim::Module &shy = cabinet.serial.add("generic-modbus", {{"address", 8}, {"baud", 115200}});
            shy.quirks.answersOnly = {QByteArray::fromHex("04 0001 0001")};
            VERIFY_ERROR(cabinet.device->apply({{"address", 8}}), Conflict, "is taken");
            VERIFY_OK(applied(*cabinet.device, {{"address", 9}}));
            QCOMPARE(cabinet.module.address(), 9);
            QCOMPARE(cabinet.device->info().endpoint.address, 9);
        }
    }

    void anActionIsWarnedOf()
    {
        Cabinet cabinet("PRE-M-16DI");
        const Action &reset = **cabinet.device->profile().action("reset-counter");
        VERIFY_CONTAINS(cautionBefore(reset, cabinet.device->info().endpoint), "may repeat the write");
        QVERIFY(!cautionBefore(reset, Rig::endpointOf(cabinet.module)).contains("gateway"));
    }

    void aClosedConnectionCostsNoReading()
    {
        Cabinet cabinet("generic-modbus", {.idleTimeout = 2s});
        for (int round = 0; round < 3; ++round) {
            QCOMPARE(cabinet.device->get({"holding.0"})->first(), Value(28000));
            cabinet.bus.clock().sleepFor(5s);
        }

        Server server;
        server.peer->answer = [&](const QByteArray &request) {
            return QByteArrayList{server.peer->connections > 1 ? replyTo(request, "0000 0005 0103026D60")
                                                               : hangUp};
        };
        QCOMPARE(server.read().value(), modbus::Words{28000});
    }

    void aWriteInFlightIsSettledByReading()
    {
        for (const bool arrives : {true, false}) {
            int writes = 0;
            int value = 0;
            Server server;
            server.peer->answer = [&](const QByteArray &request) {
                if (request[7] == 3)
                    return QByteArrayList{replyTo(request, "0000 0005 01030200") + static_cast<char>(value)};
                ++writes;
                value = arrives ? request[11] : value;
                return QByteArrayList{hangUp};
            };
            const auto device =
                openDevice(server.bus, catalog(), {{modbus::protocol(), 1}, "generic-modbus"}).value();
            const auto report = device->apply({{"holding.0", 5}});
            QCOMPARE(report->outcomes[0].state, arrives ? Outcome::State::Written : Outcome::State::Failed);
            QCOMPARE(writes, 1);
        }
    }

    void aFullConnectionTableIsNamed()
    {
        Cabinet cabinet("generic-modbus", {.connections = 0});
        const auto read = cabinet.device->get({"holding.0"});
        VERIFY_ERROR(read, PortLost, "no room for another connection");
        QCOMPARE(read.error().code, Error::ClosedUnanswered);
        QVERIFY(cabinet.bus.clock().now() < 3s);
    }

    void pollingOutlastsAnOutageAndSparesTheNeighbour()
    {
        Cabinet cabinet("generic-modbus", {.pause = 5ms});
        const SettingList settings{*cabinet.device->profile().resolve("holding.0")};
        int good = 0;
        Poller poller(catalog(),
                      {{cabinet.device->profileRef(), cabinet.device->info(), settings},
                       {cabinet.device->profileRef(), cabinet.open(2)->info(), settings}},
                      500ms,
                      [&](const PollSample &sample) { good += sample.readings.errors.isEmpty() ? 1 : 0; });
        const auto runFor = [&](Duration duration) {
            good = 0;
            Clock &clock = cabinet.bus.clock();
            for (const Time end = clock.now() + duration; clock.now() < end;)
                clock.sleepUntil(poller(cabinet.bus));
        };
        runFor(20s);
        cabinet.serial.line->faults.unplugged = true;
        runFor(300s);
        QCOMPARE(good, 0);
        cabinet.serial.line->faults.unplugged = false;
        runFor(100s);
        QVERIFY2(good >= 150, QByteArray::number(good));
    }
};

MD_TEST(ModbusTcpTest);

} // namespace md::test

#include "modbus_tcp_test.moc"
