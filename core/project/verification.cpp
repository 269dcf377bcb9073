#include "project/verification.h"

#include "device/identity/stored_device.h"
#include "project/given_name.h"
#include <QJsonArray>

namespace md {

QString displayForReader(const Setting &setting, const Value &value)
{
    return isNumber(value) ? withLocalDecimals(setting.display(value)) : setting.display(value);
}

QString DeviceCheck::stateKey() const
{
    constexpr const char *keys[] = {"ok",          "differs",  "missing", "elsewhere",
                                    "wrong-model", "conflict", "failed",  "unexpected"};
    return keys[static_cast<int>(state)];
}

QString DeviceCheck::stateText() const
{
    const QString texts[] = {Tr::tr("as planned"),        Tr::tr("settings differ"),
                             Tr::tr("missing"),           Tr::tr("at other line settings"),
                             Tr::tr("wrong model"),       Tr::tr("address conflict"),
                             Tr::tr("could not be read"), Tr::tr("unexpected")};
    return texts[static_cast<int>(state)];
}

QStringList DeviceCheck::deviations() const
{
    const QString endpoint = planned.info.endpoint.text();
    switch (state) {
    case State::Missing:
        return {Tr::tr("No reply from %1.").arg(endpoint)};
    case State::Elsewhere:
        return {Tr::tr("It answers at %1 instead of %2.").arg(found->endpoint.text(), endpoint)};
    case State::WrongModel:
        return {Tr::tr("The device at %1 is %2, not %3.")
                    .arg(endpoint, modelTitle(*found), modelTitle(asNamed(planned)))};
    case State::Conflict:
        return {Tr::tr("More than one device answers at %1.").arg(endpoint)};
    case State::Failed:
        return {note};
    case State::Unexpected:
        return {
            Tr::tr("%1 answers at %2 and is not in the project.").arg(modelTitle(planned.info), endpoint)};
    case State::Ok:
    case State::Differs:
        break;
    }
    QStringList sentences;
    for (const ComparedSetting &compared : comparison.inState(ComparedSetting::State::Differs)) {
        sentences.append(Tr::tr("%1 is %2 and should be %3.")
                             .arg(compared.setting->caption(),
                                  displayForReader(*compared.setting, compared.actual),
                                  displayForReader(*compared.setting, compared.wanted)));
    }
    return sentences;
}

QString DeviceCheck::unconfirmedText() const
{
    QStringList parts;
    for (const ComparedSetting &compared : comparison.settings) {
        if (compared.state > ComparedSetting::State::Differs)
            parts.append(compared.setting->caption() + " — " + compared.stateText());
    }
    return parts.isEmpty() ? QString() : Tr::tr("Not confirmed: %1.").arg(parts.join("; "));
}

QJsonObject DeviceCheck::toJson() const
{
    QJsonObject json = planned.info.endpoint.toJson();
    QJsonObject differences;
    QJsonArray unconfirmed;
    for (const ComparedSetting &compared : comparison.settings) {
        if (compared.state == ComparedSetting::State::Differs) {
            differences[compared.setting->key] =
                QJsonObject{{"wanted", QJsonValue::fromVariant(compared.wanted)},
                            {"actual", QJsonValue::fromVariant(compared.actual)}};
        } else if (compared.state != ComparedSetting::State::Same) {
            unconfirmed.append(compared.setting->key);
        }
    }
    json["tag"] = planned.tag;
    json["model"] = planned.info.model;
    json["state"] = stateKey();
    json["found"] = found ? QJsonValue(found->toJson()) : QJsonValue();
    json["differences"] = differences;
    json["unconfirmed"] = unconfirmed;
    return json;
}

int Verification::deviationCount() const
{
    return static_cast<int>(std::count_if(devices.begin(), devices.end(), [](const DeviceCheck &checked) {
        return checked.state != DeviceCheck::State::Ok;
    }));
}

QString Verification::summary() const
{
    if (devices.empty())
        return Tr::tr("No device was checked.");
    return isClean() ? Tr::tr("No deviations. Devices checked: %1.").arg(devices.size())
                     : Tr::tr("Devices with deviations: %1 of %2.").arg(deviationCount()).arg(devices.size());
}

} // namespace md
