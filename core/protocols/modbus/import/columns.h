#pragma once

#include "protocols/modbus/import/register_map.h"

// What a column means, judged by its header and by what it holds.
namespace md::regmap {

// Every meaning, in the order in which a user is offered them.
std::vector<Column> allColumns();
// As the command line spells it: "word-order".
QString columnKey(Column column);
std::vector<ColumnMeaning> columnMeanings();

// Lower-case words with single spaces: "RegisterAddress(hex)" is "register address hex".
QString headerWords(const QString &text);

struct HeaderMeaning
{
    Column column = Column::Ignored;
    int rank = 0; // where two columns claim one meaning, the higher rank has it

    // The whole header is a known name, and does not merely contain a telling word.
    bool isExact() const { return rank >= 100; }
};

HeaderMeaning meaningOfHeader(const QString &text);

// Gives each column its meaning. Headers come first, but a column's values overrule a header that they
// contradict, as in a "Type" column that holds "coil" and "holding", and speak for a header that is unknown.
void recogniseColumns(MapTable &table);

// From Scale to Exponent.
bool givesScale(Column meaning);
// In a table with no scale, the unused columns that hold numbers such as 1, 10 and 100.
QList<int> unusedScaleColumns(const MapTable &table);
// Whether the row's unit, or failing that its name, shows something that is not counted in tens.
bool measuresFinely(const MapTable &table, const MapRow &row);
// Whether most of its rows have an address, and something else shows them to be registers. A manual's table
// needs more to show it, since its examples of frames have addresses too.
bool listsRegisters(const MapTable &table, bool isInManual);

void applyChosenMeanings(MapTable &table, const Sheet &sheet);
// Applies "B=name" or "Gain=divisor" to every table that has such a column.
Status assignColumn(RegisterMap &map, const QString &assignment);

} // namespace md::regmap
