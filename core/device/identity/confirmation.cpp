#include "device/identity/confirmation.h"

#include "base/text.h"
#include "device/family.h"
#include "device/firmware/method.h"
#include "device/identity/identify.h"
#include "device/identity/port_memory.h"
#include "device/identity/recognition.h"
#include "device/profile/mapping.h"
#include "device/write/job_context.h"

namespace md {

namespace {

using Ask = ConfirmOptions::Ask;
using Fit = ConfirmOptions::Fit;

// The steps of one job follow each other this closely, and share one look at the device.
constexpr Duration justNow = 5s;
// An exchange between two polls that are closer than this shows as a silence.
constexpr Duration longestPollingPause = 30s;

bool needsNoModel(const Profile &profile, const Endpoint &device)
{
    return profile.isGeneric() && !device.protocol->needsModelToRead;
}

Identification *recentSighting(Bus &bus, const Endpoint &device, Ask ask)
{
    if (ask == Ask::Always)
        return nullptr;
    Identification *sighting = memoryOf(bus).sightingOf(device, longestPollingPause);
    // Neither the wrong device nor a second one on the address is likely to stay.
    if (sighting && (ask == Ask::UnlessJustSeen || sighting->wasRefused))
        return sighting->found.conflict ? nullptr : memoryOf(bus).sightingOf(device, justNow);
    return sighting;
}

Failure refusal(const QString &message)
{
    return fail(ErrorKind::Failed, message,
                Tr::tr("The same command means different things to them, so none was sent."),
                Error::WrongModel);
}

QString identityText(const QString &identity)
{
    return identity.isEmpty() ? Tr::tr("a device that gives no name") : safeToShowOnOneLine(identity);
}

class Confirmer
{
public:
    Confirmer(Bus &bus, const Catalog &catalog, const Profile &profile, const DeviceInfo &expected,
              const ConfirmOptions &options)
        : m_bus(bus), m_catalog(catalog), m_profile(profile), m_expected(expected), m_options(options)
    {
    }

    // The device as it is now, under the expected model.
    Result<DeviceInfo> run()
    {
        MD_LET(sighting, look());
        const DeviceInfo &found = sighting->found;
        const Failure conflict = fail(
            ErrorKind::Conflict, Tr::tr("More than one device answers at %1.").arg(found.endpoint.text()),
            Tr::tr("Disconnect all but one, give it another address, then connect the next."));
        if (found.conflict && m_options.fit == Fit::Exact)
            return conflict;
        if (found.conflict && m_hasAsked)
            MD_TRY(checkSafeToRead(m_bus, found));
        // Several devices at once can be read if they pass for the model. A write fails by itself.
        const Status judged = judge(*sighting);
        sighting->wasRefused = !judged;
        if (!judged && found.conflict && !found.endpoint.protocol->needsModelToRead
            && isWrongModel(judged.error()))
            return conflict;
        MD_TRY(judged);
        DeviceInfo info = m_expected;
        info.endpoint.framing = found.endpoint.framing;
        info.conflict = found.conflict;
        info.inInit = found.inInit;
        for (const auto member : {&DeviceInfo::name, &DeviceInfo::firmware, &DeviceInfo::probeKey}) {
            if (!(found.*member).isEmpty())
                info.*member = found.*member;
        }
        return info;
    }

    QString assumption;

private:
    Result<Identification *> look()
    {
        Identification *sighting = recentSighting(m_bus, m_expected.endpoint, m_options.ask);
        if (!sighting)
            return ask();
        if (!sighting->isThorough && !m_profile.isGeneric() && !isRecognised(m_catalog, sighting->found)) {
            MD_LET(recognition, recognise(m_bus, m_catalog, sighting->found, IdentifyEffort::Identities));
            recognition.applyTo(sighting->found);
            sighting->isThorough = true;
        }
        return sighting;
    }

    Result<Identification *> ask()
    {
        m_hasAsked = true;
        const Endpoint &endpoint = m_expected.endpoint;
        // Some devices ignore every identifying read. That one was there all the while is shown beforehand.
        const bool mayBeDeaf = !m_profile.isGeneric() && !canBeRecognised(m_profile);
        const Status answers = mayBeDeaf || m_bus.wire().isGateway() ? answersItsOwnReads() : Status();
        // Through a gateway each further silence would cost seconds.
        if (!answers && (answers.error().stopsJob() || m_bus.wire().isGateway()))
            return fail(answers.error());
        auto found = identifyAnyFraming(m_bus, m_catalog, endpoint);
        if (!found && found.error().kind == ErrorKind::Silence && mayBeDeaf && answers)
            found = DeviceInfo{endpoint, m_catalog.generic(endpoint.protocol)->model};
        MD_TRY(found);
        return &memoryOf(m_bus).noteSighting(*found, true);
    }

