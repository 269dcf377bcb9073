#include "bus/host_watchdog.h"
#include "device/identity/port_memory.h"
#include "device/write/journal.h"
#include "session/bus_session.h"
#include "session/known_modules.h"

namespace md {

using RecordState = DeviceRecord::State;

namespace {

// The period of the device's host watchdog after these values were read; none if it is off. Until its
// period has been read, one that is on is taken to have the shortest.
std::optional<double> watchdogAfter(const DeviceRecord &record, const Values &values)
{
    constexpr double shortestPeriod = 0.1;
    const HostWatchdog *watchdog = record.info.endpoint.protocol->hostWatchdog;
    if (!watchdog)
        return {};
    const Value enabled = values.value(watchdog->enabledKey);
    const Value seconds = values.value(watchdog->secondsKey);
    const bool isOn = enabled.isValid() ? enabled.toBool() : record.watchdogSeconds.has_value();
    if (!isOn)
        return {};
    return seconds.isValid() ? seconds.toDouble() : record.watchdogSeconds.value_or(shortestPeriod);
}

Failure noLongerListed()
{
    return fail(ErrorKind::Failed, Tr::tr("The device is no longer in the list."));
}

} // namespace

// Puts `now` in the place of the device that the store has at `old`, or only takes that one out.
void BusSession::replaceInStore(const QString &port, const Endpoint &old,
                                const std::optional<DeviceInfo> &now)
{
    const bool isRemembered =
        std::ranges::any_of(m_store->foundEndpoints(port), [&](const Endpoint &endpoint) {
            return endpoint.isSameDevice(old) || (now && endpoint.isSameDevice(now->endpoint));
        });
    if (isRemembered)
        m_store->rememberDevices(port, now ? std::vector{*now} : std::vector<DeviceInfo>(), {old});
}

const DeviceRecord *BusSession::recordOf(const QString &port, const DeviceInfo &info) const
{
    const DeviceRecord *atEndpoint = nullptr;
    for (const auto &[id, record] : m_devices) {
        if (record.port != port)
            continue;
        const bool bothHaveSerials = !info.serialNumber.isEmpty() && !record.info.serialNumber.isEmpty();
        if (bothHaveSerials && record.info.serialNumber == info.serialNumber)
            return &record;
        // Another serial number on a shared address is a neighbour; on an address of its own, a replacement.
        if (!atEndpoint && record.info.endpoint.isSameDevice(info.endpoint)
            && !(bothHaveSerials && info.conflict))
            atEndpoint = &record;
    }
    return atEndpoint;
}

int BusSession::addDevice(const QString &port, const DeviceInfo &info, RecordState state)
{
    if (const DeviceRecord *known = recordOf(port, info)) {
        const int id = known->id;
        editDevice(id, [&](DeviceRecord &record) {
            const DeviceInfo old = std::exchange(record.info, info);
            record.state = state;
            // A scan that cannot recognise it does not undo the user's choice, unless it hears another name.
            if (isGenericModel(info.model) && old.chosenFor
                && (info.name.isEmpty() || info.name == old.chosenFor)) {
                record.info.model = old.model;
                record.info.chosenFor = old.chosenFor;
                record.info.isOverruled = old.isOverruled;
            }
            takeFromProject(record);
            if (record.info.model != old.model)
                record.assumption.clear();
            if (record.info.model == old.model && info.serialNumber.isEmpty())
                record.info.serialNumber = old.serialNumber;
            if (record.info.model == old.model && info.notes.isEmpty() && !old.notes.isEmpty())
                record.info.notes = old.notes;
        });
        return id;
    }
    // A port that this computer cannot name is listed all the same. Using it says what is wrong.
    if (!addPort(port) && !m_portOrder.contains(port)) {
        m_portOrder.append(port);
        emit portsChanged();
    }
    const int id = ++m_lastDeviceId;
    takeFromProject(m_devices[id] = {id, port, info, state});
    if (state == RecordState::Online)
        Journal::forPort(port).noteArrival(port, info);
    emit deviceAdded(id);
    return id;
}

void BusSession::editDevice(int id, const std::function<void(DeviceRecord &)> &edit)
{
    if (!m_devices.contains(id))
        return;
    const DeviceInfo before = m_devices[id].info;
    const bool wasOnline = m_devices[id].state == RecordState::Online;
    edit(m_devices[id]);
    const DeviceRecord &record = m_devices[id];
    if (record.state == RecordState::Online && (!wasOnline || record.info.endpoint != before.endpoint))
        Journal::forPort(record.port).noteArrival(record.port, record.info);
    if (record.state != RecordState::NotSeen
        && (record.info.endpoint != before.endpoint || record.info.model != before.model))
        replaceInStore(record.port, before.endpoint, record.info);
    if (keepsAlive(record.port))
        setKeepAlive(record.port, true);
    emit deviceChanged(id);
}

void BusSession::removeDevice(int id)
{
    if (m_devices.erase(id) > 0)
        emit deviceRemoved(id);
}

void BusSession::forgetDevice(int id)
{
    if (const DeviceRecord *record = device(id)) {
        const Endpoint endpoint = record->info.endpoint;
        replaceInStore(record->port, endpoint, {});
        std::ignore = m_store->chooseModel(record->port, endpoint, {}); // if it stays, it is only a hint
        if (const auto bus = unopenedBus(record->port))
            (*bus)->quirks()->edit(endpoint, [](KnownQuirks &known) { known = {known.manual}; });
    }
    removeDevice(id);
}

const DeviceRecord *BusSession::device(int id) const
{
    const auto found = m_devices.find(id);
    return found == m_devices.end() ? nullptr : &found->second;
}

const DeviceRecord *BusSession::deviceAt(const QString &port, const Endpoint &endpoint) const
{
    for (const auto &[id, record] : m_devices) {
        if (record.port == port && record.info.endpoint.isSameDevice(endpoint))
            return &record;
    }
    return nullptr;
}

QList<int> BusSession::devicesInOrder() const
{
    QList<int> ids;
    for (const auto &[id, record] : m_devices)
        ids.append(id);
    const auto rank = [this](int id) {
        const DeviceRecord &record = m_devices.at(id);
        return std::pair(m_portOrder.indexOf(record.port), record.info.endpoint.address);
    };
    std::stable_sort(ids.begin(), ids.end(), [&](int a, int b) { return rank(a) < rank(b); });
    return ids;
}

ProfileRef BusSession::profileOf(const DeviceRecord &record) const
{
    const auto profile = m_catalog->find(record.info.model);
    return profile ? *profile : m_catalog->generic(record.info.endpoint.protocol);
}

void BusSession::setState(int id, RecordState state)
{
    if (const DeviceRecord *record = device(id); record && record->state != state)
        editDevice(id, [state](DeviceRecord &changed) { changed.state = state; });
}

void BusSession::noteAnswer(int id)
{
    // An answer that is reported late does not outweigh the loss of the port.
    if (const DeviceRecord *record = device(id); record && !portProblem(record->port))
        setState(id, RecordState::Online);
}

void BusSession::noteSilence(int id)
{
    const DeviceRecord *record = device(id);
    if (record && !portProblem(record->port) && portMode(record->port) != PortMode::Listening
        && portMode(record->port) != PortMode::Serving)
        setState(id, RecordState::Silent);
}

// Only what happened on the line says anything about the device.
void BusSession::noteFailure(int id, const Error &error)
{
    if (isWrongModel(error))
        setState(id, RecordState::Displaced);
    else if (error.isLineFault())
        setState(id, RecordState::Silent);
    else if (error.kind == ErrorKind::Refused)
        setState(id, RecordState::Online);
    else if (error.kind == ErrorKind::PortLost)
        setState(id, RecordState::NotSeen);
}

void BusSession::noteReadings(int id, const Readings &readings)
{
    if (!device(id) || readings.values.isEmpty())
        return;
    if (readings.errors.size() < readings.values.size())
        setState(id, RecordState::Online);
    else
        noteFailure(id, readings.errors.first());

    const DeviceRecord *record = device(id);
    if (!record)
        return;
    const std::optional<double> watchdog = watchdogAfter(*record, readings.values);
    const QString name = profileOf(*record)->nameIn(readings.values).value_or(record->info.name);
    if (watchdog != record->watchdogSeconds || name != record->info.name) {
        editDevice(id, [&](DeviceRecord &changed) {
            changed.watchdogSeconds = watchdog;
            changed.info.name = name;
        });
    }
}

void BusSession::chooseModel(int id, const ProfileRef &model, bool overrules, QObject *context,
                             const std::function<void(const Status &)> &done)
{
    const DeviceRecord *record = device(id);
    if (!record)
        return inGui(context, done)(Status(noLongerListed()));
    // A listener cannot ask, so the model is checked when the device is next asked something.
    if (portMode(record->port) == PortMode::Listening) {
        editDevice(id, [&](DeviceRecord &changed) { changed.info.model = model->model; });
        return inGui(context, done)(Status());
    }
    const auto work = [model, overrules, info = record->info,
                       catalog = m_catalog](Bus &bus) -> Result<DeviceInfo> {
        PortMemory &memory = memoryOf(bus);
        if (model->isGeneric())
            MD_TRY(memory.store().chooseModel(memory.port(), info.endpoint, {}));
        MD_LET(chosen, confirmChoice(bus, *catalog, model, info, {.overrules = overrules}));
        return chosen->info();
    };
    run(record->port, BusWorker::Priority::User, this, work,
        [this, id, done, guard = QPointer<QObject>(context)](const Result<DeviceInfo> &chosen) {
            if (chosen) {
                editDevice(id, [&](DeviceRecord &changed) {
                    const Values notes = changed.info.model == chosen->model ? chosen->notes : Values();
                    changed.info = *chosen;
                    changed.info.notes = notes;
                    if (!isGenericModel(chosen->model))
                        takeFromProject(changed);
                    changed.state = RecordState::Online;
                });
                if (const DeviceRecord *record = device(id))
                    planChosenModel(m_project, record->port, *chosen);
            }
            if (guard)
                done(chosen ? Status() : fail(chosen.error()));
        });
}

void BusSession::runOnDevice(int id, QObject *context, const std::function<Status(Device &)> &job,
                             const std::function<void(const Status &)> &done)
{
    const DeviceRecord *record = device(id);
    if (!record)
        return inGui(context, done)(Status(noLongerListed()));
    struct Findings
    {
        DeviceInfo info;
        QString assumption;
        bool wasRenamed = false;
    };
    const auto after = std::make_shared<Findings>(Findings{record->info, record->assumption});
    const auto work = [job, after, catalog = m_catalog, profile = profileOf(*record)](Bus &bus) -> Status {
        MD_LET(opened,
               confirm(bus, *catalog, profile, after->info, {.ask = ConfirmOptions::Ask::UnlessJustSeen}));
        const QString name = opened->info().name;
        Status outcome = job(*opened);
        after->wasRenamed = opened->info().name != name;
        after->info = opened->info();
        after->assumption = opened->assumption();
        return outcome;
    };
    // Only what this job has changed is taken over: one that was queued before a move must not undo it.
    const auto finish = [this, id, done, after, before = record->info,
                         guard = QPointer<QObject>(context)](const Status &status) {
        const DeviceRecord *present = device(id);
        DeviceRecord changed = present ? *present : DeviceRecord();
        bool hasChanged = std::exchange(changed.assumption, after->assumption) != after->assumption;
        const auto takeOver = [&](auto member) {
            if (after->info.*member != before.*member) {
                changed.info.*member = after->info.*member;
                hasChanged = true;
            }
        };
        std::apply([&](auto... members) { (takeOver(members), ...); },
                   std::tuple(&DeviceInfo::endpoint, &DeviceInfo::name, &DeviceInfo::firmware,
                              &DeviceInfo::conflict, &DeviceInfo::inInit, &DeviceInfo::notes,
                              &DeviceInfo::chosenFor));
        if (hasChanged && present && present->info.model == before.model) {
            changed.state = status ? RecordState::Online : changed.state;
            // Only what was done to the device changes the project, never what was merely seen of it.
            const bool wasWrittenTo = after->info.endpoint != before.endpoint
                                      || after->info.notes != before.notes || after->wasRenamed;
            const ProjectDevice old{changed.tag, present->info};
            editDevice(id, [&](DeviceRecord &stored) {
                stored = changed;
                stored.info.endpoint = old.info.endpoint;
            });
            if (wasWrittenTo)
                noteMove(changed.port, old.tag, old.info.endpoint, changed.info);
        }
        if (status)
            setState(id, RecordState::Online);
        else
            noteFailure(id, status.error());
        if (guard)
            done(status);
    };
    run(record->port, BusWorker::Priority::User, this, work, finish);
}

} // namespace md
