#include "device/write/mover.h"

#include "device/identity/enumerator.h"
#include "device/identity/presence.h"
#include "device/identity/stored_device.h"
#include "device/profile/init_mode.h"
#include "device/write/comparison.h"
#include "device/write/relocation.h"

namespace md {

namespace {

using Waiting = Result<std::optional<Prompt>>;

class Mover
{
public:
    Mover(JobContext &context, ProfileRef profile, Move &move, const std::optional<Endpoint> &stop)
        : m_context(context), m_profile(std::move(profile)), m_move(move), m_current(move.device),
          m_stop(stop.value_or(move.to)), m_isLastLeg(!stop), m_wasRecorded(!move.id.isEmpty())
    {
    }

    Result<DeviceInfo> run()
    {
        constexpr int mostTries = 4;
        m_move.port = m_context.port();
        Status done = m_move.heading ? findAgain() : Status();
        for (int tried = 1; done; ++tried) {
            done = advance();
            if (done || tried == mostTries || !isWorthRetrying(done.error()))
                break;
            done = findAgain();
        }
        if (!done) {
            // It is known to be where it was, so there is nothing to resume.
            if (!m_wasRecorded && !m_mayHaveMoved)
                m_context.journal.forget(m_move);
            return fail(done.error());
        }
        m_current.serialNumber = m_move.device.serialNumber;
        const Endpoint from = std::exchange(m_move.device, m_current).endpoint;
        m_move.heading.reset();
        if (m_context.guide.onMoved)
            m_context.guide.onMoved(m_move.tag, from, m_current);
        if (!m_isLastLeg) {
            MD_TRY(m_context.journal.record(m_move));
            return m_current;
        }
        m_context.journal.forget(m_move);
        m_context.journal.noteArrival(m_move.port,
                                      m_current); // the write that began it has an entry of its own
        return m_current;
    }

private:
    QString name() const { return m_move.tag.isEmpty() ? m_profile->model : m_move.tag; }
    bool hasArrived() const { return !m_current.inInit && isSameEndpoint(m_current.endpoint, m_stop); }

    Result<std::unique_ptr<Device>> open() const
    {
        return confirm(m_context.bus, m_context.catalog, m_profile, m_current,
                       {.ask = ConfirmOptions::Ask::UnlessJustSeen});
    }

    bool isWorthRetrying(const Error &error)
    {
        return error.isLineFault() || error.kind == ErrorKind::PortLost || std::exchange(m_lostTrack, false);
    }

    // Each round writes what can be written from where the module is, then lets it get further.
    Status advance()
    {
        constexpr int mostRounds = 6;
        MD_TRY(leaveSharedAddress());
        for (int round = 0; round < mostRounds; ++round) {
            MD_TRY(m_context.yieldOrCancel());
            MD_TRY(checkKept());
            const Endpoint before = m_current.endpoint;
            const bool wasThere = hasArrived();
            if (!wasThere && !movesByCommand(*m_profile)) {
                MD_TRY(waitForSwitches());
                continue;
            }
            MD_LET(accepted, write());
            if (!accepted)
                MD_TRY(waitForInitWire());
            if (wasThere && hasArrived())
                return {};
            if (!hasArrived() && m_current.endpoint.protocol == before.protocol)
                MD_TRY(waitForPowerCycle());
        }
        return fail(ErrorKind::Failed, Tr::tr("%1 answers at %2 and does not get to %3.")
                                           .arg(name(), m_current.endpoint.text(), m_stop.text()));
    }

    // Ordinary requests would reach every module on the address, so the new address is given by serial
    // number.
    Status leaveSharedAddress()
    {
        const Enumerator *enumerator = enumeratorFor(m_current.endpoint.protocol);
        const int oldAddress = m_current.endpoint.address;
        if (!m_current.conflict || m_current.serialNumber.isEmpty() || !enumerator
            || oldAddress == m_stop.address)
            return {};
        MD_TRY(checkAddressFree(m_context.bus, m_current.endpoint, m_stop));
        MD_TRY(recordHeading());
        m_mayHaveMoved = true;
        MD_TRY(enumerator->writeAddress(m_context.bus, m_current, m_stop.address));
        m_current.endpoint.address = m_stop.address;
        m_current.conflict = false;
        m_context.log(m_move.title(), Tr::tr("address: %1 → %2 (by serial number %3)")
                                          .arg(oldAddress)
                                          .arg(m_stop.address)
                                          .arg(serialOnLabel(m_current)));
        return {};
    }

    Result<Values> writableNow() const
    {
        Values all = m_isLastLeg ? m_move.settings : Values();
        const Values link = linkValues(m_stop);
        for (auto entry = link.begin(); entry != link.end(); ++entry) {
            const SettingRef setting = m_profile->find(entry.key());
            if (setting && setting->writable
                && (entry.key() != "checksum" || m_stop.protocol->hasOptionalChecksum))
                all[entry.key()] = *entry;
        }
        Values wanted;
        for (auto entry = all.cbegin(); entry != all.cend(); ++entry) {
            MD_LET(setting, m_profile->resolve(entry.key()));
            // A live value would not outlast the power cycle.
            if (setting->protocols.contains(m_current.endpoint.protocol)
                && (setting->role != Setting::Role::Live || hasArrived()))
                wanted[setting->key] = *entry;
        }
        return wanted;
    }

