#include "protocols/modbus/import/roles.h"

#include "protocols/modbus/import/columns.h"

#include <QRegularExpression>

namespace md::regmap {

namespace {

QRegularExpression anyWordOf(const QString &words)
{
    return QRegularExpression(R"(\b()" + words + R"()\d*\b)", QRegularExpression::UseUnicodePropertiesOption);
}

bool isNamedLikeSomethingElse(const QString &name)
{
    static const QRegularExpression kinds[] = {
        // Commands.
        anyWordOf(
            R"(control ?word|ctrl ?word|control reg\w*|cw|stw|run|start|stop|reset|restart|reboot|commands?|cmd|)"
            R"(jog|trigger|execute|clear|erase|shutdown|on off|zero|apply|save|store|commit|restore|factory|)"
            R"(init|acknowledge|ack|test|tare|force|update|heartbeat|keep ?alive|steuerwort|befehl|\w*пуск|)"
            R"(старт|стоп|останов\w*|сброс\w*|команд\w+|перезагру\w+|управляющее слово|слово управления|)"
            R"(очист\w+|обнул\w+|примен\w+|сохран\w+|квитир\w+|заводск\w+)"),
        // Outputs, which move something at once.
        anyWordOf(R"((outputs?|relays?|relais|do|ao|выход\w*|реле)( ?\d+)?( (state|status|value|control))?$|)"
                  R"((speed|frequency|torque) ref\w*|задание (частоты|скорости)|состояние)"),
        // Where the device answers.
        anyWordOf(
            R"(addr\w*|\w*adresse|(slave|unit|device|station|node|modbus|meter|server) ?(id|no|number)|id|)"
            R"(slave|station|node|baud\w*|bit ?rate|bps|parit\w+|(stop|data) ?bits?|protocol|modbus|rs ?485|)"
            R"(rs ?232|uart|serial|comms?|com|communications?|network|ip|адрес\w*|протокол\w*|четност\w+|)"
            R"(скорость (обмена|связи|передачи|порта)|бод|сетев\w+|интерфейс\w*|порта?)"),
        // Totals.
        anyWordOf(
            R"(energy|energie|total\w*|accumul\w+|counters?|count$|consumption|(run\w*|operat\w+|work\w*) hours|)"
            R"([kmg]?(w|va|var)h|[кмг]?(вт|вар|ва) ?ч|[mм]3|uptime|\w*zähler\w*|энерги\w+|счетчик\w*|наработк\w+|накоплен\w+|суммарн\w+|моточас\w*)"),
        // Clocks.
        anyWordOf(
            R"(clock|rtc|date|date ?time|timestamp|(system|current|device|local|unix) time|year|month|)"
            R"(^(time|day|hour|minute|second)$|datum|uhrzeit|часы|дата|год|месяц|(текущее|системное) время)"),
        // What belongs to the one unit.
        anyWordOf(R"(password|passcode|passwort|unlock|calibrat\w+|kalibrier\w+|парол\w+|калибров\w+)")};
    const QString words = headerWords(name);
    return std::ranges::any_of(kinds, [&](const QRegularExpression &kind) { return words.contains(kind); });
}

// "Write 1 to wipe the totals", "Запись 1 открывает".
bool isDescribedAsCommand(const QString &description)
{
    static const QRegularExpression phrase = anyWordOf(
        R"((writ(e|es|ing|ten)|send\w*|запис\w+|schreiben)( \w+){0,3} (0x\w+|\d+|any|любо\w+)|)"
        R"(when written|on write|при записи|commands?|команд\w+|self clear\w*|auto\w* (clear|reset)\w*|)"
        R"((resets?|clears?|restarts?|reboots?) (the|all))");
    return headerWords(description).contains(phrase);
}

bool hasUnitOfSomethingElse(const QString &unit)
{
    static const QRegularExpression units(
        "^([kmg]?(w|va|var|a) ?h|[кмг]?(вт|вар|ва) ?ч|[kmg]j|gcal|гкал|[mм][3³]|baud|k?bps|k?bit s|бод|бит с)$");
    return headerWords(unit.toLower()).contains(units);
}

bool listsBaudRates(const std::vector<ListItem> &choices)
{
    static const QRegularExpression rate(R"(\b(9 ?600|19 ?200|115 ?200)(?!\d)|\b8 ?[neo] ?[12]\b)");
    return std::ranges::any_of(choices,
                               [](const ListItem &item) { return headerWords(item.label).contains(rate); });
}

} // namespace

bool looksLikeConfiguration(const MapEntry &entry)
{
    return entry.mayBeConfig() && entry.binding.table == modbus::Table::Holding
           && !isNamedLikeSomethingElse(entry.label.en) && !isNamedLikeSomethingElse(entry.label.ru)
           && !isNamedLikeSomethingElse(entry.key) && !isDescribedAsCommand(entry.help)
           && !hasUnitOfSomethingElse(entry.unit) && !listsBaudRates(entry.choices);
}

} // namespace md::regmap
