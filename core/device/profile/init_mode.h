#pragma once

#include "device/profile/profile.h"

// INIT: a module that is powered up with its INIT* terminal grounded answers at fixed settings, whatever it
// has stored, and only with that terminal grounded does it accept another baud rate or checksum.
namespace md {

constexpr int initAddress = 0;

inline bool needsInit(const Error &error)
{
    return error.kind == ErrorKind::Refused && error.code == Error::NeedsInit;
}

// Where the model answers in INIT; none if it has no such mode.
inline std::optional<Endpoint> initEndpoint(const Profile &profile)
{
    for (const Protocol protocol : profile.protocols) {
        if (profile.hasInitPin && checkAddress(protocol, initAddress))
            return Endpoint{protocol, initAddress};
    }
    return {};
}

} // namespace md
