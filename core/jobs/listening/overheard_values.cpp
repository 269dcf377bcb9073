#include "jobs/listening/overheard_values.h"
#include "link/port.h"

namespace md::traffic {
namespace {

// For how long a reply may still come after the master has given up: at least, and for the device's own next
// reply.
constexpr qint64 shortestLateness = 1000;
constexpr qint64 longestLateness = 5000;
constexpr qint64 quickReplyAfterDoubt = 100;
constexpr int mostShifts = 32;
constexpr qint64 memoryOfSurplus = 10000;
constexpr int silencesOfAbsentDevice = 3;
constexpr std::size_t mostOpenRequests = 256;

const Dissector &dissectorOf(const Endpoint &device)
{
    return *device.protocol->dissector;
}

Error failureOf(const TrafficEntry &outcome, const ProfileRef &profile)
{
    if (outcome.kind == TrafficEntry::Kind::Silence)
        return {ErrorKind::Silence, Tr::tr("The device has not answered the controller.")};
    if (outcome.kind == TrafficEntry::Kind::Garbled)
        return {ErrorKind::Garbled, Tr::tr("The device's reply to the controller was garbled.")};
    const Dissector &dissector = dissectorOf(outcome.device);
    return {ErrorKind::Failed,
            Tr::tr("The controller's request was %1.")
                .arg(dissector.explainReply(profile, outcome.device.address, {},
                                            dissector.bodyOf(outcome.device, outcome.bytes)))};
}

} // namespace

bool isSameKind(const Profile &believed, const Profile &named)
{
    return believed.isGeneric() || believed.model == named.model || believed.ancestors.contains(named.model)
           || named.ancestors.contains(believed.model);
}

QString neverAskedReason()
{
    return Tr::tr("never asked for");
}

void OverheardValues::setHints(const Endpoint &device, const Values &hints)
{
    m_stations[stationOf(device)].earlier.hints = hints;
}

void OverheardValues::setNamed(const Endpoint &device, const ProfileRef &model)
{
    m_stations[stationOf(device)].named = model;
}

const OverheardValues::Station *OverheardValues::find(const Endpoint &device) const
{
    const auto found = m_stations.find(stationOf(device));
    return found == m_stations.end() ? nullptr : &found->second;
}

void OverheardValues::hear(const Heard &heard, qint64 time)
{
    const TrafficEntry &entry = heard.entry;
    m_isDoubtful = false;
    if (entry.kind == TrafficEntry::Kind::Request) {
        for (OpenRequest &open : m_open) {
            if (open.until != 0)
                continue;
            open.until = time + std::max(time - open.askedAt, shortestLateness);
            std::optional<Duration> &patience = m_stations[stationOf(open.device)].patience;
            patience = std::min<Duration>(patience.value_or(Duration::max()),
                                          std::chrono::milliseconds(time - open.askedAt));
        }
        std::erase_if(m_open, [time](const OpenRequest &open) {
            return open.until + (open.shifts > 0 ? open.lateness * 3 / 2 : longestLateness) < time;
        });
        return;
    }
    if (entry.request.isEmpty() || entry.kind == TrafficEntry::Kind::Garbled)
        m_surplusAt = time;
    if (entry.request.isEmpty()) {
        if (const auto sender = m_stations.find(stationOf(entry.device));
            sender != m_stations.end() && entry.kind == TrafficEntry::Kind::Reply) {
            sender->second.strayedAt = {sender->second.strayedAt[1], time};
            const auto oldest = std::ranges::find_if(
                m_open, [&](const OpenRequest &open) { return open.device.isSameDevice(entry.device); });
            if (oldest != m_open.end())
                m_open.erase(oldest);
        }
        return;
    }

    const QByteArray request = dissectorOf(entry.device).bodyOf(entry.device, entry.request);
    Station &station = m_stations[stationOf(entry.device)];
    if (entry.kind == TrafficEntry::Kind::Reply) {
        const QByteArray body = dissectorOf(entry.device).bodyOf(entry.device, entry.bytes);
        std::rotate(station.delays.begin(), station.delays.end() - 1, station.delays.end());
        station.delays.front() = entry.delay.value_or(Duration());
        if (!station.patience)
            station.delayBeforeSilence = entry.delay;
        m_isDoubtful = mayAnswerOwnOpenRequest(heard, request, body, time)
                       || mayBeFromNeighbour(entry.device, body, time)
                       || isOutOfStep(heard, request, body, time);
        station.hasAnswered = true;
        if (!m_isDoubtful)
            station.usualDelay = entry.delay;
        station.silencesInARow = 0;
    } else if (entry.kind == TrafficEntry::Kind::Silence) {
        ++station.silencesInARow;
        station.silentAt = time;
        if (m_open.size() == mostOpenRequests)
            m_open.erase(m_open.begin());
        m_open.push_back({entry.device, heard.profile, request, time});
    }
    // The garbled bytes may have been the late reply, so this request may still get its own.
    const auto own = std::ranges::find_if(
        m_open, [&](const OpenRequest &open) { return open.device.isSameDevice(entry.device); });
    if (entry.kind == TrafficEntry::Kind::Garbled && own != m_open.end() && m_open.size() < mostOpenRequests)
        m_open.push_back({entry.device, heard.profile, request, time});
    remember(heard, request, time);
}

// A device answers in order, so its reply settles the oldest request that it fits and all before that one.
bool OverheardValues::mayAnswerOwnOpenRequest(const Heard &reply, const QByteArray &request,
                                              const QByteArray &body, qint64 time)
{
    const Endpoint &device = reply.entry.device;
    const Duration delay = reply.entry.delay.value_or(Duration());
    const auto usual = m_stations[stationOf(device)].usualDelay;
    const auto isUsual = [&](Duration taken) {
        return usual && std::chrono::abs(taken - *usual) <= usbBatchWait;
    };
    // After one late reply each may be the answer to the request before. The device is then as slow as it
    // was. Its usual delay clears the reply only if the request before would not give that delay too.
    const auto mayBeShifted = [&](const OpenRequest &open) {
        const qint64 lateness = time - open.askedAt;
        return (open.shifts == 1 && time <= open.until)
               || (2 * std::abs(lateness - open.lateness) <= open.lateness
                   && (!isUsual(delay) || isUsual(std::chrono::milliseconds(lateness))));
    };
    std::optional<OpenRequest> settled;
    std::optional<OpenRequest> other;
    for (auto open = m_open.begin(); open != m_open.end();) {
        const bool isOwn = open->device.isSameDevice(device);
        const bool fits =
            isOwn && (open->shifts == 0 || mayBeShifted(*open))
            && dissectorOf(device).mayAnswer(open->profile, device.address, open->request, body);
        if (fits && open->request != request && !other)
            other = *open;
        const bool isOver = isOwn && !settled;
        if (fits && !settled)
            settled = *open;
        open = isOver ? m_open.erase(open) : std::next(open);
    }
    // The reply to a retry is right either way, but may have been to the first try, with one more to come.
    if (settled && !other && settled->shifts < mostShifts) {
        m_open.push_back({device, reply.profile, request, time - delay.count() / 1000, time,
                          settled->shifts + 2, time - settled->askedAt});
    }
    if (other && other->shifts < mostShifts) {
        m_open.push_back({device, reply.profile, request, time - delay.count() / 1000,
                          time + quickReplyAfterDoubt, other->shifts + 1, time - other->askedAt});
    }
    return other.has_value();
}

// For replies that do not name their sender.
bool OverheardValues::mayBeFromNeighbour(const Endpoint &device, const QByteArray &body, qint64 time)
{
    const bool hasSurplus = m_surplusAt && time - *m_surplusAt < memoryOfSurplus;
    return std::ranges::any_of(m_open, [&](const OpenRequest &open) {
        if (open.device.protocol != device.protocol || open.device.address == device.address
            || (time > open.until && !hasSurplus))
            return false;
        // An absent device must not cost its neighbours their values. If it were late, replies would be left
        // over.
        const Station &silent = m_stations[stationOf(open.device)];
        return (hasSurplus || (silent.hasAnswered && silent.silencesInARow <= silencesOfAbsentDevice))
               && dissectorOf(device).mayAnswer(open.profile, open.device.address, open.request, body);
    });
}

// A device that keeps missing its turn and speaking out of it is late by more than can be followed. So is one
// whose replies have taken much of the master's patience since a timeout: they may all be shifted.
bool OverheardValues::isOutOfStep(const Heard &reply, const QByteArray &request, const QByteArray &body,
                                  qint64 time)
{
    const Endpoint &device = reply.entry.device;
    const Station &station = m_stations[stationOf(device)];
    const bool keepsStraying = time - std::min(station.silentAt, station.strayedAt[0]) < memoryOfSurplus;
    const bool isAsBefore =
        station.delayBeforeSilence
        && std::chrono::abs(station.delays.front() - *station.delayBeforeSilence) <= usbBatchWait;
    const bool mayLag =
        station.patience && !isAsBefore && 3 * *std::ranges::max_element(station.delays) > *station.patience;
    return (keepsStraying || mayLag)
           && std::ranges::any_of(station.earlier.exchanges, [&](const auto &named) {
                  return named.second.request != request
                         && time - station.subjects.at(named.first).askedAt < memoryOfSurplus
                         && dissectorOf(device).mayAnswer(reply.profile, device.address, named.second.request,
                                                          body);
              });
}

void OverheardValues::remember(const Heard &heard, const QByteArray &request, qint64 time)
{
    const TrafficEntry &entry = heard.entry;
    const Dissector &dissector = dissectorOf(entry.device);
    Station &station = m_stations[stationOf(entry.device)];
    const QByteArray key = dissector.subjectOf(heard.profile, request);
    if (station.subjects.size() == mostSubjects && !station.subjects.contains(key)) {
        const auto oldest = std::ranges::min_element(station.subjects, {},
                                                     [](const auto &named) { return named.second.askedAt; });
        station.earlier.exchanges.erase(oldest->first);
        station.subjects.erase(oldest);
    }
    Subject &subject = station.subjects[key];
    if (subject.askedAt != 0) // a retry must not pass for the pace
        subject.period = std::max(time - subject.askedAt, subject.period / 2);
    subject.askedAt = time;

    Recollection::Exchange &exchange = station.earlier.exchanges[key];
    if (exchange.request.isEmpty())
        exchange.request = request;
    if (m_isDoubtful)
        return;
    const QByteArray before = exchange.isAccepted ? exchange.outcome.bytes : exchange.replyBefore;
    exchange = {request, entry, time, dissector.isWrite(heard.profile, request), !heard.isError(), before};
}

Readings OverheardValues::readingsOf(const Station &station, const TrafficEntry &outcome,
                                     const ProfileRef &profile, const SettingList &asked) const
{
    std::optional<Error> failure;
    if (station.named && !isSameKind(*profile, *station.named)) {
        failure = {ErrorKind::Failed, Tr::tr("The device has told the controller that it is %1, not %2.")
                                          .arg(station.named->model, profile->model)};
    } else if (Heard{outcome}.isError()) {
        failure = failureOf(outcome, profile);
    } else {
        return dissectorOf(outcome.device).readingsIn(profile, asked, outcome, station.earlier);
    }
    Readings readings;
    for (const SettingRef &setting : asked)
        readings.set(setting->key, fail(*failure));
    return readings;
}

Readings OverheardValues::broughtBy(const Heard &heard, const ProfileRef &profile,
                                    const SettingList &settings) const
{
    const TrafficEntry &entry = heard.entry;
    const Station *station = find(entry.device);
    if (!station || m_isDoubtful || entry.request.isEmpty())
        return {};
    const Dissector &dissector = dissectorOf(entry.device);
    const SettingList asked =
        dissector.askedFor(profile, settings, dissector.bodyOf(entry.device, entry.request));
    return asked.empty() ? Readings() : readingsOf(*station, entry, profile, asked);
}

Values OverheardValues::valuesOf(const Heard &heard) const
{
    const TrafficEntry &entry = heard.entry;
    const Dissector &dissector = dissectorOf(entry.device);
    const Station *station = find(entry.device);
    if (entry.kind == TrafficEntry::Kind::Request) {
        static const Recollection nothing;
        return dissector.writtenBy(heard.profile, dissector.bodyOf(entry.device, entry.bytes),
                                   station ? station->earlier : nothing);
    }
    if (!station || m_isDoubtful || entry.request.isEmpty() || heard.isError())
        return {};
    const QByteArray request = dissector.bodyOf(entry.device, entry.request);
    const Subject &subject = station->subjects.at(dissector.subjectOf(heard.profile, request));
    if (std::exchange(subject.profile, heard.profile) != heard.profile) {
        subject.settings = dissector.askedFor(heard.profile, heard.profile->settings, request);
        for (const QString &key : subject.settings.empty() ? dissector.rawKeysOf(request) : QStringList()) {
            if (const auto raw = heard.profile->resolve(key))
                subject.settings.push_back(*raw);
        }
    }
    Readings readings = readingsOf(*station, entry, heard.profile, subject.settings);
    readings.values.removeIf([&](const auto &value) { return readings.errors.contains(value.key()); });
    return readings.values;
}

Snapshot OverheardValues::latest(const Endpoint &device, const ProfileRef &profile,
                                 const SettingList &settings, qint64 now, bool isSettled) const
{
    Snapshot snapshot;
    Readings &all = snapshot.readings;
    const auto withhold = [&](const QString &key, const QString &reason) {
        all.values[key] = Value();
        all.reasons[key] = reason;
    };
    for (const SettingRef &setting : settings)
        withhold(setting->key, isSettled ? neverAskedReason() : Tr::tr("not heard yet"));
    const Station *station = find(device);
    if (!station)
        return snapshot;

    // Writes first and then by age, so that the latest read of a value has the last word.
    std::multimap<std::pair<bool, qint64>, QByteArray> order;
    for (const auto &[key, exchange] : station->earlier.exchanges)
        order.emplace(std::pair(!exchange.isWrite, exchange.time), key);
    const Dissector &dissector = dissectorOf(device);
    for (const auto &[rank, key] : order) {
        const Recollection::Exchange &exchange = station->earlier.exchanges.at(key);
        if (exchange.isWrite && exchange.isAccepted) {
            const Values written = dissector.writtenBy(profile, exchange.request, station->earlier);
            for (const SettingRef &setting : settings) {
                if (written.contains(setting->key) && all.reasons.contains(setting->key))
                    withhold(setting->key, Tr::tr("the controller writes %1 and does not read it")
                                               .arg(setting->display(written[setting->key])));
            }
        }
        const SettingList asked = dissector.askedFor(profile, settings, exchange.request);
        if (asked.empty())
            continue;
        const Readings readings =
            exchange.time == 0 ? Readings() : readingsOf(*station, exchange.outcome, profile, asked);
        const qint64 age = std::max<qint64>(now - exchange.time, 0);
        const bool isOverdue = age > 3 * station->subjects.at(key).period + 5000;
        for (const SettingRef &setting : asked) {
            const QString &name = setting->key;
            all.errors.remove(name);
            all.reasons.remove(name);
            snapshot.ages.remove(name);
            if (!readings.values.contains(name)) {
                withhold(name, Tr::tr("the reply may belong to another request"));
            } else if (isOverdue && setting->role == Setting::Role::Live) {
                withhold(name, Tr::tr("last asked for %1 ago").arg(spanText(age)));
            } else if (readings.errors.contains(name)) {
                all.set(name, fail(readings.errors[name]));
            } else if (readings.reasons.contains(name)) {
                withhold(name, readings.reasons[name]);
            } else {
                all.values[name] = readings.values[name];
                snapshot.ages[name] = age;
            }
        }
    }
    return snapshot;
}

QByteArrayList OverheardValues::requestsTo(const Endpoint &device) const
{
    QByteArrayList requests;
    if (const Station *station = find(device)) {
        for (const auto &[key, exchange] : station->earlier.exchanges)
            requests.append(exchange.request);
    }
    return requests;
}

} // namespace md::traffic
