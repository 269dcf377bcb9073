#include "jobs/monitor/recorder.h"

#include "jobs/monitor/line_recording.h"

#include <QDir>
#include <QFileInfo>
#include <QJsonArray>
#include <QJsonDocument>
#include <QSqlQuery>
#include <QThread>

namespace md::monitor {
namespace {

constexpr Duration commitInterval = 250ms;
constexpr std::size_t mostWaitingPoints = 500000;
constexpr int sqliteBusy = 5;
constexpr int sqliteFull = 13;
constexpr int pageSize = 4096;

// A rollback journal rather than a write-ahead log: the one file is then the whole recording, and can be
// copied off the laptop by itself.
constexpr const char *schema[] = {
    "PRAGMA page_size = 4096",
    "BEGIN",
    "CREATE TABLE meta (key TEXT PRIMARY KEY, value NOT NULL)",
    "CREATE TABLE series (id INTEGER PRIMARY KEY, name TEXT, label TEXT, port TEXT, device TEXT, key TEXT, unit TEXT, kind TEXT, low REAL, high REAL, markers TEXT, signal TEXT)",
    "CREATE TABLE samples (cycle INTEGER NOT NULL, time_ms INTEGER NOT NULL, series INTEGER NOT NULL, value, failed INTEGER NOT NULL)",
    "CREATE TABLE events (time_ms INTEGER NOT NULL, kind TEXT, source TEXT, text TEXT, duration_ms INTEGER)",
};

// What an update takes of the memory that waits for the disk, in points.
std::size_t weightOf(const Update &update)
{
    return update.points.size() + (update.second ? 1 + update.second->frames.size() : 0);
}

class RecordingWriter
{
public:
    explicit RecordingWriter(const QString &path) : m_database(path) {}

    Status create(const std::vector<SeriesRef> &series, const Recorder::Options &options)
    {
        for (const char *statement : schema)
            MD_TRY(m_database.run(statement));
        MD_TRY(m_lines.createTables());
        MD_TRY(m_database.run("INSERT INTO meta VALUES ('format', ?), ('version', ?), ('interval_ms', ?)",
                              {recordingFormat, recordingVersion, qRound(toMilliseconds(options.interval))}));
        for (const SeriesRef &one : series)
            MD_TRY(rowOf({one}));
        MD_TRY(m_database.run("COMMIT"));
        if (options.mostBytes > 0)
            MD_TRY(m_database.run(QString("PRAGMA max_page_count = %1").arg(options.mostBytes / pageSize)));
        return {};
    }

    // All or nothing.
    Status write(const std::vector<Update> &updates)
    {
        // Exclusive, so that another program's reading can hold up only this first step.
        MD_TRY(m_database.run("BEGIN EXCLUSIVE"));
        const Status written = insert(updates).and_then([&] { return m_database.run("COMMIT"); });
        if (!written)
            std::ignore = m_database.run("ROLLBACK");
        return written;
    }

private:
    struct Row
    {
        int id = 0;
        SeriesRef series;
        bool hasValues = false;
    };

    Status insert(const std::vector<Update> &updates)
    {
        QSqlQuery query = m_database.query();
        MD_TRY(m_database.check(query, query.prepare("INSERT INTO samples VALUES (?, ?, ?, ?, ?)")));
        for (const Update &update : updates) {
            for (const Point &point : update.points) {
                MD_LET(row, rowOf(point));
                query.bindValue(0, update.cycle);
                query.bindValue(1, update.time);
                query.bindValue(2, row);
                query.bindValue(3, point.value);
                query.bindValue(4, point.error.isEmpty() ? 0 : 1);
                MD_TRY(m_database.check(query, query.exec()));
            }
            for (const Event &event : update.events) {
                MD_TRY(
                    m_database.run("INSERT INTO events VALUES (?, ?, ?, ?, ?)",
                                   {event.time, eventKindWords()[static_cast<int>(event.kind)], event.source,
                                    event.text, event.duration ? QVariant(*event.duration) : QVariant()}));
            }
            MD_TRY(m_lines.write(update));
        }
        return {};
    }

