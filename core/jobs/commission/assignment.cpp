#include "jobs/commission/assignment.h"

#include "device/identity/enumerator.h"
#include "device/identity/presence.h"
#include "jobs/commission/address_rules.h"
#include "jobs/commission/new_module_detector.h"

namespace md {

namespace {

using RowState = Assigned::State;

class Wizard
{
public:
    Wizard(JobContext &context, const Assignment &assignment,
           const std::function<void(const Assigned &)> &onRow)
        : m_context(context), m_assignment(assignment), m_onRow(onRow), m_detector(context, assignment),
          m_rows(assignment.plan), m_states(m_rows.size(), RowState::Waiting)
    {
    }

    Status run()
    {
        Status done = commissionAll();
        // Nobody is left to wait for them, and they belong to a working installation.
        for (const ProjectDevice &device : m_disconnected)
            m_context.note(Tr::tr("Connect %1 again.").arg(device.title()));
        return done;
    }

private:
    Status commissionAll()
    {
        MD_TRY(finishInterrupted());
        MD_TRY(survey());
        if (m_assignment.sequence)
            MD_TRY(checkFirstAddress(*m_assignment.sequence));
        MD_TRY(disconnectModulesInService());
        m_start = m_context.bus.clock().now();
        if (m_assignment.sequence)
            MD_TRY(runSequence(*m_assignment.sequence));
        // New modules arrive on the factory address, so it is given out last.
        for (const bool last : {false, true}) {
            for (std::size_t index = 0; index < m_rows.size(); ++index) {
                if (m_states[index] == RowState::Waiting && goesLast(m_rows[index]) == last)
                    MD_TRY(commission(index));
            }
        }
        while (!m_disconnected.empty()) {
            MD_TRY(m_detector.waitUntilBack(m_disconnected.front()));
            m_disconnected.erase(m_disconnected.begin());
        }
        return {};
    }

    bool goesLast(const PlanRow &row) const
    {
        return m_detector.isFactoryAddress(row.address()) && !row.endpoint().protocol->needsOwnLine;
    }

    static bool arrivesNew(const PlanRow &row) { return !row.profile || movesByCommand(*row.profile); }

    void report(std::size_t index, RowState state, const std::optional<DeviceInfo> &found = {},
                const QString &note = {})
    {
        m_states[index] = state;
        Assigned assigned{index, state, m_rows[index].toDevice(), note};
        if (found)
            assigned.device.info = *found;
        if (assigned.isInPlace())
            assigned.device.commissioned = QDateTime::currentDateTime();
        if (m_onRow)
            m_onRow(assigned);
    }

    void reportProgress(const QString &stage) const
    {
        const auto isOpen = [](RowState state) {
            return state == RowState::Waiting || state == RowState::Current;
        };
        const auto finished = std::count_if(m_states.begin(), m_states.end(), std::not_fn(isOpen));
        const auto total =
            m_assignment.sequence ? m_assignment.sequence->count.value_or(0) : std::ssize(m_rows);
        Progress progress{stage, total > 0 ? static_cast<double>(finished) / static_cast<double>(total) : 0};
        if (m_worked > 0 && total > 0) {
            progress.left = std::chrono::ceil<std::chrono::seconds>((m_context.bus.clock().now() - m_start)
                                                                    * (total - finished) / m_worked);
        }
        m_context.guide.control.report(progress);
    }

    Status finishInterrupted()
    {
        for (Move &move : m_context.journal.pending(m_context.port())) {
            const auto row = std::find_if(m_rows.begin(), m_rows.end(), [&](const PlanRow &planned) {
                return planned.profile->model == move.device.model && planned.address() == move.to.address;
            });
            const bool wasNew = move.heading && m_detector.watches(move.device.endpoint);
            if (wasNew && row != m_rows.end()) {
                move.to = withLinkValues(move.to, row->link);
                move.settings = row->settings;
                MD_TRY(finish(row - m_rows.begin(), move));
            } else if (wasNew && m_assignment.sequence) {
                MD_TRY(finishUnplanned(move));
            } else {
                m_takenByMoves << move.to.address;
            }
        }
        return {};
    }

