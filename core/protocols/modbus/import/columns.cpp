#include "protocols/modbus/import/columns.h"

#include "base/text.h"
#include "protocols/modbus/import/address_cells.h"
#include "protocols/modbus/import/type_cells.h"
#include "protocols/modbus/import/value_cells.h"

#include <cmath>

namespace md::regmap {

namespace {

// Whole headers, the most telling first. Letter case, spaces, punctuation and what is in brackets do not
// count.
const std::vector<std::pair<Column, const char *>> knownHeaders{
    {Column::Address,
     "address|addr|register address|modbus address|pdu address|protocol address|start address|starting address|"
     "address dec|dec address|decimal address|address hex|hex address|reg addr|reg address|адрес|адрес регистра|"
     "адрес рег|адрес hex|адрес dec|адрес modbus|adresse|adres|adr|dirección|indirizzo|endereço|地址|寄存器地址|"
     "register|reg|registers|modbus register|register number|register no|reg no|start register|регистр|регистры|"
     "номер регистра|№ регистра|registro|registre|reference|dec|decimal|hex"},
    {Column::EndAddress, "end address|end|last address|end register|конечный адрес|endadresse"},
    {Column::Name,
     "name|label|parameter|title|signal name|parameter name|register name|variable name|point name|friendly name|"
     "signal|variable|point|measurement|quantity name|designation|наименование|название|имя|параметр|"
     "наименование параметра|название параметра|имя параметра|сигнал|bezeichnung|nom|nombre|nome|名称|tag|tag name|item"},
    {Column::RussianName, "name ru|russian name"},
    {Column::Key, "key|ключ"},
    {Column::Description,
     "description|desc|описание|назначение|beschreibung|descripción|descrizione|meaning|content|contents|definition|"
     "comment|comments|note|notes|remark|remarks|примечание|примечания|комментарий|bemerkung|kommentar|描述|说明"},
    {Column::Group, "group|category|section|группа|раздел|gruppe"},
    {Column::Table,
     "table|register type|reg type|area|object type|modbus type|memory area|function|fc|function code|function codes|"
     "func|read function|таблица|тип регистра|область|функция|функции|код функции|код функ чтения|функция чтения|"
     "funktionscode|功能码"},
    {Column::Type,
     "data type|type|dtype|value type|data format|format|тип данных|тип|формат|формат данных|datentyp|typ|tipo|数据类型|类型"},
    {Column::Size,
     "size|length|len|quantity|qty|count|words|word count|register count|number of registers|no of registers|regs|"
     "размер|длина|количество регистров|кол-во регистров|количество|кол-во|länge|anzahl|größe|长度"},
    {Column::Bytes, "bytes|no of bytes|number of bytes|байт|байты"},
    {Column::Bit, "bit|bit number|bit no|bit position|bit index|bit offset|bits|бит|биты|номер бита|№ бита"},
    {Column::BitCount, "bit count|bit length|bit width"},
    {Column::Access,
     "access|rw|доступ|read/write|access type|access mode|r/wo|permission|permissions|attribute|тип доступа|"
     "чтение/запись|чт/зп|zugriff|读写"},
    {Column::Writable, "writable|writeable|write|запись|schreibbar"},
    {Column::ReadOnly, "read only|только чтение"},
    {Column::Unit,
     "unit|units|unit of measurement|unit of measure|uom|engineering unit|engineering units|ед|ед изм|единица|единицы|"
     "единица измерения|единицы измерения|размерность|einheit|unité|unidad|单位"},
    {Column::Scale,
     "scale|multiplier|magnification|factor|resolution|lsb|step size|множитель|масштаб|цена деления|дискретность|faktor|auflösung|"
     "multiplikator"},
    {Column::Gain,
     "gain|scale factor|scaling factor|scaling|coefficient|ratio|times|weight|sf|коэффициент|коэф|skalierung|增益|系数"},
    {Column::Divisor, "divisor|divider|divide by|division|делитель|teiler"},
    {Column::Decimals,
     "decimals|decimal places|decimal point|decimal digits|dp|знаков после запятой|десятичных знаков|nachkommastellen"},
    {Column::Exponent, "exponent|power of ten|power of 10|степень"},
    {Column::Offset, "offset|value offset|bias|смещение"},
    {Column::Formula, "formula|conversion|expression|формула|formel"},
    {Column::ScaleRegister, "scale register|sf register"},
    {Column::WordOrder, "word order|order|swap|word swap|register order|порядок|порядок слов"},
    {Column::ByteOrder, "byte order|endian|endianness|порядок байт|порядок байтов"},
    {Column::Minimum, "min|minimum|min value|lower limit|write min|мин|минимум|мин значение"},
    {Column::Maximum, "max|maximum|max value|upper limit|write max|макс|максимум|макс значение"},
    {Column::Range,
     "range|value range|setting range|min max|limits|диапазон|диапазон значений|допустимые значения|bereich|wertebereich"},
    {Column::Choices,
     "enum|enumeration|choices|options|states|values|value list|value map|possible values|значения"},
    {Column::NoValue, "no value|nan|nan value|invalid value|error value|not available|sentinel|нет данных"},
    {Column::WriteFunction, "write function|write fc|функция записи|код функ записи"},
    {Column::WriteAddress, "write address|адрес записи"},
    {Column::Device, "device id|slave id|unit id|slave|slave address|device address|адрес устройства"}};

// Words that give a header away, tried in order where it is not known as a whole.
const std::vector<std::pair<Column, const char *>> tellingWords{
    {Column::Ignored, R"(\b(default|example|version|умолчани\w+|заводск\w+)\b)"},
    {Column::Device, R"(\b(slave|unit|device) (id|address)\b)"},
    {Column::BaseAddress, R"(\b(base|block|базов\w+) (addr|адрес)|^base$)"},
    {Column::Bytes, R"(\b(bytes|byte (size|length)|байт(ах|ов)?)\b(?! order))"},
    {Column::Size, R"(\b(length|size|reg\w* count|(number|no|num) of|длина|размер|количество|кол во)\b)"},
    {Column::WriteFunction, R"(\bwrit\w+ (function|fc)|(function|fc)( code)? writ|функ\w* запис)"},
    {Column::Table, R"(\b(function|fc|функ\w*|reg(ister)? type|тип регистр\w+)\b)"},
    {Column::Decimals, R"(\bdecimals\b|decimal p|после запятой)"},
    {Column::Gain, R"(\b(scal\w+|gain|factor|коэфф?\w*)\b)"},
    {Column::Scale, R"(\b(multipl\w+|resolution|множител\w+)\b)"},
    {Column::Description, R"(\b(descriptions?|описание|beschreibung)\b)"},
    {Column::Name, R"(\b(name|наименование|название)\b)"},
    {Column::Bit, R"(^reg(ister)? bit$|\bbit (nr|no|number|position)$)"},
    {Column::Address, R"(\b(addr\w*|adr|\w*adres\w*|адрес\w*|reg|registers?|регистр\w*)\b)"},
    {Column::Type, R"(\b(type|тип)\b)"},
    {Column::Access, R"(\b(access|rw|r w|доступ\w*)\b)"},
    {Column::Unit, R"(\b(units?|ед|единиц\w+)\b)"},
    {Column::Range, R"(\b(range|диапазон)\b)"},
    {Column::Minimum, R"(\b(min|minimum|мин\w*)\b)"},
    {Column::Maximum, R"(\b(max|maximum|макс\w*)\b)"}};

// The share of the column's filled cells that pass the test; none for an empty column.
std::optional<double> shareOf(const MapTable &table, int column,
                              const std::function<bool(const QString &)> &test)
{
    constexpr int enough = 300;
    int filled = 0;
    int passed = 0;
    for (auto row = table.rows.begin(); row != table.rows.end() && filled < enough; ++row) {
        const QString cell = row->cells.value(column);
        if (!isBlank(cell)) {
            ++filled;
            passed += test(cell) ? 1 : 0;
        }
    }
    return filled > 0 ? std::optional(static_cast<double>(passed) / filled) : std::nullopt;
}

bool looksLikeScale(const MapTable &table, int column)
{
    const auto powerOf = [](const QString &cell) {
        return std::log10(parseScale(cell).value_or(ScaleCell{0}).number);
    };
    const auto isPower = [&](const QString &cell) {
        return std::isfinite(powerOf(cell)) && std::abs(powerOf(cell) - std::round(powerOf(cell))) < 1e-9;
    };
    return shareOf(table, column, isPower) >= 0.8
           && shareOf(table, column, [&](const QString &cell) { return isPower(cell) && cell != "1"; }) > 0.1;
}

// Neither a known meaning that the column has lost to another, nor a default or an example.
bool hasUnknownHeader(const MapTable &table, int column)
{
    return meaningOfHeader(table.header[column]).rank == 0;
}

// Whether it holds only a few whole numbers up to `highest`, again and again.
bool repeatsSmallNumbers(const MapTable &table, int column, int highest)
{
    QSet<QString> numbers;
    int cells = 0;
    const auto share = shareOf(table, column, [&](const QString &cell) {
        numbers.insert(cell);
        ++cells;
        return cell.size() < 3 && cell[0].isDigit() && parseInteger(cell).value_or(highest + 1) <= highest;
    });
    return share > 0.9 && cells > 5 && numbers.size() * 2 <= cells;
}

bool isAddressCell(const QString &cell)
{
    return parseAddress(cell, {}) || parseAddress(cell, {.isHex = true});
}

bool isWordy(const QString &cell)
{
    static const QRegularExpression word(R"(\p{L}{3}|\p{Han})");
    return cell.contains(word);
}

bool saysMoreThanWidth(const QString &cell)
{
    return parseType(cell).value_or(TypeCell()).kind != TypeCell::Kind::Unsigned;
}

// "[1]", "2." and "F3" are no function codes, unless a header says so.
bool namesTableUnmistakably(const QString &cell)
{
    static const QRegularExpression code(R"(^(fc|0x|0[1-6]h$))", QRegularExpression::CaseInsensitiveOption);
    const auto named = parseTableCell(cell);
    if (!named || named->functions.isEmpty())
        return named.has_value();
    const bool listsWrite = named->functions.last() > modbus::ReadInputRegisters;
    return named->functions.size() > 1 ? listsWrite || cell.startsWith('0') : cell.contains(code);
}

// Bare numbers could be anything, so only words count.
Column meaningOfValues(const MapTable &table, int column)
{
    const auto mostly = [&](const auto &parse) {
        return shareOf(table, column, [&](const QString &cell) { return !parseNumber(cell) && parse(cell); })
               >= 0.7;
    };
    if (mostly(namesTableUnmistakably))
        return Column::Table;
    if (mostly([](const QString &cell) { return parseType(cell).has_value(); }))
        return Column::Type;
    // A column of "W" alone is watts.
    const bool isWatts = shareOf(table, column, [](const QString &cell) { return cell == "W"; }) > 0.7;
    if (!isWatts && mostly([](const QString &cell) { return parseAccess(cell).has_value(); }))
        return Column::Access;
    return Column::Ignored;
}

HeaderMeaning meaningOfColumn(const MapTable &table, int column)
{
    const HeaderMeaning named = meaningOfHeader(table.header[column]);
    const auto share = [&](const auto &parse) {
        return shareOf(table, column, [&](const QString &cell) { return static_cast<bool>(parse(cell)); })
            .value_or(1);
    };
    const QString words = headerWords(table.header[column]);
    const HeaderMeaning asName{Column::Name, 1};
    const Column held = meaningOfValues(table, column);
    switch (named.column) {
    case Column::Address:
        // "Dec." may be the decimals, and "Registers" their number.
        if (words.startsWith("dec") && repeatsSmallNumbers(table, column, 4))
            return {Column::Decimals, 1};
        if ((words == "registers" || words == "регистры") && repeatsSmallNumbers(table, column, 32)
            && column > 0)
            return {Column::Size, 1};
        return share(isAddressCell) >= 0.3 ? named
               : held != Column::Ignored   ? HeaderMeaning{held, 1}
               : share(isWordy) >= 0.5     ? asName
                                           : HeaderMeaning{};
    case Column::Unit: // "Variable, eng. unit", "Via unit 1"
        if (!named.isExact()
            && shareOf(table, column, [](const QString &cell) { return parseInteger(cell).has_value(); })
                   > 0.9
            && !looksLikeScale(table, column))
            return {};
        return named.isExact() || share([](const QString &cell) {
                                      return cell.contains(' ') && !cell[0].isDigit();
                                  }) < 0.5
                   ? named
                   : asName;
    case Column::EndAddress:
    case Column::BaseAddress:
        return share(isAddressCell) >= 0.5 ? named : HeaderMeaning{};
    case Column::Size:
        if (held == Column::Type && share(saysMoreThanWidth) > 0.3) // "32b, float"
            return {held, 1};
        if (share([](const QString &cell) { return cell[0].isDigit() || parseBits(cell); }) >= 0.5)
            return named;
        return held == Column::Ignored ? asName : HeaderMeaning{held, 1};
    case Column::Device:
        return share(parseInteger) >= 0.5 ? named : HeaderMeaning{};
    case Column::ReadOnly:
        return share(parseYesNo) >= 0.5 ? named : HeaderMeaning{held, 1};
    case Column::Table:
        if (held == Column::Ignored && share(parseTableCell) < 0.3 && words != "table")
            return asName; // "Function" is often what the register does
        break;
    case Column::Type:
        if (held == Column::Ignored && share(parseRange) > 0.5 && share(parseType) < 0.3)
            return {Column::Range, 1};
        if (held == Column::Ignored && share(parseType) < 0.3 && words == "format")
            return {Column::Format, named.rank};
        if (held == Column::Ignored && share(parseType) < 0.3) // it yields to any column that holds types
            return {Column::Type, 0};
        break;
    case Column::Writable:
        if (share(parseYesNo) >= 0.5)
            return named;
        return {held == Column::Access ? Column::Access : Column::WriteFunction, 1};
    case Column::WordOrder:
        return share(parseInteger) > 0.5 && share([](const QString &cell) { return cell.size() == 4; }) < 0.5
                       && words == "order"
                   ? HeaderMeaning{}
                   : named;
    case Column::Scale: // the LSB beside an MSB is a byte
        if (words == "lsb"
            && (share(parseScale) < 0.5 || headerWords(table.header.value(column - 1)).endsWith("msb")))
            return {};
        return named;
    case Column::Access:
        if (held == Column::Ignored && share(parseAccess) < 0.3) // it yields to any column that holds rights
            return {Column::Access, 0};
        break;
    case Column::Ignored:
        break;
    default:
        return named;
    }
    return held == Column::Ignored || held == named.column ? named : HeaderMeaning{held, 1};
}

// Whether the column differs from the address by the same amount all the way down.
bool followsAddress(const MapTable &table, int column)
{
    const AddressStyle addressStyle = styleOf(table, table.find(Column::Address));
    const AddressStyle style = styleOf(table, column);
    QSet<qint64> differences;
    QSet<qint64> values;
    for (const MapRow &row : table.rows) {
        const auto address = parseAddress(table.cell(row, Column::Address), addressStyle);
        const auto other = parseAddress(row.cells.value(column), style);
        if (!address || !other)
            continue;
        const auto reference = asReference(address->number);
        const bool isItsWire = reference && address->number > 30000 && reference->address == other->number;
        differences.insert(isItsWire ? -1 : address->number - other->number);
        values.insert(other->number);
    }
    return differences.size() == 1 && (values.size() > 1 || differences.contains(-1));
}

// Whether its numbers go up as addresses do. Those that only count the rows from 1 do not.
bool risesLikeAddresses(const MapTable &table, int column)
{
    const AddressStyle style = styleOf(table, column);
    std::vector<qint64> numbers;
    for (const MapRow &row : table.rows) {
        if (const auto address = parseAddress(row.cells.value(column), style))
            numbers.push_back(address->number);
    }
    std::size_t rises = 0;
    std::size_t counts = 0;
    std::size_t steps = 0; // the bits of one register may each have a row
    for (std::size_t index = 1; index < numbers.size(); ++index) {
        steps += numbers[index] != numbers[index - 1] || !table.has(Column::Bit) ? 1 : 0;
        rises += numbers[index] > numbers[index - 1] ? 1 : 0;
        counts += numbers[index] == numbers[index - 1] + 1 ? 1 : 0;
    }
    const bool countsRows = !numbers.empty() && numbers.front() == 1 && counts + 1 == numbers.size();
    return rises > 0 && numbers.size() * 3 > table.rows.size() && rises * 10 >= steps * 7 && !countsRows;
}

bool holdsReferences(const MapTable &table, int column)
{
    return shareOf(table, column,
                   [](const QString &cell) {
                       const auto address = parseAddress(cell, {});
                       return address && address->hasFiveDigits && address->number > 10000
                              && asReference(address->number);
                   })
           > 0.7;
}

bool holdsPlainAddresses(const MapTable &table, int column)
{
    return holdsReferences(table, column) || shareOf(table, column, [](const QString &cell) {
                                                 return parseAddress(cell, {}).value_or(AddressCell()).isHex;
                                             }) > 0.7;
}

// Gives the meaning, if no column has it, to the first unused column that passes the test.
void guessColumn(MapTable &table, Column meaning, const std::function<bool(int)> &test)
{
    for (int column = 0; column < table.header.size() && !table.has(meaning); ++column) {
        if (table.columns[column] == Column::Ignored && test(column)) {
            table.assign(column, meaning);
            table.guessedColumns.append(column);
        }
    }
}

// How many different cells of the column pass the test, for each different address.
double varietyOf(const MapTable &table, int column, const std::function<bool(const QString &)> &test)
{
    QSet<QString> texts;
    QSet<QString> addresses;
    for (const MapRow &row : table.rows) {
        addresses.insert(table.cell(row, Column::Address));
        if (const QString cell = row.cells.value(column); test(cell))
            texts.insert(cell);
    }
    return static_cast<double>(texts.size()) / static_cast<double>(std::max<qsizetype>(addresses.size(), 2));
}

// A description serves as the name, unless it is often missing or long.
void guessName(MapTable &table)
{
    constexpr qsizetype longestName = 45;
    const int description = table.find(Column::Description);
    if (description >= 0 && varietyOf(table, description, [](const QString &cell) {
                                return isWordy(cell) && cell.size() < longestName;
                            }) > 0.6)
        return;
    guessColumn(table, Column::Name, [&](int column) {
        return (description < 0 || column < description) && varietyOf(table, column, isWordy) > 0.5;
    });
}

// Whether its numbers are the lengths of the types, in registers or in bytes, for several types.
bool agreesWithTypes(const MapTable &table, int column)
{
    int rows = 0;
    std::map<int, int> agreeing;
    QSet<int> widths;
    for (const MapRow &row : table.rows) {
        const TypeCell type = parseType(table.cell(row, Column::Type)).value_or(TypeCell());
        const int bits = type.bits == 0 && type.kind == TypeCell::Kind::Float ? 32 : type.bits;
        if (bits < 16)
            continue;
        const int size = row.cells.value(column).toInt();
        if (++rows > 20 && agreeing.empty())
            return false;
        widths.insert(bits);
        if (size > 0 && size <= 8 && (bits == size * 8 || bits == size * 16))
            ++agreeing[bits / size];
    }
    return widths.size() > 1 && std::max(agreeing[8], agreeing[16]) * 10 >= rows * 9;
}

// Fractions, powers below zero, the names of scale registers and tens beside volts are scales in any
// language.
void guessScale(MapTable &table)
{
    const auto share = [&](int column, const auto &test) { return shareOf(table, column, test).value_or(0); };
    guessColumn(table, Column::Format, [&](int column) {
        return share(column, [](const QString &cell) { return cell.startsWith("FIX") && parseFormat(cell); })
               > 0.2;
    });
    const auto guess = [&](Column meaning, const std::function<bool(int)> &test) {
        if (std::ranges::none_of(table.columns, givesScale))
            guessColumn(table, meaning,
                        [&](int column) { return hasUnknownHeader(table, column) && test(column); });
    };
    const auto isFraction = [](const QString &cell) {
        return parseScale(cell).value_or(ScaleCell()).number < 1;
    };
    const auto isBelowZero = [](const QString &cell) { return parseInteger(cell).value_or(0) < 0; };
    const auto isPower = [](const QString &cell) { return std::abs(parseInteger(cell).value_or(7)) < 7; };
    guess(Column::Gain, [&](int column) { return share(column, namesScaleRegister) > 0.4; });
    guess(Column::Exponent,
          [&](int column) { return share(column, isPower) > 0.9 && share(column, isBelowZero) > 0.2; });
    guess(Column::Scale, [&](int column) {
        const auto hasUnit = [](const QString &cell) {
            return !parseScale(cell).value_or(ScaleCell()).unit.isEmpty();
        };
        return looksLikeScale(table, column) && share(column, isFraction) > 0 && share(column, hasUnit) < 0.5;
    });
    guess(Column::Decimals, [&](int column) {
        // Volts have some, and codes have none.
        std::map<std::pair<bool, bool>, int> rows;
        for (const MapRow &row : table.rows) {
            if (const auto decimals = parseInteger(row.cells.value(column)))
                ++rows[{isFineUnit(table.cell(row, Column::Unit)), *decimals > 0}];
        }
        return repeatsSmallNumbers(table, column, 4) && rows[{true, true}] > 2 + rows[{true, false}]
               && rows[{false, false}] > 2 + rows[{false, true}];
    });
    guess(Column::Gain, [&](int column) {
        return looksLikeScale(table, column) && std::ranges::count_if(table.rows, [&](const MapRow &row) {
                                                    return parseInteger(row.cells.value(column)) >= 10
                                                           && measuresFinely(table, row);
                                                }) > 2;
    });
}

// For the columns whose headers say nothing that is known.
void guessByContents(MapTable &table)
{
    const auto isUnit = [](const QString &cell) {
        return !parseFormat(cell).value_or(UnitCell()).unit.isEmpty();
    };
    // Beside the units, or after a column of "R", a column of "W" alone marks what is writable.
    const auto marksWritable = [&](int column) {
        return shareOf(table, column, [](const QString &cell) { return cell == "W"; }) > 0.9;
    };
    guessColumn(table, Column::Writable, [&](int column) {
        return marksWritable(column) && column > 0 && column == table.find(Column::Access) + 1
               && shareOf(table, column - 1, [](const QString &cell) { return cell == "R"; }) > 0.9
               && !hasUnknownHeader(table, column - 1)
               && meaningOfHeader(table.header[column]).column != Column::Unit;
    });
    guessColumn(table, Column::Unit, [&](int column) { return shareOf(table, column, isUnit) >= 0.6; });
    guessScale(table);
    if (!table.has(Column::Bytes))
        guessColumn(table, Column::Size, [&](int column) { return agreesWithTypes(table, column); });
    if (table.has(Column::Unit) && !table.has(Column::Access))
        guessColumn(table, Column::Writable, marksWritable);
}

// These headers name the address only where no other column does.
void findLesserAddress(MapTable &table)
{
    for (const char *word : {"offset", "смещение", "id", "index", "number", "no", "nr", "номер"}) {
        for (int column = 0; column < table.header.size() && !table.has(Column::Address); ++column) {
            if (foldHeader(table.header[column]) == foldHeader(word)
                && shareOf(table, column, isAddressCell) >= 0.5)
                table.assign(column, Column::Address);
        }
    }
    // A column that merely numbers the rows yields to one that holds addresses.
    const int lesser = table.find(Column::Address);
    if (lesser >= 0 && (risesLikeAddresses(table, lesser) || table.rows.size() < 2))
        return;
    if (lesser >= 0)
        table.columns[lesser] = Column::Ignored;
    // Numbers of rows rise too, but nobody writes those in hex.
    guessColumn(table, Column::Address, [&](int column) {
        return holdsPlainAddresses(table, column) && risesLikeAddresses(table, column);
    });
    guessColumn(table, Column::Address, [&](int column) { return risesLikeAddresses(table, column); });
    if (lesser >= 0 && !table.has(Column::Address)) {
        table.assign(lesser, Column::Address);
        table.guessedColumns.append(lesser);
    }
}

} // namespace

QString headerWords(const QString &text)
{
    static const QRegularExpression wordStart(R"((?<=\p{Ll})(?=\p{Lu}\p{Ll}))");
    static const QRegularExpression separators(R"([^\p{L}\p{N}]+)");
    return text.left(200)
        .replace(wordStart, " ")
        .toLower()
        .replace(u'ё', u'е')
        .replace(separators, " ")
        .trimmed();
}

HeaderMeaning meaningOfHeader(const QString &text)
{
    static const QHash<QString, HeaderMeaning> known = [] {
        QHash<QString, HeaderMeaning> meanings;
        for (const auto &[column, names] : knownHeaders) {
            int rank = 200;
            for (const QString &name : QString(names).split('|'))
                meanings.insert(foldHeader(name), {column, rank--});
        }
        return meanings;
    }();
    static const auto telling = [] {
        std::vector<std::pair<Column, QRegularExpression>> compiled;
        compiled.reserve(tellingWords.size());
        for (const auto &[column, pattern] : tellingWords)
            compiled.emplace_back(
                column, QRegularExpression(pattern, QRegularExpression::UseUnicodePropertiesOption));
        return compiled;
    }();
    constexpr qsizetype mostWords = 7; // anything longer is a sentence

    static const QRegularExpression address(R"(addr|adres|\breg|адрес|регистр)");
    static const QRegularExpression end(R"(\b(end|ending|last|final|конечн\w+|конца|конец|последн\w+)\b)",
                                        QRegularExpression::UseUnicodePropertiesOption);
    static const QRegularExpression start(R"(start|first|begin|начал)");
    const QString words = headerWords(text);
    if (words.count(' ') < 3 && words.contains(end) && words.contains(address) && !words.contains(start))
        return {Column::EndAddress, 100};
    if (const auto found = known.constFind(foldHeader(text)); found != known.constEnd()) {
        const bool countsBytes = words.contains("byte") || words.contains(u"байт");
        return {found->column == Column::Size && countsBytes ? Column::Bytes : found->column, found->rank};
    }
    // A narrow cell breaks its words anywhere.
    for (const QString &reading :
         {words, text.contains('\n') ? headerWords(QString(text).remove('\n')) : QString()}) {
        for (const auto &[column, pattern] : telling) {
            if (words.count(' ') < mostWords && reading.contains(pattern))
                return {column, 50};
        }
    }
    return {};
}

void recogniseColumns(MapTable &table)
{
    std::vector<HeaderMeaning> claims;
    claims.reserve(table.header.size());
    for (int column = 0; column < table.header.size(); ++column)
        claims.push_back(meaningOfColumn(table, column));
    table.columns.assign(claims.size(), Column::Ignored);
    for (int column = 0; column < table.header.size(); ++column) {
        const int holder = table.find(claims[column].column);
        if (claims[column].column != Column::Ignored
            && (holder < 0 || claims[holder].rank < claims[column].rank))
            table.assign(column, claims[column].column);
    }
    if (!table.has(Column::Address))
        findLesserAddress(table);
    if (!table.has(Column::Address) && table.has(Column::BaseAddress))
        table.assign(table.find(Column::BaseAddress), Column::Address);
    guessName(table);

    // A column that has lost its meaning to another may have a second one.
    for (int column = 0; column < table.header.size(); ++column) {
        const Column claimed = claims[column].column;
        Column second = Column::Ignored;
        if (table.columns[column] == Column::Offset && followsAddress(table, column))
            table.columns[column] = table.has(Column::OtherAddress) ? Column::Ignored : Column::OtherAddress;
        else if (claimed == Column::Address)
            second = Column::OtherAddress;
        else if (claimed == Column::Type && headerWords(table.header[column]).contains("format"))
            second = Column::Format;
        else if (claimed == Column::Name && claims[column].rank > 1)
            second = Column::OtherName;
        else if (claimed == Column::Bit && headerWords(table.header[column]) == "bits")
            second = Column::BitCount;
        else if (claimed == Column::Description && !table.has(Column::Name)
                 && table.columns[column] != claimed) {
            const int holder = table.find(Column::Description);
            const bool isBetterName =
                varietyOf(table, column, isWordy) > 2 * varietyOf(table, holder, isWordy);
            table.assign(isBetterName ? column : holder, Column::Name);
            second = Column::Description;
        }
        if (table.columns[column] == Column::Ignored && second != Column::Ignored && !table.has(second))
            table.columns[column] = second;
    }
    // A name that many rows share is that of their group.
    const int name = table.find(Column::Name);
    if (name >= 0 && !table.has(Column::Group) && table.rows.size() > 20
        && varietyOf(table, name, isWordy) < 0.1
        && std::ranges::all_of(table.rows,
                               [&](const MapRow &row) { return !row.cells.value(name).isEmpty(); })
        && varietyOf(table, table.find(Column::Description), isWordy) > 0.6)
        table.columns[name] = Column::Group;
    guessByContents(table);
}

bool givesScale(Column meaning)
{
    return meaning >= Column::Scale && meaning <= Column::Exponent;
}

QList<int> unusedScaleColumns(const MapTable &table)
{
    QList<int> columns;
    for (int column = 0; column < table.header.size() && std::ranges::none_of(table.columns, givesScale);
         ++column) {
        if (table.columns[column] == Column::Ignored && hasUnknownHeader(table, column)
            && looksLikeScale(table, column))
            columns.append(column);
    }
    return columns;
}

bool measuresFinely(const MapTable &table, const MapRow &row)
{
    static const QRegularExpression quantity("temp(erat|\\b|_)|volt|humidity|температур|напряжени|влажност");
    if (const QString unit = table.cell(row, Column::Unit); !isBlank(unit))
        return isFineUnit(unit);
    return (table.cell(row, Column::Name) + table.cell(row, Column::Description).left(80))
        .toLower()
        .contains(quantity);
}

bool listsRegisters(const MapTable &table, bool isInManual)
{
    static const QRegularExpression framePart(
        R"(\b(crc|lrc|check ?sum|error check|byte count|transaction id)|контрольная сумма|校验)");
    const int address = table.find(Column::Address);
    if (address < 0 || headerWords(table.header.join(' ')).contains(framePart))
        return false;
    const bool hasLayout = shareOf(table, table.find(Column::Type),
                                   [](const QString &cell) { return parseType(cell).has_value(); })
                               >= 0.3
                           || shareOf(table, table.find(Column::Access), [](const QString &cell) {
                                  return parseAccess(cell).has_value();
                              }) >= 0.3;
    if (!table.hasHeader || table.guessedColumns.contains(address))
        return hasLayout
               || ((isInManual ? holdsReferences(table, address) : holdsPlainAddresses(table, address))
                   && (table.has(Column::Name) || table.has(Column::Description)));
    const bool isNamed = table.has(Column::Name) || table.has(Column::Description);
    if (!isInManual)
        return hasLayout || isNamed || table.has(Column::Unit);
    // An overview of the address space lists whole blocks.
    constexpr int longestValue = 8;
    const auto isBlock = [](const QString &cell) {
        return parseAddress(cell, {}).value_or(AddressCell()).registers > longestValue;
    };
    const auto isRound = [](const QString &cell) {
        return parseAddress(cell, {}).value_or(AddressCell{1}).number % 100 == 0;
    };
    if (!table.has(Column::Type)
        && (shareOf(table, address, isBlock) >= 0.4
            || (!hasLayout && table.rows.size() > 4 && shareOf(table, address, isRound) > 0.7)))
        return false;
    return shareOf(table, address, isAddressCell) >= 0.3
           && (hasLayout || (table.rows.front().sectionTable && table.rows.front().page == 0)
               || (isNamed
                   && (table.has(Column::Unit) || table.has(Column::Size)
                       || risesLikeAddresses(table, address))));
}

} // namespace md::regmap