    // A value that changes its unit becomes a new series, so that no column mixes two.
    Result<int> rowOf(const Point &point)
    {
        Row &row = m_rows[point.series->id];
        const Series &series = *point.series;
        if (!row.series || (point.value.isValid() && row.series != point.series)) {
            if (!row.series || (row.hasValues && row.series->unit != series.unit))
                row.id = ++m_lastId;
            row.series = point.series;
            QJsonArray markers;
            for (const Marker &marker : series.markers)
                markers.append(QJsonObject{{"label", marker.label}, {"value", marker.value}});
            MD_TRY(m_database.run("INSERT OR REPLACE INTO series VALUES (?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?)",
                                  {row.id, series.name, series.label, series.port, series.device, series.key,
                                   series.unit, seriesKindWords()[static_cast<int>(series.kind)],
                                   series.low ? QVariant(*series.low) : QVariant(),
                                   series.high ? QVariant(*series.high) : QVariant(),
                                   QString::fromUtf8(QJsonDocument(markers).toJson(QJsonDocument::Compact)),
                                   series.signal}));
        }
        row.hasValues = row.hasValues || point.value.isValid();
        return row.id;
    }

    Database m_database;
    LineWriter m_lines{m_database};
    QHash<QString, Row> m_rows;
    int m_lastId = 0;
};

// Keeps an older recording, with the journal that a killed program may have left, under other names until its
// successor exists. If none comes to exist, as on a full disk, the older one is put back.
class SetAside
{
public:
    explicit SetAside(const QString &path) : m_paths{path, path + "-journal"} {}
    Q_DISABLE_COPY_MOVE(SetAside)

    ~SetAside()
    {
        for (const QString &path : m_moved) {
            QFile::remove(path);
            QDir().rename(path + m_suffix, path);
        }
    }

    Status move()
    {
        for (const QString &path : m_paths) {
            if (!QFileInfo::exists(path))
                continue;
            if (!QDir().rename(path, path + m_suffix))
                return fail(ErrorKind::Failed, Tr::tr("the old file is open in another program"));
            m_moved.append(path);
        }
        return {};
    }