    // One that has not left the factory address simply counts as the next new module.
    Status finishUnplanned(Move &move)
    {
        MD_LET(seen, findModule(m_context, move));
        if (seen.state == MoveStatus::State::Lost) {
            m_context.note(seen.text(move));
            m_takenByMoves << move.to.address;
        } else if (m_detector.watches(seen.device.endpoint)) {
            m_context.journal.forget(move);
        } else {
            MD_LET(profile, m_context.catalog.find(move.device.model));
            m_rows.push_back({move.tag, profile, linkValues(move.to), move.settings});
            m_states.push_back(RowState::Waiting);
            m_takenByMoves << move.to.address;
            MD_TRY(finish(m_rows.size() - 1, move));
        }
        return {};
    }

    // The keys in which a module of the right model differs from its row.
    static Result<QStringList> differingKeys(const PlanRow &row, Device &module)
    {
        MD_LET(comparison, compare(module, row.settings));
        QStringList keys;
        for (const ComparedSetting &compared : comparison.inState(ComparedSetting::State::Differs)) {
            if (compared.setting->role != Setting::Role::Live)
                keys.append(compared.setting->key);
        }
        return keys;
    }

    // Why the row's address cannot be given out; empty if it can.
    Result<QString> surveyRow(std::size_t index)
    {
        const PlanRow &row = m_rows[index];
        MD_LET(found, m_context.identifyIfPresent(row.endpoint()));
        if (!found)
            return QString();
        if (m_assignment.isReplacement && arrivesNew(row))
            return Tr::tr("A module still answers at %1. Disconnect the old one first.")
                .arg(row.endpoint().text());
        MD_LET(module, m_detector.openAsRows(row, *found));
        if (!module) {
            return found->conflict
                       ? Tr::tr("More than one device answers at %1.").arg(row.endpoint().text())
                       : Tr::tr("%1 already answers at %2.").arg(found->model, row.endpoint().text());
        }
        DeviceInfo present = module->info();
        present.serialNumber = row.serialNumber;
        MD_LET(isTheOne, row.serialNumber.isEmpty() ? true : isAtAddress(m_context.bus, present));
        if (!isTheOne)
            return Tr::tr("A module with another serial number answers at %1.").arg(row.endpoint().text());
        MD_LET(keys, differingKeys(row, *module));
        if (keys.isEmpty() && !m_assignment.updatesPresent)
            report(index, RowState::AlreadyThere, present);
        else if (m_assignment.updatesPresent || !arrivesNew(row))
            m_present[index] = present;
        else
            return Tr::tr("A module of this model is there already, with other settings: %1.")
                .arg(keys.join(", "));
        return QString();
    }

    Status survey()
    {
        QStringList refusals;
        for (std::size_t index = 0; index < m_rows.size(); ++index) {
            // What answers at a factory endpoint is dealt with when the row's turn comes.
            if (m_states[index] != RowState::Waiting || m_detector.watches(m_rows[index].endpoint()))
                continue;
            MD_TRY(m_context.yieldOrCancel());
            reportProgress(Tr::tr("Checking %1").arg(m_rows[index].title()));
            MD_LET(refusal, m_takenByMoves.contains(m_rows[index].address()) ? Tr::tr(
                                "An unfinished move leads to this address. Resume or forget it first.")
                                                                             : surveyRow(index));
            if (refusal.isEmpty())
                continue;
            refusals.append(m_rows[index].title() + ": " + refusal);
            report(index, RowState::Failed, {}, refusal);
        }
        if (refusals.isEmpty())
            return {};
        return fail(ErrorKind::Conflict, Tr::tr("These addresses are taken:") + '\n' + refusals.join('\n'));
    }

    // Modules that are at work where new ones arrive: known from the project, or from an earlier run.
    Result<std::vector<ProjectDevice>> modulesInService()
    {
        std::vector<ProjectDevice> found;
        for (const ProjectDevice &device : m_assignment.known) {
            const bool isPlanned = std::any_of(m_rows.begin(), m_rows.end(),
                                               [&](const PlanRow &row) { return isEntryOf(row, device); });
            if (m_detector.watches(device.info.endpoint)
                && (isPlanned ? device.wasSeen() && !m_assignment.isReplacement : keepsItsAddress(device)))
                found.push_back(device);
        }
        const bool hasRunBefore =
            std::count(m_states.begin(), m_states.end(), RowState::AlreadyThere) > 0 || !m_present.empty();
        if (!hasRunBefore || !found.empty())
            return found;
        for (const PlanRow &row : m_rows) {
            MD_LET(there, m_detector.watches(row.endpoint()) ? m_context.identifyIfPresent(row.endpoint(), 2)
                                                             : std::nullopt);
            MD_LET(module, there ? m_detector.openAsRows(row, *there) : nullptr);
            MD_LET(keys, module ? differingKeys(row, *module) : QStringList());
            if (there && (there->conflict || module) && keys.isEmpty())
                found.push_back(row.toDevice());
        }
        return found;
    }