    // What was read back before a power cycle must still be there after it.
    Status checkKept()
    {
        if (m_written.isEmpty())
            return {};
        MD_LET(device, open());
        MD_LET(comparison, compare(*device, m_written));
        for (const ComparedSetting &lost : comparison.inState(ComparedSetting::State::Differs)) {
            return fail(ErrorKind::Failed,
                        Tr::tr("%1 was acknowledged but not kept: it reads back as %2.")
                            .arg(lost.setting->name(), lost.setting->display(lost.actual)));
        }
        return {};
    }

    Status recordHeading()
    {
        if (m_move.id.isEmpty())
            MD_TRY(m_context.journal.settleEarlier(m_context.bus, m_move));
        m_move.heading = m_stop;
        return m_context.journal.record(m_move);
    }

    // False if the module wants INIT* grounded first.
    Result<bool> write()
    {
        MD_LET(wanted, writableNow());
        MD_LET(device, open());
        const auto report = writeDifferences(
            *device, wanted,
            {.beforeMove = [this](const DeviceInfo &, const Endpoint &) { return recordHeading(); },
             .agreesToDrive = m_context.agreesToDrive});
        m_current = device->info();
        m_move.device.notes = m_current.notes;
        const std::optional<Error> error = report ? report->error : report.error();
        const bool wantsInit = error && error->code == Error::NeedsInit;
        if (report)
            takeNote(*report, wantsInit);
        if (error && !wantsInit)
            return fail(*error);
        return !wantsInit;
    }

    void takeNote(ApplyReport report, bool wantsInit)
    {
        if (wantsInit)
            std::erase_if(report.outcomes, [](const Outcome &outcome) { return !outcome.changedDevice(); });
        for (const Outcome &outcome : report.outcomes) {
            const bool isLink = outcome.setting->role == Setting::Role::Link;
            const bool isInDoubt = outcome.state == Outcome::State::Failed && !outcome.after.isValid()
                                   && report.error->kind != ErrorKind::Refused;
            m_mayHaveMoved = m_mayHaveMoved || (isLink && (outcome.changedDevice() || isInDoubt));
            m_lostTrack = m_lostTrack || (isLink && isInDoubt);
            if (outcome.changedDevice() && outcome.after.isValid()
                && outcome.setting->role != Setting::Role::Live)
                m_written[outcome.setting->key] = outcome.wanted;
            if (outcome.changedDevice() && !outcome.note.isEmpty())
                m_context.note(QString("%1, %2: %3").arg(name(), outcome.setting->name(), outcome.note));
        }
        for (const QString &text : changeTexts(report))
            m_context.log(m_move.title(), text);
    }

    // Whether our module answers there; if so, that is where it is from now on.
    Result<bool> isAt(const Endpoint &endpoint)
    {
        MD_LET(found, m_context.identifyIfPresent(endpoint));
        MD_LET(device, found ? m_context.openIfModel(*found, m_current, m_current.name) : nullptr);
        if (device)
            m_current = device->info();
        return device != nullptr;
    }

    Status waitForInitWire()
    {
        const Prompt prompt = initWirePrompt(m_move.tag, *m_profile, m_current.endpoint);
        return m_context.waitWhile([&]() -> Waiting {
            MD_LET(isHere, isAt(m_current.endpoint));
            MD_LET(isInInit, !isHere && m_init ? isAt(*m_init) : false);
            MD_LET(accepted, isHere || isInInit ? write() : false);
            return accepted ? std::nullopt : std::optional(prompt);
        });
    }

    // What is stored may have been stored by someone else, and then nobody has looked at the new endpoint
    // yet.
    Status claimDestination()
    {
        if (m_move.heading && isSameEndpoint(*m_move.heading, m_stop))
            return {};
        MD_LET(device, open());
        MD_TRY(checkDestination(*device, m_stop));
        return recordHeading();
    }

