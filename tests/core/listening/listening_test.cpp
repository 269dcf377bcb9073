#include "base/files.h"
#include "base/text.h"
#include "jobs/capture/frame_log.h"
#include "jobs/listening/feeds.h"
#include "jobs/monitor/line_recording.h"
#include "jobs/monitor/monitor.h"
#include "jobs/monitor/recorder.h"
#include "jobs/monitor/recording.h"
#include "jobs/signals/signal_check.h"
#include "project/report.h"
#include "protocols/dcon/dcon.h"
#include "protocols/modbus/ascii.h"
#include "protocols/modbus/modbus.h"
#include "sim/pre16di.h"
#include "tests/campaign/audited_plants.h"
#include "tests/campaign/controller.h"
#include "tests/campaign/overheard.h"
#include "tests/support/check.h"
#include "tests/support/rig.h"

namespace md::test {
namespace {

using campaign::rtuFrame;
using HeardKind = monitor::Event::Kind;

ProjectDevice plannedAt(int address, const QString &model, Protocol protocol = modbus::protocol(),
                        const Values &settings = {})
{
    return {QString("A%1").arg(address), {{protocol, address}, model}, settings};
}

// A listener that is told the bytes of a line at 9600, with their pauses.
class Ear
{
public:
    explicit Ear(const std::vector<ProjectDevice> &planned = {}, const Tags &tags = {})
        : listener({std::shared_ptr<const Catalog>(), &catalog()}, "line",
                   {.planned = planned, .tags = tags}),
          m_splitter(traffic::Splitter::Options(), [this](TrafficEntry entry, Time at) {
              entry.time = m_clock.wallTime(at);
              listener.hear(entry);
          })
    {
        listener.subscribe([this](const traffic::News &news) {
            if (news.heard && news.heard->entry.kind != TrafficEntry::Kind::Silence)
                values = news.values.valuesOf(*news.heard);
            for (monitor::Event event : news.events) {
                monitor::noteEnd(events, event);
                events.push_back(event);
            }
        });
    }

    // Gives the values of that frame.
    Values hear(const QByteArray &bytes, Duration after = 5ms)
    {
        m_splitter.feed(bytes, now += after + LineSettings().wireTime(bytes.size()));
        return values;
    }

    Values exchange(int address, const char *request, const char *reply)
    {
        hear(rtuFrame(address, request));
        return hear(rtuFrame(address, reply));
    }

    Values exchange(const QByteArray &command, const QByteArray &reply)
    {
        hear(command + '\r');
        return hear(reply + '\r');
    }

    // One second of a controller that polls addresses 1 to 3.
    void cycle(const QList<int> &silent = {}, int value = 7)
    {
        const Time end = now + 1s;
        for (const int address : {1, 2, 3}) {
            hear(rtuFrame(address, "03 0000 0001"));
            if (silent.contains(address))
                now += 100ms;
            else
                hear(rtuFrame(address, "03 02" + hex(value, 4).toLatin1()));
        }
        now = end;
    }

    void cycles(int count, const QList<int> &silent = {})
    {
        for (int i = 0; i < count; ++i)
            cycle(silent);
    }

    // "source length in seconds"
    QStringList outages() const
    {
        QStringList list;
        for (const monitor::Event &event : events) {
            if (event.kind == HeardKind::Outage)
                list.append(event.source + ' '
                            + (event.duration ? QString::number((*event.duration + 500) / 1000) : "open"));
        }
        return list;
    }

    qint64 wallTime() const { return m_clock.wallTime(now).toMSecsSinceEpoch(); }

