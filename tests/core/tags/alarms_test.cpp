#include "jobs/monitor/monitor.h"
#include "jobs/monitor/recorder.h"
#include "jobs/monitor/recording.h"
#include "jobs/monitor/signal_channels.h"
#include "project/io_list_reader.h"
#include "sim/register_device.h"
#include "tests/support/check.h"
#include "tests/support/rig.h"

#include <random>

namespace md::test {

class AlarmsTest : public QObject
{
    Q_OBJECT

    // Monitors the signal on a register that has each of the values for a second.
    static monitor::TraceStore watched(const QByteArray &row, const QList<int> &values,
                                       const std::function<void(monitor::Channel &)> &edit)
    {
        Rig rig;
        int now = values[0];
        auto &module = rig.add<sim::RegisterDevice>("register-device");
        module.defineMoving(sim::RegisterDevice::HoldingRegisters, 0, 1, [&](Time) { return QList{now}; });
        ProjectPort port{"sim:rig", {{.info = {Rig::endpointOf(module), "generic-modbus"}}}};
        putSignals(port, parseIoList("Tag,Description,Address,Channel,Input range,Range\n" + row, "list.csv")
                             .value()
                             .list);
        const Tags tags(port, catalog());
        QStringList notes;
        monitor::Selection selection{1s, monitor::signalChannels(port.name, tags, notes)};
        edit(selection.channels.at(0));
        monitor::TraceStore store;
        qsizetype cycles = 0;
        const auto watcher = monitor::Monitor::create(catalog(), [&](const monitor::Update &update) {
            store.add(update);
            now = values.value(++cycles);
        });
        auto plan =
            watcher->watch(monitor::withSignals(selection, [&](const QString &) { return Tags(tags); }), {})
                .value();
        store.setSeries(plan.series);
        while (cycles < values.size())
            rig.clock.sleepUntil(plan.tasks.at(port.name)(rig.bus));
        return store;
    }

    // Each event's kind, the second at which it came, and its duration.
    static QStringList eventsOf(const monitor::TraceStore &store)
    {
        const auto seconds = [](qint64 milliseconds) { return QString::number((milliseconds + 500) / 1000); };
        const qint64 end = store.extent()->second;
        const qint64 start = end - 1000 * (std::ssize(store.traces()[0].history.samples()) - 1);
        QStringList lines;
        for (const monitor::Event &event : store.events()) {
            lines.append(monitor::eventKindWords()[static_cast<int>(event.kind)] + ' '
                         + seconds(event.time - start)
                         + (event.duration ? " for " + seconds(*event.duration) : QString()));
        }
        return lines;
    }

    static QStringList exported(const QString &path, const monitor::ExportScope &scope)
    {
        QStringList lines;
        const auto put = [&](const QString &line) {
            lines.append(line.section(',', 1));
            return Status();
        };
        const Status done = monitor::exportLines(path, {}, put, {}, {}, scope);
        return done ? lines : QStringList{done.error().text()};
    }

private slots:
    void aLimitHasAHysteresisAndADelay()
    {
        const auto store =
            watched("T,,1,holding.0,,", {50, 50, 101, 50, 101, 101, 101, 96, 101, 94, 50, 9, 9, 9, 14, 16},
                    [](monitor::Channel &channel) {
                        channel.low = 10;
                        channel.high = 100;
                        channel.hysteresis = 5;
                        channel.delay = 1500ms;
                    });
        QCOMPARE(eventsOf(store), (QStringList{"above_limit 6 for 3", "within_limits 9 for 3",
                                               "below_limit 13 for 2", "within_limits 15 for 2"}));
    }

    void aContactAlarms()
    {
        const auto store = watched("KK1,Pump fault,1,holding.0.0,,", {1, 1, 0, 0, 1, 0},
                                   [](monitor::Channel &channel) { channel.alarmState = false; });
        QCOMPARE(eventsOf(store),
                 (QStringList{"alarm_state 2 for 2", "normal_state 4 for 2", "alarm_state 5"}));
        QCOMPARE(store.events()[0].source, "KK1");
        QCOMPARE(store.sourceTitle(store.events()[0]), "KK1 Pump fault");
        QCOMPARE(store.traces()[0].limitSide(), 1);
    }

    void aBrokenLoopIsAnEventAndNoPressure()
    {
        const auto store =
            watched("PT1,,1,holding.0,4000..20000,0..10 bar", {12000, 12000, 0, 10, 22000, 20000},
                    [](monitor::Channel &channel) { channel.low = 1; });
        QCOMPARE(eventsOf(store), (QStringList{"no_value 2 for 2", "no_value 4 for 1", "cleared 5 for 1"}));
        QCOMPARE(store.traces()[0].series->unit, "bar");
        QCOMPARE(*store.traces()[0].lowest, 5);
        QCOMPARE(*store.traces()[0].highest, 10);
    }

