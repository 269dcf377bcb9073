#pragma once

#include "protocols/modbus/import/address_cells.h"

// The cells that say how a value is laid out and who may touch it.
namespace md::regmap {

struct TypeCell
{
    enum class Kind { Unsigned, Signed, Float, Bcd, SignAndMagnitude, Mod10k, Bool, Text, Chars, Bytes };

    Kind kind = Kind::Unsigned;
    int bits = 0;   // 0: the spelling leaves the width to the row's length, as "int" does
    int length = 0; // of a text, as in string[8]
    std::optional<RegisterBinding::Order> order;
    std::optional<BitRange> field;
    bool isEnumeration = false;
    bool isMisspelt = false;
};

// Letter case and spaces never matter: "uint16be", "INT 16", "float (64 bit)", "bool (bit 4)", "string[8]".
std::optional<TypeCell> parseType(const QString &cell);

// A format of Python's struct, such as ">f".
bool isStructCode(const QString &cell);
// The type that a heading such as "Measurements - floating point" names; empty if it names none, or several.
QString typeInTitle(const QString &title);
// The same for the free texts of a row: "Data format: Float".
QString typeInNotes(const QStringList &texts);
// The one type among the words of a cell that is no type as a whole: "uint8 (0..100)", "STRING_NORM".
QString typeAmongWords(const QString &cell);
bool saysSigned(const QString &text);
// By which of the two words the texts name first, as in "10: LSB, 11: MSB".
std::optional<RegisterBinding::Order> orderInNotes(const QStringList &texts);

// An order cell gives the whole layout, such as "CDAB", or only says "little", which depends on its column.
struct OrderCell
{
    std::optional<RegisterBinding::Order> whole;
    bool isLittle = false;
};

std::optional<OrderCell> parseOrder(const QString &cell);

std::optional<Access> parseAccess(const QString &cell);
// What a heading or a line such as "Access: Read/Write" says of the rows below it.
std::optional<Access> accessInTitle(const QString &title);
// By the row's own cells.
bool saysWritable(const MapTable &table, const MapRow &row);
// Also takes the crosses and ticks of a printed table.
std::optional<bool> parseYesNo(const QString &cell);

} // namespace md::regmap