    traffic::Listener listener;
    Values values;
    std::deque<monitor::Event> events;
    Time now{};

private:
    VirtualClock m_clock;
    traffic::Splitter m_splitter;
};

std::vector<ProjectDevice> threeDevices()
{
    return {plannedAt(1, "generic-modbus"), plannedAt(2, "generic-modbus"), plannedAt(3, "generic-modbus")};
}

QByteArrayList framesOfLog(const QString &text)
{
    QByteArrayList frames;
    for (const capture::Event &event : capture::captureOfLog(text).value_or(capture::Capture()).events)
        frames.append(event.bytes);
    return frames;
}

} // namespace

class ListeningTest : public QObject
{
    Q_OBJECT

private slots:
    void modbusValuesComeThroughTheProfile()
    {
        Ear ear({plannedAt(1, "SDM630"), plannedAt(3, "PRE-M-16DI")});
        // The example of Eastron's manual.
        QCOMPARE(ear.exchange(1, "04 0000 0002", "04 04 4366 3334")["l1.voltage_v"].toFloat(), 230.20001F);
        QCOMPARE(ear.exchange(1, "04 0000 0003", "04 06 4366 0000 4367"), (Values{{"l1.voltage_v", 230.0}}));
        QCOMPARE(ear.exchange(9, "03 0005 0002", "03 04 0001 FFFF"),
                 (Values{{"holding.5", 1LL}, {"holding.6", 65535LL}}));
        QCOMPARE(ear.hear(rtuFrame(3, "06 0001 0014")), (Values{{"filter.low_ms", 20LL}}));
        QCOMPARE(ear.hear(rtuFrame(3, "06 0021 0005")), Values()); // a reset, whatever is written
        QCOMPARE(ear.exchange(1, "04 0000 0002", "84 02"), Values());
        QCOMPARE(ear.hear(rtuFrame(1, "04 04 4366 0000")), Values());

        ear.hear(modbus::ascii::encode(QByteArray::fromHex("09 04 0000 0001")));
        QCOMPARE(ear.hear(modbus::ascii::encode(QByteArray::fromHex("09 04 02 0102"))),
                 (Values{{"input.0", 258LL}}));
    }

    void dconValuesNeedTheirContext()
    {
        Ear ear({plannedAt(1, "I-7080", dcon::protocol()), plannedAt(2, "I-7017", dcon::protocol())});
        QCOMPARE(ear.exchange("#010", ">0000001E"), (Values{{"ch0.value", 30LL}}));
        QCOMPARE(ear.hear("$011H24\r"), (Values{{"threshold.high_v", 2.4}}));
        ear.hear("!01\r");
        QCOMPARE(ear.exchange("#022", ">+02.513"), (Values{{"ai2.value", 2.513}}));
        const QByteArray inHex = ">4000" + QByteArray(28, '0');
        QVERIFY(!ear.exchange("#02", inHex)["ai0.value"].isValid());
        ear.exchange("$022", "!02080602"); // -10 to 10 V, in hex
        QCOMPARE(qRound(ear.exchange("#02", inHex)["ai0.value"].toDouble() * 100), 500);
        ear.exchange("%0202080601", "!02"); // in percent
        QCOMPARE(ear.exchange("#020", ">+025.00")["ai0.value"].toDouble(), 2.5);
        QCOMPARE(ear.exchange("#010", "!01"), Values());
    }

    void aChecksumKeepsItsPlace()
    {
        Ear ear({plannedAt(4, "I-7080", dcon::protocol())});
        const Values count{{"ch1.value", 726LL}};
        QCOMPARE(ear.exchange("#041B8", ">001002D6DA"),
                 Values()); // one bit of the next, and 00 fits the rest
        ear.exchange("#041B8", ">000002D6DA");
        QCOMPARE(ear.exchange("#041B8", ">000002D6DA"), count);
        QCOMPARE(ear.exchange("#041B8", ">DA000002D6"), Values());
        QCOMPARE(ear.exchange("#041B8", ">DA000002D6"), count);
    }

    void outputsThatAreSetTogetherHaveTheirValues()
    {
        Ear ear({plannedAt(7, "I-7060", dcon::protocol())});
        const Values written = ear.hear("@075\r");
        QCOMPARE(written.values(), (QVariantList{true, false, true, false}));
    }

    void aReplyThatMayBeLateIsNotUsed()
    {
        Ear ear;
        ear.hear(rtuFrame(1, "03 0000 0001"));
        ear.hear(rtuFrame(1, "03 0009 0001"), 100ms);
        QCOMPARE(ear.hear(rtuFrame(1, "03 02 0007")), Values());
        ear.now += 2s;
        QCOMPARE(ear.exchange(1, "03 0009 0001", "03 02 0008"), (Values{{"holding.9", 8LL}}));
        // Whichever of two equal requests it answers, the value is the same.
        ear.hear(rtuFrame(1, "03 0009 0001"));
        ear.now += 100ms;
        QCOMPARE(ear.exchange(1, "03 0009 0001", "03 02 0009"), (Values{{"holding.9", 9LL}}));

        // The third byte of a repeated request is no byte count.
        for (const char *request : {"03 FC02 0002", "03 0400 0002"}) {
            ear.hear(rtuFrame(2, request), 10s);
            ear.now += 100ms;
            ear.hear(rtuFrame(2, request));
            QCOMPARE(ear.hear(rtuFrame(2, "03 04 0001 0002"), 60ms).size(), 2);
        }

        Ear counters({plannedAt(1, "I-7080", dcon::protocol()), plannedAt(2, "I-7080", dcon::protocol())});
        counters.exchange("#010", ">00000001");
        counters.hear("#010\r");
        counters.now += 100ms;
        QCOMPARE(counters.exchange("#020", ">00000002"), Values());
    }

