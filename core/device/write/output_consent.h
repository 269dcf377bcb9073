#pragma once

#include "device/profile/profile.h"

// Some modules store a power-on or safe value only by copying what an output shows, so the output has to be
// driven to it. That moves machinery, and is never done unasked.
namespace md {

// Gets the warning, and says whether the user agrees. Without one, nobody does.
using OutputConsent = std::function<bool(const QString &warning)>;

// For a user who has been asked already.
OutputConsent givenOutputConsent();
QString outputDriveWarning(const SettingList &stored);
// Those of the keys whose writing may drive an output.
SettingList storedThroughOutputs(const Profile &profile, Protocol protocol, const QStringList &keys);
Status askOutputConsent(const OutputConsent &consent, const SettingList &stored);

} // namespace md
