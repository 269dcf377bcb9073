#pragma once

#include "protocols/modbus/import/row_reader.h"

// Turns a register map into a profile, and accounts for every column, row and assumption.
namespace md::regmap {

// Whatever is left empty is decided from the map.
struct ImportOptions
{
    QString model;
    std::optional<AddressBase> base;
    std::optional<GainMeaning> gain;
    std::optional<modbus::Table> table;          // for the rows that name none
    std::optional<RegisterBinding::Order> order; // for every value longer than a register
    QString device;                              // in a file that lists several; the first by default
    // The keys that a restore may write, which may hold "*". By default none, except in a CSV or TSV file
    // with an Access column: there the read-write holding registers, as far as they look like
    // configuration. That is a guess, and the profile says so.
    std::optional<QStringList> configKeys;
};

struct ImportNote
{
    enum class Kind {
        Fact,    // what was read, and decisions that the file settles
        Guess,   // a decision that the user should check
        Warning, // about a row that was imported
        Skipped, // a row that was not
    };

    Kind kind = Kind::Fact;
    QString text;
    int sheet = 0; // with the row that it is about, if there is one
    int row = 0;
    qsizetype placeLength = 0; // of the words before the reason, which name that row
};

struct Import
{
    std::vector<MapEntry> entries;
    QJsonObject profile;
    MapRules rules;
    bool isBaseGuessed = false;
    bool isTableGuessed = false;
    bool isGainGuessed = false;
    QStringList devices;
    std::vector<ImportNote> notes;

    QStringList notesOf(ImportNote::Kind kind) const;
};

// Fails if no row can be imported, or if the base is neither given nor shown by the map.
Result<Import> importRegisterMap(const RegisterMap &map, const ImportOptions &options);

// The tables and columns of the map, and the rows that the import has something to say about.
DocumentReading readingOfMap(const RegisterMap &map, const Import &import);

// "wire addresses, counted from 0".
QString baseTitle(AddressBase base);

} // namespace md::regmap
