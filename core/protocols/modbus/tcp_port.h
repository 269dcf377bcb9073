#pragma once

#include "link/port_kinds.h"

namespace md::modbus {

// Speaks Modbus TCP over a connection, and is to the code above it what the gateway is to its line: a port
// that takes and gives whole RTU frames. So probes, clients, the terminal and captures are the same for both.
//
// One request is under way at a time. Each gets a new transaction id, and a reply with any other is dropped.
// A server that twice answers under an id of its own is believed from then on, but only on a connection on
// which no other request is unanswered.
//
// A connection that ends between requests, or on which nothing has come for ten seconds, is replaced without
// a word. If it ends during a read, the read is sent again on a new one, twice at most. A write is never sent
// again: the caller gets PortLost, and has to find out by reading what became of it.
std::unique_ptr<Port> overTcp(std::unique_ptr<Port> connection);

// modbus-tcp://HOST[:PORT]
PortKind tcpPortKind();

} // namespace md::modbus