    void aDeviceThatNamesItselfIsKnownByItsProfile()
    {
        const char *name = "03 0C 5052 452D 4D2D 3136 4449 0000"; // PRE-M-16DI
        Ear unknown;
        unknown.exchange(3, "03 000A 0006", name);
        QCOMPARE(unknown.exchange(3, "03 0021 0001", "03 02 0005"), (Values{{"di1.count", 5LL}}));
        unknown.exchange(4, "03 00C8 0006", "03 0C 0057 0042 004D 0052 0036 0043");
        QCOMPARE(unknown.listener.devices().back().profile->model, "WB-MR6C");

        Ear misled({plannedAt(3, "SDM630")});
        misled.exchange(3, "03 000A 0006", name);
        misled.exchange(3, "04 0000 0002", "04 04 4366 0000");
        const ProfileRef meter = *catalog().find("SDM630");
        const Readings readings =
            misled.listener.latest({modbus::protocol(), 3}, meter, {meter->find("l1.voltage_v")}).readings;
        VERIFY_ERROR(readings.status(), Failed, "it is PRE-M-16DI, not SDM630");
    }

    void aValueHasItsAgeOrSaysWhyThereIsNone()
    {
        Ear ear;
        const ProfileRef profile = *catalog().find("generic-modbus");
        const auto latest = [&](int address) {
            return ear.listener.latest({modbus::protocol(), address}, profile,
                                       *profile->select({"holding.0-1"}, {}));
        };
        QCOMPARE(latest(1).readings.reasons["holding.1"], "not heard yet");
        ear.cycles(4);
        ear.cycle({2});
        ear.listener.advance(ear.wallTime());
        QCOMPARE(latest(1).readings.values["holding.0"], 7);
        QVERIFY(latest(1).ages["holding.0"] > 900 && latest(1).ages["holding.0"] < 1000);
        QCOMPARE(latest(1).readings.reasons["holding.1"], "never asked for");
        VERIFY_ERROR(latest(2).readings.status(), Silence, "has not answered the controller");
        ear.listener.advance(ear.wallTime() + 20000);
        QCOMPARE(latest(1).readings.reasons["holding.0"], "last asked for 21 s ago");
    }

    void outagesSayWhoAndHowLong()
    {
        Ear ear(threeDevices());
        ear.cycles(5);
        ear.cycle({2});
        ear.cycles(3);
        ear.cycle({3});
        ear.cycles(3, {1, 2, 3});
        ear.cycles(3);
        ear.now += 1s; // one cycle is left out
        ear.cycles(3);
        ear.cycles(2, {1, 2});
        ear.cycles(6, {2});
        ear.listener.finish();
        const QString a1 = "A1 (Modbus RTU #1)", a2 = "A2 (Modbus RTU #2)", a3 = "A3 (Modbus RTU #3)";
        QCOMPARE(ear.outages(), (QStringList{a2 + " 1", a3 + ", " + a1 + ", " + a2 + " 4", "Controller 2",
                                             a1 + ", " + a2 + " 2", a2 + " open"}));
    }

    void whatAlwaysFailsOrWasNotHeardIsNoOutage()
    {
        Ear ear;
        ear.cycles(6, {2});
        ear.listener.advance(ear.wallTime() - 800);
        ear.now += 1h; // the laptop sleeps
        ear.listener.advance(ear.wallTime());
        ear.cycles(3, {2});
        ear.listener.notePortLost(ear.wallTime(), {ErrorKind::PortLost, "Unplugged."});
        ear.now += 1min;
        ear.listener.advance(ear.wallTime());
        ear.cycles(3, {2});
        QCOMPARE(ear.outages(), QStringList());
        QCOMPARE(ear.events.size(), 2U);
        QCOMPARE(ear.events[0].duration, 60000);
    }