    void discard()
    {
        for (const QString &path : std::exchange(m_moved, {}))
            QFile::remove(path + m_suffix);
    }

private:
    QStringList m_paths;
    QStringList m_moved;
    QString m_suffix = ".old-" + QString::number(QDateTime::currentMSecsSinceEpoch());
};

Result<std::unique_ptr<RecordingWriter>> startFile(const QString &path, const std::vector<SeriesRef> &series,
                                                   const Recorder::Options &options)
{
    const QFileInfo file(path);
    const QString target = file.exists() ? file.canonicalFilePath() : path;
    SetAside old(target);
    if (options.overwrite)
        MD_TRY(old.move());
    if (QFile fresh(target); !fresh.open(QIODevice::WriteOnly | QIODevice::NewOnly))
        return fail(ErrorKind::Failed, fresh.errorString());
    auto writer = std::make_unique<RecordingWriter>(target);
    if (const Status created = writer->create(series, options); !created) {
        writer.reset();
        QFile::remove(target);
        return fail(created.error());
    }
    old.discard();
    return writer;
}

} // namespace

Recorder::Recorder(QString path, std::unique_ptr<FileInUse> mark)
    : m_path(std::move(path)), m_mark(std::move(mark))
{
}

Recorder::~Recorder()
{
    std::ignore = finish();
}

Status Recorder::checkPath(const QString &path, Overwrite overwrite)
{
    const QFileInfo file(path);
    if (path.isEmpty() || (file.exists() && !file.isFile()))
        return invalid(Tr::tr("\"%1\" cannot be a recording: it is not an ordinary file.").arg(path));
    if (file.exists() && overwrite == Overwrite::No)
        return alreadyExists(path);
    if (!file.dir().exists())
        return invalid(Tr::tr("The folder %1 does not exist.").arg(QDir::toNativeSeparators(file.path())));
    return FileInUse::checkFree(path);
}

Result<std::unique_ptr<Recorder>> Recorder::create(const QString &path, const std::vector<SeriesRef> &series,
                                                   const Options &options)
{
    MD_TRY(checkPath(path, options.overwrite ? Overwrite::Yes : Overwrite::No));
    MD_LET(mark, FileInUse::mark(path));
    std::unique_ptr<Recorder> recorder(new Recorder(path, std::move(mark)));
    const auto created = std::make_shared<std::promise<Status>>();
    std::future<Status> outcome = created->get_future();
    recorder->m_thread.reset(QThread::create(
        [self = recorder.get(), series, options, created] { self->run(series, options, *created); }));
    recorder->m_thread->start();
    MD_TRY(outcome.get());
    return recorder;
}

bool Recorder::waitForFirstValue()
{
    std::unique_lock lock(m_mutex);
    m_wake.wait(lock, [this] { return m_hasValue || m_isFinishing; });
    if (!m_hasValue)
        m_failure =
            Error{ErrorKind::Failed, Tr::tr("No value was read, so %1 was not replaced.").arg(m_path)};
    return m_hasValue;
}

void Recorder::run(const std::vector<SeriesRef> &series, const Options &options,
                   std::promise<Status> &created)
{
    const bool replaces = QFileInfo(m_path).size() > 0;
    if (replaces) {
        created.set_value({});
        if (!waitForFirstValue())
            return;
    }
    const auto writer = startFile(m_path, series, options);
    std::unique_lock lock(m_mutex);
    if (!writer)
        m_failure =
            Error{ErrorKind::Failed, Tr::tr("Cannot create %1: %2.").arg(m_path, writer.error().message)};
    m_wake.notify_all();
    if (!replaces)
        created.set_value(m_failure ? fail(*m_failure) : Status());

    std::vector<Update> batch;
    for (bool isLast = false; !isLast && !m_failure;) {
        m_wake.wait_for(lock, commitInterval, [this] { return m_isFinishing || m_isPressed; });
        isLast = m_isFinishing;
        m_isPressed = false;
        std::move(m_queue.begin(), m_queue.end(), std::back_inserter(batch));
        m_queue.clear();
        if (batch.empty())
            continue;
        const std::size_t points = m_waitingPoints;
        lock.unlock();
        const Status written = (*writer)->write(batch);
        lock.lock();
        if (written) {
            for (const Update &update : std::exchange(batch, {}))
                m_written += std::ssize(update.points);
            m_waitingPoints -= points;
            m_wake.notify_all();
        } else if (isLast || written.error().code != sqliteBusy) {
            stopWith(written.error());
        }
    }
}

void Recorder::stopWith(const Error &cause)
{
    const QString kept = Tr::tr("What was recorded until now is kept.");
    m_failure = cause.code == sqliteFull
                    ? Error{ErrorKind::Failed,
                            Tr::tr("Recording to %1 has stopped: the disk is full.").arg(m_path), kept}
                    : Error{ErrorKind::Failed,
                            Tr::tr("Recording to %1 has stopped: %2.").arg(m_path, cause.message), kept};
    m_queue = {};
    m_wake.notify_all();
}

void Recorder::add(const Update &update)
{
    const std::lock_guard lock(m_mutex);
    if (m_failure || m_isFinishing)
        return;
    const auto hasValue = [](const Point &point) { return point.error.isEmpty(); };
    const bool hasTraffic = update.second && !update.second->lanes.empty();
    if (!m_hasValue && (hasTraffic || std::any_of(update.points.begin(), update.points.end(), hasValue))) {
        m_hasValue = true;
        m_wake.notify_all();
    }
    // Failed reads that would wait for a first value for ever are not worth the memory.
    if (!m_hasValue && m_waitingPoints > mostWaitingPoints / 2)
        return;
    if (m_waitingPoints > mostWaitingPoints)
        return stopWith(
            {ErrorKind::Failed, Tr::tr("the disk is too slow, or another program holds the file")});
    m_waitingPoints += weightOf(update);
    m_queue.push_back(update);
}

void Recorder::waitForRoom()
{
    std::unique_lock lock(m_mutex);
    if (m_waitingPoints < mostWaitingPoints / 10 || !m_hasValue)
        return;
    m_isPressed = true;
    m_wake.notify_all();
    m_wake.wait(lock,
                [this] { return m_waitingPoints < mostWaitingPoints / 5 || m_failure || m_isFinishing; });
}

std::optional<Error> Recorder::failure() const
{
    const std::lock_guard lock(m_mutex);
    return m_failure;
}

Status Recorder::finish()
{
    {
        const std::lock_guard lock(m_mutex);
        m_isFinishing = true;
    }
    m_wake.notify_all();
    if (m_thread)
        m_thread->wait();
    m_mark.reset();
    const auto error = failure();
    return error ? fail(*error) : Status();
}

} // namespace md::monitor