    Status answersItsOwnReads()
    {
        DeviceInfo info = m_expected;
        const auto driver = findDriver(m_profile.driver, info.endpoint.protocol)(m_bus, m_profile, info);
        Status answered = driver->ping({.attempts = 2});
        if (answered || answered.error().stopsJob() || info.endpoint.protocol->needsModelToRead)
            return answered;
        SettingList wanted = m_profile.select(m_options.keys, info.endpoint.protocol).value_or(SettingList());
        std::erase_if(wanted,
                      [](const SettingRef &setting) { return !setting->readable || setting->onlyWhenNamed; });
        if (wanted.empty() || (m_options.keys.isEmpty() && wanted.size() == 1))
            return answered;
        Readings readings;
        driver->read({wanted.back()}, {.attempts = 2}, readings);
        return readings.showLife() ? Status() : answered;
    }

    Status judge(Identification &sighting)
    {
        const DeviceInfo &found = sighting.found;
        if (m_profile.isGeneric() || found.model == m_profile.model)
            return {};
        const QString identity = identityOf(found);
        if (m_expected.isOverruled && m_expected.chosenFor == identity) {
            assumption = Tr::tr("The device is used as %1 on your word alone.").arg(m_profile.model);
            return {};
        }
        const ModelMatch match = matchModel(m_catalog, found, m_profile, m_expected.name);
        if (match == ModelMatch::Different
            || (match == ModelMatch::Compatible && m_options.fit == Fit::Exact))
            return isAnother(identity);
        if (isRecognised(m_catalog, found) && areVariants(m_catalog, found, m_profile))
            return {};
        if (const auto before = identityWhenNoted(found); before && *before != identity) {
            return refusal(Tr::tr("The device at %1 is %2, and the model %3 was noted for %4.")
                               .arg(found.endpoint.text(), identityText(identity), m_profile.model,
                                    identityText(*before)));
        }
        if (!sighting.fitsModel.contains(m_profile.model)) {
            MD_LET(fitting, fits(found));
            sighting.fitsModel[m_profile.model] = fitting;
            memoryOf(m_bus).noteAnswer(found.endpoint);
        }
        if (!sighting.fitsModel[m_profile.model])
            return isAnother(identity);
        assumption =
            identity.isEmpty()
                ? Tr::tr("The device cannot say which model it is, and is taken for %1.").arg(m_profile.model)
                : Tr::tr("The device calls itself %1, and is taken for %2.")
                      .arg(identityText(identity), m_profile.model);
        return {};
    }

    std::optional<QString> identityWhenNoted(const DeviceInfo &found) const
    {
        if (m_expected.chosenFor)
            return m_expected.chosenFor;
        // A name that was read from the profile's own register is not the one that identification hears.
        const bool isComparable =
            found.endpoint.protocol->needsModelToRead || !m_profile.thatTells(Setting::Tells::Name);
        if (m_expected.name.isEmpty() || m_expected.name == found.name || !isComparable)
            return {};
        return m_expected.name;
    }

    Result<bool> fits(const DeviceInfo &found)
    {
        const Endpoint &endpoint = found.endpoint;
        const Mapping &mapping = *endpoint.protocol->mapping;
        // A gateway may renumber its devices, and a reserved address is nobody's own.
        QList<int> addresses;
        if (!m_bus.wire().isGateway() && !isReservedAddress(endpoint.protocol, endpoint.address)) {
            addresses << endpoint.address;
            // It may have stored an address that waits for a power cycle.
            const QString port = memoryOf(m_bus).port();
            for (const Move &move : Journal::forPort(port).pending(port)) {
                if (move.heading && move.device.endpoint.address == endpoint.address)
                    addresses << move.heading->address;
            }
        }
        MD_LET(hasItsShape, mapping.fits(m_bus, m_catalog, m_profile, endpoint, addresses));
        // A family's loader knows modules that are newer than its profile.
        for (const Family &family : allFamilies()) {
            for (const firmware::Method *method : family.firmwareMethods) {
                if (!hasItsShape && method->facts().key == m_profile.model)
                    return method->recognise(m_bus, endpoint).map([](const auto &version) {
                        return version.has_value();
                    });
            }
        }
        return hasItsShape;
    }