    void onlyAWriteThatDiffersIsAnEvent()
    {
        Ear ear({plannedAt(3, "PRE-M-16DI")});
        for (const char *write : {"06 0001 0014", "06 0001 0014", "06 0001 0015"})
            ear.exchange(3, write, write);
        ear.exchange(3, "06 0001 0015", "86 04");
        QCOMPARE(ear.events.size(), 3U);
        QCOMPARE(ear.events[0].source, "A3 (PRE-M-16DI #3)");
        QCOMPARE(ear.events[1].text, "The controller has sent: set logic 0 filter 21 ms.");
        VERIFY_CONTAINS(ear.events[2].text, "refused");
    }

    void aWriteNamesItsSignal()
    {
        ProjectPort port{"line", {plannedAt(7, "I-7060", dcon::protocol())}};
        putSignals(port, {{.tag = "KM1", .address = 7, .channel = "RL1", .description = "Pump"}});
        Ear ear(port.devices, Tags(port, catalog()));
        ear.exchange("@071", ">");
        VERIFY_CONTAINS(ear.events.at(0).text, "has sent: KM1 Pump on; ");
    }

    void aRefusalNamesTheSignalsThatItCosts()
    {
        ProjectPort port{"line", {plannedAt(1, "generic-modbus")}};
        putSignals(port, {{.tag = "TT1", .address = 1, .channel = "holding.2:f32"}});
        Ear ear(port.devices, Tags(port, catalog()));
        for (int cycle = 0; cycle < 4; ++cycle)
            ear.exchange(1, "03 0000 0004", "83 02");
        VERIFY_CONTAINS(ear.listener.findings().at(0).evidence, "It asks for these signals: TT1.");
    }

    void theLateCopyOfAWriteIsNoNewRequest()
    {
        Ear ear;
        ear.hear(rtuFrame(1, "06 0001 0014"));
        ear.hear(rtuFrame(2, "03 0000 0001"), 200ms);
        ear.hear(rtuFrame(1, "06 0001 0014"));
        ear.hear(rtuFrame(2, "03 02 0007"));
        ear.listener.finish();
        QCOMPARE(ear.listener.polls(), 2);
        QCOMPARE(ear.values, (Values{{"holding.0", 7LL}}));
    }

    void aRecordingKeepsTheNight()
    {
        const QTemporaryDir folder;
        const QString path = qEnvironmentVariable("MULTIDROP_NEW_SAMPLE", folder.filePath("night.mdrec"));
        std::unique_ptr<monitor::Recorder> recorder;
        const auto watcher = monitor::Monitor::create(
            catalog(), [&](const monitor::Update &update) { recorder->add(update); });
        monitor::Selection selection{
            0s,
            {{"line", {modbus::protocol(), 1}, "generic-modbus", "A1", "holding.0"},
             {"line", {modbus::protocol(), 2}, "generic-modbus", "A2", "holding.0"},
             {"line", {modbus::protocol(), 2}, "generic-modbus", "A2", "holding.5"}}};
        selection.channels[0].high = 50;
        recorder = std::move(*monitor::Recorder::create(path, watcher->watch(selection, {})->series, {}));
        Ear ear(threeDevices());
        ear.listener.subscribe([&](const traffic::News &news) { watcher->hear(news); });
        ear.cycles(60);
        ear.cycles(2, {2});
        ear.cycles(60);
        ear.cycle({}, 99);
        ear.listener.finish();
        VERIFY_OK(recorder->finish());
        checkNight(path);
    }

    void recordingsOfEachVersionOpen()
    {
        checkNight(TESTS_DIR "/samples/recording-night-v2.mdrec");
        const auto old = monitor::loadRecordedLines(TESTS_DIR "/samples/recording-v1.mdrec");
        VERIFY_OK(old);
        QVERIFY(old->timelines.empty());
        QVERIFY(monitor::loadTrafficAround(TESTS_DIR "/samples/recording-v1.mdrec", 0)->empty());
        VERIFY_ERROR(monitor::loadRecordedLines(TESTS_DIR "/samples/plan.csv"), InvalidInput,
                     "not a Multidrop recording");
    }

    void aFullTimelineLosesNoFailure()
    {
        traffic::Timeline timeline;
        for (qint64 second = 0; second < 20000; ++second)
            timeline.add({"line", second * 1000, 0.5, 100, {{"A1", {1, second == 12345}}}});
        QCOMPARE(timeline.stepLength(), 4000);
        QCOMPARE(timeline.between(0, timeline.end()).lane(0), (traffic::PollCounts{20000, 1}));
        QCOMPARE(timeline.between(12345000, 12346000).lane(0).silences, 1U);
    }