    Status disconnectModulesInService()
    {
        MD_LET(atWork, modulesInService());
        for (const ProjectDevice &device : atWork) {
            const Endpoint &endpoint = device.info.endpoint;
            bool isNeeded = m_assignment.sequence
                            && (!m_assignment.sequence->model
                                || isSameEndpoint(m_assignment.sequence->model->factory, endpoint));
            std::optional<std::size_t> ownRow;
            for (std::size_t index = 0; index < m_rows.size(); ++index) {
                if (isEntryOf(m_rows[index], device) && isSameEndpoint(m_rows[index].endpoint(), endpoint))
                    ownRow = index;
                else if (m_states[index] == RowState::Waiting && !m_present.contains(index)
                         && arrivesNew(m_rows[index]))
                    isNeeded = isNeeded || isSameEndpoint(m_rows[index].profile->factory, endpoint);
            }
            MD_LET(there, m_context.identifyIfPresent(endpoint, 2));
            if (!there
                || (!there->conflict && there->model != device.info.model
                    && isRecognised(m_context.catalog, *there)))
                continue;
            if (isNeeded) {
                MD_TRY(m_detector.waitUntilGone(device));
                if (!ownRow)
                    m_disconnected.push_back(device);
            } else if (!ownRow || !there->conflict) {
                m_detector.ignore(endpoint);
                if (ownRow)
                    m_present[*ownRow] = m_detector.asRows(m_rows[*ownRow], *there);
            }
        }
        return {};
    }

    // Why the address cannot be given out; empty if it can.
    Result<QString> obstacleAt(const PlanRow &row)
    {
        if (const QString reason = reservationOf(row, m_assignment); !reason.isEmpty())
            return reason;
        const QString taken = Tr::tr("Address %1 is taken.").arg(addressText(row.address()));
        if (m_takenByMoves.contains(row.address()))
            return taken;
        for (const Endpoint &endpoint : endpointsToBeFree(row, m_context.catalog)) {
            MD_LET(occupied, m_detector.watches(endpoint) ? false : isOccupied(m_context.bus, endpoint));
            if (occupied)
                return taken;
        }
        return QString();
    }

    Status checkFirstAddress(const Sequence &sequence)
    {
        // After an interrupted run the first addresses are the run's own.
        if (!m_rows.empty())
            return {};
        MD_LET(obstacle, obstacleAt(sequenceRow(sequence, sequence.firstAddress)));
        if (obstacle.isEmpty())
            return {};
        return fail(ErrorKind::Conflict, obstacle, Tr::tr("Choose another first address."));
    }

    Status runSequence(const Sequence &sequence)
    {
        std::optional<int> keptForLast;
        int address = sequence.firstAddress;
        while (!sequence.count || std::ssize(m_rows) + (keptForLast ? 1 : 0) < *sequence.count) {
            if (address > highestSequenceAddress)
                return fail(ErrorKind::Failed,
                            Tr::tr("There are no more addresses up to %1.").arg(highestSequenceAddress));
            const PlanRow row = sequenceRow(sequence, address++);
            if (goesLast(row) && !sequence.count) {
                m_context.note(
                    Tr::tr("Address %1 stays free for new modules to arrive on.").arg(row.address()));
                continue;
            }
            MD_TRY(m_context.yieldOrCancel());
            const bool isChecked = row.address() == sequence.firstAddress && m_rows.empty();
            MD_LET(obstacle, isChecked ? QString() : obstacleAt(row));
            if (!obstacle.isEmpty()) {
                m_context.note(obstacle + ' ' + Tr::tr("It is passed over."));
            } else if (goesLast(row) && !keptForLast) {
                keptForLast = row.address();
            } else if (!goesLast(row)) {
                m_rows.push_back(row);
                m_states.push_back(RowState::Waiting);
                MD_TRY(commission(m_rows.size() - 1));
            }
        }
        if (keptForLast) {
            m_rows.push_back(sequenceRow(sequence, *keptForLast));
            m_states.push_back(RowState::Waiting);
        }
        return {};
    }

