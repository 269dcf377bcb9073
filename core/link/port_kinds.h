#pragma once

#include "link/port.h"

#include <vector>

// The kinds of port, told apart by the start of a port's name. The serial port and the serial servers are
// known from the start; app/port_kinds.h registers those that are implemented above this folder.
namespace md {

struct PortKind
{
    // A port of this kind that is always on offer, as the demo bus is.
    struct Offer
    {
        QString name;
        QString description;  // in English, for scripts
        QString (*title)();   // in the present language
        bool isListed = true; // else it only has a title, and a task of its own opens it
    };

    QString prefix;    // "tcp://". Empty for serial ports, which take every name that no other kind does
    QStringList forms; // for help texts: "tcp://HOST:PORT"
    PortFactory create;
    // No real device is behind it, so nothing about it is remembered and nobody is waited for.
    bool isSimulated = false;
    std::vector<Offer> offers;
    bool hasControlLines = false; // and with them port options
};

// Replaces a kind that has the same prefix. Like the rest, it may be called from any thread.
void registerPortKind(const PortKind &kind);
std::vector<PortKind> portKinds();
// The kind with the longest prefix that fits.
PortKind portKindOf(const QString &name);

// Every port that createPort() makes from now on goes through the wrapper, as for a capture. Empty for none.
using PortWrapper = std::function<std::unique_ptr<Port>(std::unique_ptr<Port>)>;
void setPortWrapper(const PortWrapper &wrapper);

// "192.168.1.5:502" or "gateway.local:4001": a server's address that lacks its kind.
bool isBareServerAddress(const QString &name);
bool isSimulatedPort(const QString &name);
std::vector<PortKind::Offer> offeredPorts();
// An offered port's title; any other port's name.
QString portDisplayName(const QString &name);
// How ports other than serial ones are written.
QStringList portNameForms();

} // namespace md