    void findingsGiveTheEvidenceAndTheRemedy()
    {
        ProjectDevice faster = plannedAt(5, "generic-modbus");
        faster.info.endpoint.line.baud = 19200;
        Ear ear({plannedAt(1, "SDM630"), plannedAt(2, "XY-MD02"), plannedAt(3, "PRE-M-16DI"), faster});
        for (int cycle = 0; cycle < 5; ++cycle) {
            ear.now = cycle * 1s;
            ear.exchange(1, "04 0001 0002", "84 02");
            ear.exchange(2, "03 0001 0002", "83 02");
            ear.hear(rtuFrame(5, "03 0000 0001"));
            ear.now += 600ms;
            ear.exchange(3, "06 0001 0014", "06 0001 0014");
        }
        const std::vector<AuditFinding> findings = ear.listener.findings();
        QCOMPARE(findings.size(), 5U);
        QCOMPARE(findings[0].tag, "A5");
        VERIFY_CONTAINS(findings[0].evidence, QRegularExpression("9600.*19200"));
        VERIFY_CONTAINS(findings[1].remedy, "one register down, as input.0-1");
        VERIFY_CONTAINS(findings[2].remedy, "in the other table, as input.1-2");
        VERIFY_CONTAINS(findings[3].evidence, "100,000 writes are used up in 28 h");
        VERIFY_CONTAINS(findings[4].evidence,
                        QRegularExpression("The cycle is 1.0 s, and would be 3\\d\\d ms"));

        Project project;
        keepAudit(project, "COM<3>", QDateTime::currentDateTime(), findings);
        const QString html = auditSection(*Project::fromJson(project.toJson(), "project"));
        VERIFY_CONTAINS(html, "COM&lt;3&gt;");
        VERIFY_CONTAINS(html, "Wrong line settings");
        VERIFY_CONTAINS(reportHtml(*Project::load(TESTS_DIR "/samples/project-audit-v2.json"), {}, catalog()),
                        "polls it at 9600 baud");
    }

    void absentDevicesWithUnequalTimeoutsAreNoCollision()
    {
        Ear ear;
        for (int cycle = 0; cycle < 5; ++cycle) {
            ear.exchange("#01", ">+01.000");
            ear.hear("#02\r");
            ear.hear("#03\r", 500ms);
            ear.now += 100ms;
        }
        QCOMPARE(std::ranges::count(ear.listener.findings(), AuditFinding::Kind::NoSuchDevice,
                                    &AuditFinding::kind),
                 2);
    }

    void seededControllersAreJudgedRightly()
    {
        for (quint32 seed = 1; seed <= campaign::kindsOfMistake; ++seed) {
            QCOMPARE(campaign::auditPlant(seed, {}).complaint, "");
            QCOMPARE(campaign::auditPlant(seed, static_cast<AuditFinding::Kind>(seed - 1)).complaint, "");
        }
        // The controller adds a checksum, and the module refuses the command that this makes.
        QCOMPARE(campaign::auditPlant(321, AuditFinding::Kind::WrongLineSettings).complaint, "");
        // The late reply: follows a keep-alive; ruins a neighbour's poll; comes a whole cycle late; runs into
        // a request as text; is the copy of a write.
        for (const quint32 seed : {198, 438, 668, 10061, 128})
            QCOMPARE(campaign::auditPlant(seed, AuditFinding::Kind::Impatient).complaint, "");
        // Garbled replies happen to follow a device's timeouts.
        QCOMPARE(campaign::auditNoisyPlant(28).complaint, "");
    }

    void overheardValuesOfTheCampaignAreTrue()
    {
        campaign::Tally tally;
        for (quint32 seed = 1; seed <= 25; ++seed)
            QCOMPARE(campaign::overhearSeed(seed, tally), "");
        // A late reply falls after a retry, and the retry's after the next request.
        for (const quint32 seed : {567, 578})
            QCOMPARE(campaign::overhearSeed(seed, tally), "");
        // A slow device is one reply behind, and that gives nearly its usual delay.
        QCOMPARE(campaign::overhearSeed(2318, tally), "");
        QVERIFY(tally.values > 500);
    }

