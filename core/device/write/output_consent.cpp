#include "device/write/output_consent.h"

namespace md {

OutputConsent givenOutputConsent()
{
    return [](const QString &) { return true; };
}

QString outputDriveWarning(const SettingList &stored)
{
    constexpr std::size_t mostNamed = 4;
    QStringList labels;
    for (std::size_t i = 0; i < std::min(stored.size(), mostNamed); ++i)
        labels.append(stored[i]->label.get());
    if (stored.size() > mostNamed)
        labels.append(Tr::tr("%1 more").arg(stored.size() - mostNamed));
    return Tr::
        tr("Storing this drives the outputs, so machinery may move: they take their safe or power-on values for a moment and are then put back. To be stored: %1.")
            .arg(labels.join("; "));
}

SettingList storedThroughOutputs(const Profile &profile, Protocol protocol, const QStringList &keys)
{
    SettingList stored;
    for (const QString &key : keys) {
        const SettingRef setting = profile.find(key);
        if (setting && setting->drivesOutputOver.contains(protocol))
            stored.push_back(setting);
    }
    return stored;
}

Status askOutputConsent(const OutputConsent &consent, const SettingList &stored)
{
    const QString warning = outputDriveWarning(stored);
    if (consent && consent(warning))
        return {};
    return fail(ErrorKind::InvalidInput, warning,
                Tr::tr("That has not been agreed to, so nothing was written."), Error::NeedsOutputConsent);
}

} // namespace md
