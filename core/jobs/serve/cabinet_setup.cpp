#include "base/text.h"
#include "jobs/serve/cabinet.h"

// The part of ServedCabinet that takes what the plan and the user give.
namespace md {

ServedCabinet::ServedCabinet(const ServePlan &plan, Clock &clock)
    : m_clock(clock), m_tags(plan.tags), m_isMissingOnly(plan.isMissingOnly)
{
    m_byAddress.fill(nobody);
}

Result<std::shared_ptr<ServedCabinet>> ServedCabinet::create(const ServePlan &plan, const Catalog &catalog,
                                                             const QStringList &assignments, Clock &clock)
{
    std::shared_ptr<ServedCabinet> cabinet(new ServedCabinet(plan, clock));
    for (const ProjectDevice &device : plan.devices)
        MD_TRY(cabinet->add(device, catalog));
    MD_TRY(cabinet->assignAtStart(assignments));
    for (const Module &module : cabinet->m_modules)
        module.device->powerOn(clock.now());
    return cabinet;
}

Status ServedCabinet::add(const ProjectDevice &planned, const Catalog &catalog)
{
    const Endpoint &endpoint = planned.info.endpoint;
    MD_LET(profile, catalog.find(planned.info.model));
    MD_TRY(checkServable(*profile, endpoint.protocol, false));
    MD_TRY(checkReachable(endpoint.protocol, endpoint.address));
    if (m_byAddress.at(endpoint.address) != nobody)
        return invalid(
            Tr::tr("Two devices cannot be served at address %1.").arg(addressText(endpoint.address)));
    auto device = std::make_unique<ServedDevice>(profile, planned.info);
    // Whether a real module is missing is known only for the addresses of the plan.
    device->mayMoveTo = [this](int address) { return !m_isMissingOnly && m_byAddress.at(address) == nobody; };
    Values settings = planned.info.notes; // what it cannot tell, as last set
    settings.removeIf([&](const auto &entry) { return !profile->find(entry.key()); });
    settings.insert(planned.settings);
    for (auto entry = settings.begin(); entry != settings.end(); ++entry) {
        MD_LET(setting, profile->resolve(entry.key()));
        // A backup may hold what only the factory could set.
        if (entry->isValid() && setting->role != Setting::Role::Link)
            device->put(*setting, setting->parse(*entry).value_or(*entry));
    }
    m_byAddress.at(endpoint.address) = size();
    m_modules.push_back(
        {planned.tag, endpoint, std::move(device), m_isMissingOnly ? Role::Awaited : Role::StandsIn});
    return {};
}

// A normally closed contact is closed, a current loop carries its live zero, and a transmitter is at the
// start of its range.
void ServedCabinet::startAtRest()
{
    for (const Module &module : m_modules) {
        ServedDevice &device = *module.device;
        for (const SettingRef &setting : device.profile().settings) {
            const Signal *signal = m_tags.find(module.planned, setting->key);
            if (signal && signal->restingState && setting->type == Setting::Type::Bool && !setting->writable)
                device.put(*setting, *signal->restingState);
            if (setting->role != Setting::Role::Live || setting->rangeFrom.isEmpty())
                continue;
            if (const double lowest = device.inContext(*setting).min;
                lowest > device.value(setting->key).toDouble())
                device.put(*setting, lowest);
        }
    }
    // This also gives a device without a profile the registers that its signals name.
    for (const Tag &tag : m_tags.all()) {
        const auto module = moduleAt(tag.device.info.endpoint);
        if (!module)
            continue;
        const bool isRaw = !tag.profile->find(tag.setting->key);
        if (isRaw && !m_modules[*module].device->value(tag.setting->key).isValid())
            std::ignore = set(*module, tag.setting->key, "0");
        if (tag.signal.range && (isRaw ? tag.setting->type != Setting::Type::Bool : !tag.setting->writable))
            std::ignore = setAsSignal(*module, tag.setting->key, formatNumber(tag.signal.range->lowest));
    }
}

// Stored settings go first, since the range of a value may depend on them.
Status ServedCabinet::assignAtStart(const QStringList &assignments)
{
    QStringList live;
    for (const QString &assignment : assignments) {
        const auto target = targetOf(assignment.section('=', 0, 0));
        const SettingRef setting =
            target ? m_modules[target->first].device->profile().find(target->second.toLower()) : nullptr;
        if (setting && setting->role == Setting::Role::Config)
            MD_TRY(assign(assignment));
        else
            live.append(assignment);
    }
    startAtRest();
    for (const QString &assignment : live)
        MD_TRY(assign(assignment));
    return {};
}

// The module and the key that "ADDRESS:KEY" means.
Result<std::pair<int, QString>> ServedCabinet::targetOf(const QString &name) const
{
    const QString owner = name.section(':', 0, 0).trimmed();
    const QString key = name.section(':', 1).trimmed();
    if (key.isEmpty())
        return invalid(Tr::tr("\"%1\" is neither ADDRESS:KEY nor the tag of a signal.").arg(name.trimmed()));
    if (const auto address = parseAddress(owner, 255); address && m_byAddress.at(*address) != nobody)
        return std::pair(m_byAddress.at(*address), key);
    for (int module = 0; module < size(); ++module) {
        if (!owner.isEmpty() && m_modules[module].tag == owner)
            return std::pair(module, key);
    }
    return invalid(Tr::tr("No served device has the address or the tag \"%1\".").arg(owner));
}

Status ServedCabinet::assign(const QString &assignment)
{
    const Lock lock(m_mutex);
    if (!assignment.contains('='))
        return invalid(Tr::tr("\"%1\" is not ADDRESS:KEY=VALUE.").arg(assignment));
    const QString name = assignment.section('=', 0, 0).trimmed();
    const QString text = assignment.section('=', 1);
    const auto target = targetOf(name);
    if (target)
        return set(target->first, target->second, text);
    for (const Tag &tag : m_tags.all()) {
        if (const auto module = tag.signal.tag == name ? moduleAt(tag.device.info.endpoint) : std::nullopt) {
            // A counted signal is operated at its input, unless it is given a total.
            const auto &role = tag.setting->inputRole;
            const bool isOperated = role && !role->of.isEmpty() && !parseNumber(text);
            return setAsSignal(*module, isOperated ? role->of : tag.setting->key, text);
        }
    }
    return fail(target.error());
}

Status ServedCabinet::set(int module, const QString &key, const QString &text)
{
    const Lock lock(m_mutex);
    Module &changed = m_modules[module];
    ServedDevice &device = *changed.device;
    device.advance(m_clock.now());
    if (key == "serve.fault" || (key == "fault" && !device.profile().find(key))) {
        MD_LET(fault, ServedFault::parse(text));
        changed.fault = fault;
        device.breakAllSensors(fault.kind == ServedFault::Kind::BrokenSensor);
        return {};
    }
    const int address = device.endpoint().address;
    Status done = device.set(key, text);
    followMove(module, address);
    return done;
}

Status ServedCabinet::setAsSignal(int module, const QString &key, const QString &text)
{
    const Lock lock(m_mutex);
    const ServedDevice &device = *m_modules[module].device;
    const Signal *signal = m_tags.find(m_modules[module].planned, key);
    const SettingRef setting = device.profile().resolve(key).value_or(nullptr);
    if (!signal || !setting)
        return set(module, key, text);
    const Setting now = device.inContext(*setting);
    const std::optional<Scaling> own = signal->scalingOf(now);
    if (!own)
        return set(module, key, text);
    MD_LET(scaling, own->forReadingsIn(now.unit));
    const auto reading = [&](double number) { return (number - scaling.offset) / scaling.factor; };
    if (auto stimulus = Stimulus::parse(text); stimulus && *stimulus) {
        (*stimulus)->from = reading((*stimulus)->from);
        (*stimulus)->to = reading((*stimulus)->to);
        return set(module, key, (*stimulus)->text());
    }
    const auto number = parseNumber(QString(text).remove(scaling.unit));
    if (!number)
        return set(module, key, text);
    const bool isWhole = setting->type == Setting::Type::Integer;
    return set(module, key, formatNumber(isWhole ? std::round(reading(*number)) : reading(*number)));
}

} // namespace md