    void theWalkWorksFromOverheardValues()
    {
        Rig rig;
        auto &inputs = rig.add<sim::Pre16di>("PRE-M-16DI", {{"address", 3}, {"baud", 9600}});
        int sent = 0;
        rig.line->faults.onRequest = [&](QByteArray &) { ++sent; };
        rig.line->faults.foreignLine = inputs.line();
        rig.line->faults.foreignFrames = {rtuFrame(3, "04 0000 0001")};
        const std::vector<ProjectDevice> planned{{"A3", {Rig::endpointOf(inputs), "PRE-M-16DI"}}};
        const auto listener = std::make_shared<traffic::Listener>(
            std::shared_ptr<const Catalog>(std::shared_ptr<const Catalog>(), &catalog()), "line",
            traffic::Listener::Knowledge{planned});
        SignalCheckOptions options{
            .method = SignalResult::Method::Walk, .rows = {0, 1}, .wait = 3s, .sources = {planned}};
        options.sources.overheard = std::make_shared<traffic::PortFeed>(
            listener, traffic::Sniffer::Options{.likely = {inputs.line()}});
        QStringList verdicts;
        const SignalCheckEvents events{
            .onReady = [&] { inputs.setInput(2, true, rig.clock.now()); },
            .onMove = [&](const QString &) { inputs.setInput(2, false, rig.clock.now()); },
            .onResult = [&](std::size_t,
                            const SignalResult &result) { verdicts.append(result.verdictKey()); }};
        VERIFY_OK(checkSignals(
            rig.bus, catalog(),
            {{.tag = "SB1", .address = 3, .channel = "DI1"}, {.tag = "SB2", .address = 3, .channel = "DI2"}},
            options, events));
        QCOMPARE(verdicts, (QStringList{"passed", "no-change"}));
        QCOMPARE(sent, 0);
    }

    void pastedFramesAreFoundAmongOtherWords()
    {
        const QByteArray read = rtuFrame(1, "03 0000 0001");
        for (const char *line : {"01 03 00 00 00 01 84 0A", "010300000001840a",
                                 "[01][03][00][00][00][01][84][0A]", "Tx:000012-01 03 00 00 00 01 84 0A",
                                 "2026-01-31 22:10:05.123 SEND: 0x01 0x03 0x00 0x00 0x00 0x01 0x84 0x0A",
                                 "01:03:00:00:00:01:84:0A", "12 01 03 00 00 00 01 84 0A",
                                 "b'\\x01\\x03\\x00\\x00\\x00\\x01\\x84\\x0a'", "01 03 00 00 00 01"})
            QVERIFY2(framesOfLog(line) == QByteArrayList{read}, line);
        QCOMPARE(framesOfLog("A log\r\n-> $012\r\n<- !01500600\r\n\r\n:010300000001FB\n"),
                 (QByteArrayList{"$012\r", "!01500600\r", ":010300000001FB\r\n"}));
        VERIFY_ERROR(capture::captureOfLog("nothing here"), InvalidInput, "no frame");
    }

private:
    static void checkNight(const QString &path)
    {
        const auto lines = monitor::loadRecordedLines(path);
        VERIFY_OK(lines);
        const traffic::Timeline &timeline = lines->timelines.at("line");
        QCOMPARE(timeline.lanes().size(), 3);
        QCOMPARE(timeline.between(timeline.start(), timeline.end()).lane(1), (traffic::PollCounts{121, 2}));
        QCOMPARE(timeline.between(timeline.start(), timeline.end()).longestCycle, 1000);
        QStringList kinds;
        for (const monitor::Event &event : lines->events)
            kinds.append(monitor::eventKindWords()[static_cast<int>(event.kind)]);
        QCOMPARE(kinds, (QStringList{"no_value", "outage", "outage_over", "above_limit"}));
        VERIFY_CONTAINS(lines->events[0].text, "the controller does not ask for it");
        const monitor::Event &outage = lines->events[1];
        QCOMPARE(outage.duration, 2000);
        const auto frames = monitor::loadTrafficAround(path, outage.time);
        QVERIFY(frames->front().time.toMSecsSinceEpoch() <= outage.time - 10000
                && frames->back().time.toMSecsSinceEpoch() >= outage.time + 10000);
        QCOMPARE(std::ranges::count(*frames, TrafficEntry::Kind::Silence, &TrafficEntry::kind), 2);
        QVERIFY(monitor::loadTrafficAround(path, outage.time + 35000)->empty());
        QVERIFY(!monitor::loadTrafficAround(path, lines->events[3].time)->empty());
        const auto store = monitor::loadRecording(path);
        QCOMPARE(store->traces()[0].last, 99);
        QCOMPARE(store->traces()[1].errors, 2);
    }
};

MD_TEST(ListeningTest);

} // namespace md::test

#include "listening_test.moc"
