#pragma once

#include "bus/protocol.h"
#include "link/line_settings.h"

#include <QJsonObject>
#include <optional>

namespace md {

// "26 (0x1A)": some manuals count in decimal and others in hex.
QString addressText(int address);

// Everything needed to reach one device on a port.
struct Endpoint
{
    Protocol protocol;
    int address = 1;
    LineSettings line;
    bool checksum = false;           // where the protocol makes it optional
    QString framing;                 // one of the protocol's; empty for the usual one
    std::optional<Duration> timeout; // for a device slower than the default

    // Then `line` is a placeholder, and text() leaves it out. It follows from the port, so it is neither
    // stored nor compared.
    bool isBehindGateway = false;

    bool operator==(const Endpoint &other) const;

    // The format and checksum may differ: one device can hear several.
    bool isSameDevice(const Endpoint &other) const
    {
        return protocol == other.protocol && address == other.address && line.baud == other.line.baud;
    }

    QString framingName() const { return framing.isEmpty() ? protocol->framings.value(0) : framing; }
    // The protocol, the address, the line settings and the checksum, for messages.
    QString text() const;
    QJsonObject toJson() const;
    static Result<Endpoint> fromJson(const QJsonObject &json);
};

// Behind a gateway, the protocol that the gateway speaks.
QString protocolName(const Endpoint &endpoint);

} // namespace md
