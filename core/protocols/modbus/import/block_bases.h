#pragma once

#include "protocols/modbus/import/register_map.h"

// Addresses that are given as offsets from the base of a block. Every such row is marked.
namespace md::regmap {

// Whether the column's header calls its numbers offsets.
bool saysOffset(const MapTable &table, int column);
// "0x1000" of "Cell data, base address 0x1000"; empty if the heading gives none.
QString baseInTitle(const QString &title);
// Adds to each offset the base that a column or a heading gives.
void addBlockBases(MapTable &table);
// Where some tables have addresses and others offsets, these count from a base that was not found.
void markUnknownBases(RegisterMap &map);

} // namespace md::regmap