    // In INIT the settings in force are not the stored ones, and it is those that are to be left alone.
    Result<Endpoint> destinationOf(const PlanRow &row, const DeviceInfo &module)
    {
        MD_LET(profile, m_context.catalog.find(module.model));
        const auto readStored = [](const auto &device) { return device->get({"baud", "checksum"}); };
        MD_LET(stored, module.inInit ? m_context.open(module).and_then(readStored) : Values());
        return withLinkFor(*profile, withLinkValues(module.endpoint, stored), row.link);
    }

    Status commission(std::size_t index)
    {
        const PlanRow &row = m_rows[index];
        *m_assignment.skip = false; // one that came too late was meant for the row before
        report(index, RowState::Current);
        reportProgress(row.title());
        const auto present = m_present.find(index);
        MD_LET(module, present != m_present.end() ? std::optional(present->second)
                       : arrivesNew(row)          ? m_detector.waitFor(row)
                                                  : m_detector.waitAtItsEndpoint(row));
        if (!module) {
            report(index, RowState::Skipped);
            return arrivesNew(row) ? m_detector.waitUntilEmpty() : Status();
        }
        if (!module->serialNumber.isEmpty() && row.serialNumber.isEmpty())
            m_context.note(Tr::tr("Address %1 goes to the module with serial number %2.")
                               .arg(row.address())
                               .arg(serialOnLabel(*module)));
        if (row.profile && module->model != row.profile->model)
            module = m_detector.asRows(row, *module);
        MD_LET(to, destinationOf(row, *module));
        Move move{row.tag, *module, to, row.settings};
        MD_TRY(finish(index, move));
        ++m_worked;
        return {};
    }

    Status finish(std::size_t index, Move &move)
    {
        report(index, RowState::Current, DeviceInfo{move.to, move.device.model});
        auto arrived = carryOut(m_context, move);
        if (arrived) {
            report(index, RowState::Done, *arrived);
            return {};
        }
        Error &error = arrived.error();
        if (error.kind == ErrorKind::Cancelled)
            return fail(error);
        report(index, RowState::Failed, DeviceInfo{move.to, move.device.model}, error.text());
        return fail(error.kind == ErrorKind::InvalidInput ? ErrorKind::Failed : error.kind,
                    m_rows[index].title() + ": " + error.message, error.remedy);
    }

    JobContext &m_context;
    const Assignment &m_assignment;
    const std::function<void(const Assigned &)> &m_onRow;
    NewModuleDetector m_detector;
    Plan m_rows;
    std::vector<RowState> m_states;
    std::map<std::size_t, DeviceInfo> m_present; // rows whose module is at its address already
    std::vector<ProjectDevice> m_disconnected;
    QSet<int> m_takenByMoves; // to moves that are not this run's
    Time m_start{};
    int m_worked = 0;
};

} // namespace

QString Assigned::stateKey() const
{
    constexpr const char *keys[] = {"waiting", "current", "done", "already-there", "skipped", "failed"};
    return keys[static_cast<int>(state)];
}

QString Assigned::stateText() const
{
    const QString texts[] = {Tr::tr("waiting"),          Tr::tr("in hand"), Tr::tr("done"),
                             Tr::tr("already in place"), Tr::tr("skipped"), Tr::tr("failed")};
    return texts[static_cast<int>(state)];
}

bool isNormalEnd(const JobContext &context, const Assignment &assignment, const Status &outcome)
{
    return outcome
           || (outcome.error().kind == ErrorKind::Cancelled && assignment.sequence
               && !assignment.sequence->count && context.journal.pending(context.port()).empty());
}

Status assign(JobContext &context, const Assignment &assignment,
              const std::function<void(const Assigned &)> &onRow)
{
    MD_TRY(checkAssignment(assignment, context.catalog));
    MD_TRY(context.bus.wire().open());
    return Wizard(context, assignment, onRow).run();
}

} // namespace md