    Status waitForPowerCycle()
    {
        MD_TRY(claimDestination());
        m_mayHaveMoved = true;
        const Endpoint before = m_current.endpoint;
        const bool wasInInit = m_current.inInit;
        const Prompt prompt = powerCyclePrompt(m_move.tag, *m_profile, before, m_stop);
        // After a change of protocol the checksum is whatever was stored long ago.
        Endpoint otherChecksum = m_stop;
        otherChecksum.checksum = !m_stop.checksum;
        const bool checksumIsOpen =
            m_stop.protocol->hasOptionalChecksum && !before.protocol->hasOptionalChecksum;
        return m_context.waitWhile([&]() -> Waiting {
            MD_LET(arrived, isAt(m_stop));
            MD_LET(nearly, !arrived && checksumIsOpen ? isAt(otherChecksum) : false);
            if (nearly && m_move.keepsStoredChecksum)
                m_move.to = m_stop = otherChecksum;
            if (arrived || nearly)
                return std::nullopt;
            MD_LET(stillThere, m_context.identifyIfPresent(before));
            if (stillThere)
                return prompt;
            MD_LET(inInit, m_init && !wasInInit ? m_context.identifyIfPresent(*m_init) : std::nullopt);
            // It may just as well be the next module, connected early, so nothing is written to it.
            MD_LET(atOld, m_context.identifyIfPresent(m_move.device.endpoint));
            Prompt other = prompt;
            if (inInit) {
                other.from = m_init;
                other.text =
                    Tr::tr(
                        "INIT* of %1 is still grounded. Take the wire off, then switch the module off and on.")
                        .arg(name());
            } else if (atOld && !isSameEndpoint(before, m_move.device.endpoint)) {
                other.text =
                    Tr::tr("A module answers at %1 again. If it is %2, it has not kept its settings.")
                        .arg(m_move.device.endpoint.text(), name());
            }
            return other;
        });
    }

    Status waitForSwitches()
    {
        if (!m_move.heading) {
            MD_LET(occupant, m_context.identifyIfPresent(m_stop, 2));
            if (occupant && !m_stop.isSameDevice(m_current.endpoint)) {
                return fail(ErrorKind::Conflict,
                            Tr::tr("%1 already answers at %2.").arg(occupant->model, m_stop.text()),
                            Tr::tr("Choose a free address, or move that device first."));
            }
        }
        MD_TRY(recordHeading());
        m_mayHaveMoved = true;
        const Endpoint before = m_current.endpoint;
        Prompt prompt = switchesPrompt(m_move.tag, *m_profile, m_stop);
        prompt.from = before;
        MD_TRY(m_context.waitWhile([&]() -> Waiting {
            MD_LET(arrived, isAt(m_stop));
            return arrived ? std::nullopt : std::optional(prompt);
        }));
        m_context.log(m_move.title(),
                      Tr::tr("Set by hand: %1 → %2").arg(before.text(), m_current.endpoint.text()));
        return {};
    }

    Status findAgain()
    {
        // Some modules are silent for a while after a write, and nobody need be called for that.
        const Time quietUntil = m_context.bus.clock().now() + m_profile->settleTime;
        return m_context.waitWhile([&]() -> Waiting {
            Result<MoveStatus> seen = findModule(m_context, m_move);
            while (seen && seen->state == MoveStatus::State::Lost && m_context.bus.clock().now() < quietUntil)
                seen = findModule(m_context, m_move);
            MD_TRY(seen);
            if (seen->state == MoveStatus::State::Lost) {
                return Prompt{Prompt::Kind::Lost,
                              seen->text(m_move),
                              {Tr::tr("Check its power and wiring, or switch it off and on.")},
                              m_move.tag,
                              m_move.device.endpoint};
            }
            if (m_move.heading)
                m_context.note(seen->text(m_move));
            m_current = seen->device;
            return std::nullopt;
        });
    }

    JobContext &m_context;
    ProfileRef m_profile;
    Move &m_move; // its device stays where the leg began: together with the heading that spans every endpoint
    DeviceInfo m_current; // where it answers now
    Endpoint m_stop;
    std::optional<Endpoint> m_init = initEndpoint(*m_profile);
    bool m_isLastLeg;
    bool m_wasRecorded;
    bool m_mayHaveMoved = false;
    bool m_lostTrack = false;
    Values m_written;
};

} // namespace

std::optional<Move> remainingMove(const Profile &profile, const DeviceInfo &device, const Values &stored,
                                  const Values &wanted, const Result<ApplyReport> &report)
{
    const std::optional<Error> error = report ? report->error : report.error();
    bool needsHands = error ? needsInit(*error) : device.inInit;
    Values unwritten = wanted;
    for (const Outcome &outcome : report.value_or(ApplyReport()).outcomes) {
        needsHands = needsHands || outcome.state == Outcome::State::Stored;
        if (outcome.succeeded())
            unwritten.remove(outcome.setting->key);
    }
    Values link = stored;
    link.insert(wanted);
    Move move{.device = device, .to = withLinkValues(device.endpoint, link)};
    if (!needsHands || (device.inInit && move.to.address == initAddress))
        return {};
    move.keepsStoredChecksum = !wanted.contains("checksum");
    for (auto entry = unwritten.cbegin(); entry != unwritten.cend(); ++entry) {
        const SettingRef setting = profile.find(entry.key());
        if (!setting || setting->role != Setting::Role::Link)
            move.settings[entry.key()] = *entry;
    }
    return move;
}

Result<DeviceInfo> carryOut(JobContext &context, Move &move, const std::optional<Endpoint> &stop)
{
    MD_LET(profile, context.catalog.find(move.device.model));
    return Mover(context, profile, move, stop).run();
}

} // namespace md