    Failure isAnother(const QString &identity) const
    {
        const QString place = m_expected.endpoint.text();
        if (identity.isEmpty())
            return refusal(Tr::tr("The device at %1 gives no name, and does not answer as %2 does.")
                               .arg(place, m_profile.model));
        return refusal(
            Tr::tr("The device at %1 is %2, not %3.").arg(place, identityText(identity), m_profile.model));
    }

    Bus &m_bus;
    const Catalog &m_catalog;
    const Profile &m_profile;
    const DeviceInfo &m_expected;
    const ConfirmOptions &m_options;
    bool m_hasAsked = false;
};

} // namespace

Result<std::unique_ptr<Device>> confirm(Bus &bus, const Catalog &catalog, const ProfileRef &profile,
                                        const DeviceInfo &expected, const ConfirmOptions &options)
{
    MD_TRY(checkSpeaks(*profile, expected.endpoint.protocol));
    Confirmer confirmer(bus, catalog, *profile, expected, options);
    MD_LET(info, needsNoModel(*profile, expected.endpoint) && options.fit != Fit::Exact ? expected
                                                                                        : confirmer.run());
    return std::unique_ptr<Device>(new Device(bus, catalog, profile, info, confirmer.assumption));
}

Result<std::unique_ptr<Device>> confirm(Bus &bus, const Catalog &catalog, const DeviceInfo &expected,
                                        const ConfirmOptions &options)
{
    MD_LET(profile, catalog.find(expected.model));
    return confirm(bus, catalog, profile, expected, options);
}

bool needsAsking(Bus &bus, const Profile &profile, const Endpoint &device, ConfirmOptions::Ask ask)
{
    return !needsNoModel(profile, device) && !recentSighting(bus, device, ask);
}

Status knock(Bus &bus, const Profile &profile, DeviceInfo device, const RequestOptions &options)
{
    MD_TRY(checkSpeaks(profile, device.endpoint.protocol));
    device.endpoint.isBehindGateway = bus.wire().isGateway();
    return findDriver(profile.driver, device.endpoint.protocol)(bus, profile, device)->ping(options);
}

Result<std::unique_ptr<Device>> confirmChoice(Bus &bus, const Catalog &catalog, const ProfileRef &model,
                                              DeviceInfo device, const ChoiceOptions &options)
{
    const ConfirmOptions justSeen{.ask = Ask::UnlessJustSeen, .keys = options.keys};
    // Whatever was noted of the device before, the user is looking at the one that is there now.
    device.model = model->model;
    device.name.clear();
    device.chosenFor.reset();
    device.isOverruled = false;
    auto plain = confirm(bus, catalog, model, device, justSeen);
    device.isOverruled = !plain && isWrongModel(plain.error()) && options.overrules;
    PortMemory &memory = memoryOf(bus);
    const Identification *sighting = memory.sightingOf(device.endpoint, Duration::max());
    if (!sighting || (!device.isOverruled && (!plain || (*plain)->assumption().isEmpty())))
        return plain;

    device.chosenFor = identityOf(sighting->found);
    MD_LET(chosen, confirm(bus, catalog, model, device, justSeen));
    const Status stored = device.isOverruled
                              ? Status()
                              : memory.store().chooseModel(memory.port(), device.endpoint,
                                                           ModelChoice{device.model, device.chosenFor});
    if (options.onNote) {
        options.onNote(chosen->assumption());
        if (!stored)
            options.onNote(Tr::tr("The model is not remembered for next time.") + ' '
                           + stored.error().text());
    }
    return std::move(chosen);
}

DeviceInfo chosenAs(DeviceInfo found, const Profile &model)
{
    if (found.model != model.model && !found.chosenFor)
        found.chosenFor = identityOf(found);
    found.model = model.model;
    return found;
}

Result<DeviceInfo> withChosenModel(Bus &bus, const Catalog &catalog, const DeviceInfo &found)
{
    PortMemory &memory = memoryOf(bus);
    const auto choice = isRecognised(catalog, found) || found.conflict
                            ? std::nullopt
                            : memory.store().chosenModel(memory.port(), found.endpoint);
    const ProfileRef profile =
        choice && !choice->renamedTo ? catalog.find(choice->model).value_or(nullptr) : nullptr;
    if (!profile || !profile->protocols.contains(found.endpoint.protocol))
        return found;
    DeviceInfo expected = found;
    expected.model = profile->model;
    expected.chosenFor = choice->chosenFor;
    MD_LET(device, confirm(bus, catalog, profile, expected, {.ask = Ask::UnlessJustSeen}));
    DeviceInfo chosen = device->info();
    chosen.chosenFor = choice->chosenFor.value_or(chosen.name);
    return chosen;
}

} // namespace md