    void exportsEventsAndATimeRangeWithoutAHalfRow()
    {
        using Kind = monitor::Event::Kind;
        const auto a = std::make_shared<monitor::Series>(
            monitor::Series{.id = "a", .name = "a", .signal = "PT1 Pressure"});
        const auto b = std::make_shared<monitor::Series>(monitor::Series{.id = "b", .name = "b"});
        const QTemporaryDir folder;
        const QString path = folder.filePath("night.mdrec");
        const auto recorder = monitor::Recorder::create(path, {a, b}, {}).value();
        recorder->add({1, true, 1100, {{b, 1}}});
        recorder->add({2, false, 2000, {{a, 2}}, {{2000, Kind::Silent, "=K1", "No reply, twice."}}});
        recorder->add({2, true, 2100, {{b, 2}}});
        recorder->add({3, false, 3000, {{a, 3}}});
        recorder->add(
            {3,
             true,
             3100,
             {{b, 3}},
             {{3250, Kind::Answering, "=K1", "Back."}, {3300, Kind::Cleared, "a", "Over.", 70000}}});
        VERIFY_OK(recorder->finish());
        QCOMPARE(exported(path, {}), (QStringList{"a,b", "2,2", "3,3"}));
        QCOMPARE(exported(path, {.from = 2050}), (QStringList{"a,b", "3,3"}));
        QCOMPARE(exported(path, {.to = 2050}), (QStringList{"a,b", "2,2"}));
        QCOMPARE(exported(path, {.isOfEvents = true, .to = 3000}),
                 (QStringList{"kind,source,text,duration_s", "silent,'=K1,\"No reply, twice.\",1.25"}));
        QCOMPARE(exported(path, {.isOfEvents = true, .from = 3300}).last(), "cleared,a,Over.,70");
        QCOMPARE(monitor::loadRecording(path)->traces()[0].series->signal, "PT1 Pressure");
        QCOMPARE(exported(TESTS_DIR "/samples/recording-v1.mdrec", {.isOfEvents = true}).first(),
                 "kind,source,text,duration_s");
    }

    void anExportStartsWhereARateIsKnown()
    {
        const auto count = std::make_shared<monitor::Series>(monitor::Series{.id = "a", .name = "a"});
        const auto rate = std::make_shared<monitor::Series>(monitor::Series{.id = "b", .name = "b"});
        const QTemporaryDir folder;
        for (const QString &error : QStringList{"", "failed"}) {
            const QString path = folder.filePath(error + "flow.mdrec");
            const auto recorder = monitor::Recorder::create(path, {count, rate}, {}).value();
            recorder->add({1, true, 1000, {{count, 10}, {.series = rate, .error = error}}});
            recorder->add({2, true, 2000, {{count, 15}, {rate, 5}}});
            VERIFY_OK(recorder->finish());
            // A read that failed is a fact, and keeps its row.
            QCOMPARE(exported(path, {}).join(' '), error.isEmpty() ? "a,b 15,5" : "a,b 10, 15,5");
        }
    }

    void readsMomentsAsTheyAreTyped()
    {
        const qint64 evening = QDateTime({2026, 1, 31}, {22, 0}).toMSecsSinceEpoch();
        for (const QString &text :
             QStringList{"2026-01-31 22:00", "31.01.2026 22:00:00", monitor::isoTime(evening)})
            QCOMPARE(monitor::parseMoment(text).value(), evening);
        QCOMPARE(monitor::parseMoment("2026-01-31", true).value(), evening + 7199999);
        for (const char *text : {"22:00", "01/02/2026", "2026-02-30", ""})
            VERIFY_ERROR(monitor::parseMoment(text), InvalidInput, "not a date");
    }

    void theSummaryOfAStretchIsThatOfItsSamples()
    {
        std::minstd_rand random(1); // NOLINT(cert-msc51-cpp): the same on every run
        monitor::History history;
        for (qint64 time = 0; time < 5000; ++time)
            history.append({time, time % 7 == 0 ? NAN : static_cast<double>(random() % 1000)});
        for (int round = 0; round < 50; ++round) {
            const auto from = static_cast<qint64>(random() % 2500);
            const qint64 to = from + 1 + static_cast<qint64>(random() % 2499);
            std::vector<double> values;
            for (qint64 time = from; time <= to; ++time) {
                if (!history.samples()[time].isGap())
                    values.push_back(history.samples()[time].value);
            }
            const auto summary = history.summary(from, to).value();
            QCOMPARE(summary.lowest, std::ranges::min(values));
            QCOMPARE(summary.highest, std::ranges::max(values));
            QCOMPARE(summary.mean,
                     std::accumulate(values.begin(), values.end(), 0.0) / static_cast<double>(values.size()));
        }
        QVERIFY(!history.summary(7, 7));
        history.setCapacity(1024);
        QVERIFY(history.summary(0, 4999)->isThinned && !history.summary(4900, 4999)->isThinned);
    }
};

MD_TEST(AlarmsTest);

} // namespace md::test

#include "alarms_test.moc"
