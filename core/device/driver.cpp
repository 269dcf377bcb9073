#include "device/driver.h"
#include "device/identity/enumerator.h"

namespace md {

QJsonObject DeviceInfo::toJson() const
{
    QJsonObject json = endpoint.toJson();
    json["model"] = model;
    json["name"] = name;
    json["firmware"] = firmware;
    json["conflict"] = conflict;
    json["init"] = inInit;
    if (!serialNumber.isEmpty())
        json["serial_number"] = serialOnLabel(*this).toLongLong();
    if (!probeKey.isEmpty())
        json["probe_key"] = probeKey;
    if (!deviation.isEmpty())
        json["deviation"] = deviation;
    if (mayBeAlias)
        json["alias"] = true;
    if (answersEveryAddress)
        json["any_address"] = true;
    return json;
}

void Readings::set(const QString &key, const Result<Value> &value)
{
    values[key] = value.value_or(Value());
    if (!value && value.error().kind == ErrorKind::NoValue)
        reasons[key] = value.error().message;
    else if (!value)
        errors[key] = value.error();
}

bool Readings::showLife() const
{
    return errors.size() < values.size() || std::ranges::any_of(errors, [](const Error &error) {
               return error.kind == ErrorKind::Refused;
           });
}

Status Readings::status() const
{
    if (errors.isEmpty())
        return {};
    return fail(errors.first());
}

QStringList Driver::needs(const Values &) const
{
    return {};
}

bool Driver::canReadBack(const Setting &setting, const Value &) const
{
    return setting.readable;
}

bool Driver::mustAlwaysWrite(const Setting &setting) const
{
    return !setting.readable || setting.onlyWhenNamed;
}

Result<SettingRef> Driver::neededSetting(const QString &key) const
{
    Result<SettingRef> found = m_profile.resolve(key);
    if (!found)
        return lacksKey(m_profile, key);
    return found;
}

Failure lacksKey(const Profile &profile, const QString &key)
{
    return invalid(
        Tr::tr("This needs the key %1, which the profile %2 does not have.").arg(key, profile.model),
        Tr::tr("Take it out of the profile's \"without\" list."));
}

SettingList Driver::inSafeOrder(const Values &changes, const Values &current) const
{
    SettingList list;
    std::copy_if(m_profile.settings.begin(), m_profile.settings.end(), std::back_inserter(list),
                 [&](const SettingRef &declared) { return changes.contains(declared->key); });
    for (const QString &key : changes.keys()) {
        if (const auto raw = m_profile.resolve(key); raw && !m_profile.find(key))
            list.push_back(*raw);
    }
    for (const SettingRef &upper : SettingList(list)) {
        const auto lowerAt = std::find(list.begin(), list.end(), m_profile.find(upper->above));
        const auto upperAt = std::find(list.begin(), list.end(), upper);
        const bool lowerGoesFirst =
            changes.value(upper->above).toDouble() < current.value(upper->key).toDouble();
        if (lowerAt != list.end() && (lowerAt < upperAt) != lowerGoesFirst)
            std::iter_swap(lowerAt, upperAt);
    }
    return list;
}

bool Driver::isGone(const Error &error, const RequestOptions &options)
{
    return error.stopsJob() || (error.isLineFault() && (options.attempts == 1 || !ping({.attempts = 1})));
}

Failure Driver::unavailable(const QString &name) const
{
    return invalid(Tr::tr("%1 is not available over %2.").arg(name, protocolTitle(endpoint().protocol)));
}

QString withArguments(QString text, const QVariantList &arguments)
{
    for (qsizetype i = 0; i < arguments.size(); ++i)
        text.replace(QString("{%1}").arg(i), valueText(arguments[i]));
    return text;
}

} // namespace md
