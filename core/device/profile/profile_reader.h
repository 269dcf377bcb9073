#pragma once

#include "device/profile/profile.h"

namespace md {

constexpr int profileVersion = 3;

// Gives the JSON of the profile that another extends; empty if there is none.
using ProfileLookup = std::function<QJsonObject(const QString &model)>;

// An error names the source, the place in it and the reason. See docs/reference/profiles.md for the format.
Result<Profile> readProfile(const QJsonObject &root, const QString &source, const ProfileLookup &lookup);

} // namespace md
