#include "ui/families/modbus/register_grid.h"

#include "base/text.h"

#include <QJsonArray>

// The registers, their formats and their edits. How they are shown is in register_grid_cells.cpp.
namespace md::ui {

namespace {

constexpr int readsMarked = 6;

QString registerKey(modbus::Table table, int address)
{
    return modbus::tableName(table) + '.' + QString::number(address);
}

QString wordsKey(const RegisterBinding &binding)
{
    return registerKey(binding.table, binding.address) + ":words" + QString::number(binding.count);
}

} // namespace

QStringList RegisterGrid::formatNames()
{
    return registerTypeNames().mid(0, static_cast<int>(RegisterBinding::Type::Text) + 1);
}

RegisterGrid::RegisterGrid(const Profile &profile, QObject *parent) : QAbstractTableModel(parent)
{
    declare(profile, {});
}

void RegisterGrid::declare(const Profile &profile, const std::vector<Tag> &tags)
{
    const auto add = [this](const Setting &setting, const QString &name) {
        if (const RegisterBinding *binding = registerBinding(setting); binding && binding->mask == 0) {
            m_declared.insert(
                {{binding->table, binding->address},
                 {name, binding->isText() ? RegisterBinding::Type::Text : binding->type, binding->order}});
        }
    };
    m_declared.clear();
    for (const Tag &tag : tags)
        add(*tag.setting, tag.signal.title());
    for (const SettingRef &setting : profile.settings)
        add(*setting, setting->label.get());
    regroup();
    refresh();
}

void RegisterGrid::keepThrough(HandOver &handOver, const QString &key)
{
    beginResetModel();
    handOver.keepMembers(this, key, m_rows, m_edits, m_editsMade);
    endResetModel();
}

void RegisterGrid::setSpans(const std::vector<RegisterSpan> &spans)
{
    beginResetModel();
    m_rows.clear();
    m_edits.clear();
    for (const RegisterSpan &span : spans) {
        for (int address = span.first; address < std::min(span.end(), 65536); ++address)
            m_rows.push_back({{span.table, address}});
    }
    regroup();
    endResetModel();
}

RegisterGrid::Notes RegisterGrid::notesAt(int row) const
{
    for (const auto *source : {&m_notes, &m_declared}) {
        if (const auto found = source->find(m_rows[row].at); found != source->end())
            return found->second;
    }
    return {};
}

RegisterBinding RegisterGrid::bindingAt(int row) const
{
    RegisterBinding binding;
    std::tie(binding.table, binding.address) = m_rows[row].at;
    if (!modbus::holdsBits(binding.table)) {
        binding.type = notesAt(row).type;
        binding.order = notesAt(row).order;
        binding.fitCountToType();
    }
    // A value that would run past the rows shown is one register until there is room.
    const int last = row + binding.count - 1;
    if (last >= rowCount()
        || m_rows[last].at != Register(binding.table, binding.address + binding.count - 1)) {
        binding.type = RegisterBinding::Type::U16;
        binding.count = 1;
    }
    return binding;
}

void RegisterGrid::regroup()
{
    for (int row = 0; row < rowCount();) {
        const int start = row;
        for (const int end = row + bindingAt(row).count; row < end; ++row)
            m_rows[row].start = start;
    }
}

void RegisterGrid::refresh()
{
    if (!m_rows.empty())
        emit dataChanged(index(0, 0), index(rowCount() - 1, ColumnCount - 1));
}

void RegisterGrid::setFormat(int row, RegisterBinding::Type type, RegisterBinding::Order order)
{
    m_notes[m_rows[row].at] = {notesAt(row).name, type, order};
    m_rows[row].readsToMark = 0;
    regroup();
    refresh();
    if (onNotesChanged)
        onNotesChanged();
}

QJsonArray RegisterGrid::notesJson() const
{
    QJsonArray json;
    for (const auto &[at, notes] : m_notes) {
        json.append(QJsonObject{{"key", QStringList{registerKey(at.first, at.second),
                                                    wordOrderNames()[static_cast<int>(notes.order)]}
                                            .join(':')},
                                {"type", registerTypeNames()[static_cast<int>(notes.type)]},
                                {"name", notes.name}});
    }
    return json;
}

void RegisterGrid::loadNotes(const QJsonArray &json)
{
    for (const QJsonValue entry : json) {
        const QString key = entry["key"].toString();
        const auto setting = rawRegisterSetting(key.section(':', 0, 0));
        const qsizetype type = formatNames().indexOf(entry["type"].toString());
        const qsizetype order = wordOrderNames().indexOf(key.section(':', 1));
        if (!setting || !*setting || type < 0 || order < 0)
            continue;
        const RegisterBinding &binding = *registerBinding(**setting);
        m_notes[{binding.table, binding.address}] = {entry["name"].toString(),
                                                     static_cast<RegisterBinding::Type>(type),
                                                     static_cast<RegisterBinding::Order>(order)};
    }
}

SettingList RegisterGrid::settingsToRead() const
{
    SettingList settings;
    for (int row = 0; row < rowCount(); row += bindingAt(row).count) {
        RegisterBinding binding = bindingAt(row);
        binding.type = RegisterBinding::Type::Hex;
        binding.order = RegisterBinding::Order::Abcd;
        settings.push_back(std::make_shared<const Setting>(settingFor(binding, wordsKey(binding))));
    }
    return settings;
}

void RegisterGrid::take(const Readings &readings)
{
    for (int row = 0; row < rowCount(); row += bindingAt(row).count) {
        const RegisterBinding binding = bindingAt(row);
        const QString key = wordsKey(binding);
        if (!readings.values.contains(key))
            continue;
        const QString before = valueAt(row, Words::Read);
        const QByteArray bytes = QByteArray::fromHex(readings.values[key].toString().toLatin1());
        for (int word = 0; word < binding.count; ++word)
            m_rows[row + word].word =
                bytes.isEmpty() ? std::nullopt : std::optional(modbus::wordAt(bytes, word * 2));
        Row &first = m_rows[row];
        const Error error = readings.errors.value(key);
        first.problem = error.kind == ErrorKind::Refused ? modbus::exceptionText(error.code)
                                                         : readings.reasons.value(key, error.message);
        first.age = ageOf ? ageOf(key) : QString();
        first.readsToMark = std::max(first.readsToMark - 1, 0);
        if (!before.isEmpty() && !bytes.isEmpty() && before != valueAt(row, Words::Read)) {
            first.before = before;
            first.readsToMark = readsMarked;
        }
    }
    refresh();
}

void RegisterGrid::forgetWords()
{
    for (Row &row : m_rows)
        row = {row.at, row.start};
    refresh();
}

QString RegisterGrid::keyAt(int row) const
{
    const RegisterBinding binding = bindingAt(row);
    QString key = registerKey(binding.table, binding.address);
    if (binding.type != RegisterBinding::Type::U16 && !binding.isText())
        key += ':' + registerTypeNames()[static_cast<int>(binding.type)];
    if (binding.order != RegisterBinding::Order::Abcd)
        key += ':' + wordOrderNames()[static_cast<int>(binding.order)];
    return key;
}

modbus::Words RegisterGrid::wordsAt(int row, int count) const
{
    modbus::Words words;
    const Register first = m_rows[row].at;
    for (int at = row; at < std::min(row + count, rowCount()); ++at) {
        const Row &next = m_rows[at];
        const auto edit = m_edits.find(next.at);
        if (next.at != Register(first.first, first.second + at - row)
            || (!next.word && edit == m_edits.end()))
            break;
        words.append(edit == m_edits.end() ? *next.word : edit->second.word);
    }
    return words;
}

// Empty if it has not been read.
QString RegisterGrid::valueAt(int row, Words which) const
{
    const RegisterBinding binding = bindingAt(row);
    modbus::Words words = wordsAt(row, binding.count);
    if (which == Words::Read) {
        words.clear();
        for (int at = row; at < row + binding.count && m_rows[at].word; ++at)
            words.append(*m_rows[at].word);
    }
    if (words.size() < binding.count)
        return {};
    if (modbus::holdsBits(binding.table))
        return QString::number(words[0]);
    const Result<Value> value = readingOf(settingFor(binding, {}), words);
    return value ? valueText(*value) : value.error().message;
}

std::vector<regmap::MapEntry> RegisterGrid::namedEntries() const
{
    std::vector<regmap::MapEntry> entries;
    for (const auto &[at, notes] : m_notes) {
        if (notes.name.isEmpty())
            continue;
        // "Voltage, V" and "Voltage [V]" name the unit too.
        static const QRegularExpression withUnit(R"(^(.+?)(?:, *(\S{1,8})| *\[(\S{1,8})\])$)");
        const auto match = withUnit.match(notes.name);
        regmap::MapEntry entry{.label = {match.hasMatch() ? match.captured(1) : notes.name, {}},
                               .unit = match.captured(2) + match.captured(3)};
        std::tie(entry.binding.table, entry.binding.address) = at;
        entry.binding.type = notes.type;
        entry.binding.order = notes.order;
        entry.binding.fitCountToType();
        if (entry.binding.address + entry.binding.count <= 65536)
            entries.push_back(entry);
    }
    regmap::assignKeys(entries);
    return entries;
}

bool RegisterGrid::isEdited(int row) const
{
    const int start = startOf(row);
    for (int at = start; at < start + bindingAt(start).count; ++at) {
        if (m_edits.contains(m_rows[at].at))
            return true;
    }
    return false;
}

void RegisterGrid::editWords(int row, const modbus::Words &words)
{
    for (int word = 0; word < words.size(); ++word)
        m_edits[m_rows[row + word].at] = {words[word], ++m_editsMade};
    refresh();
}

bool RegisterGrid::editValue(int row, const QString &text)
{
    const Setting setting = settingFor(bindingAt(row), keyAt(row));
    const Result<Value> value = setting.parse(text);
    if (value)
        editWords(row, encodeRegisters(setting, *value));
    else if (onRefusal)
        onRefusal(value.error());
    return value.has_value();
}

void RegisterGrid::toggleBit(int row, int bit)
{
    const int start = startOf(row);
    modbus::Words words = wordsAt(start, bindingAt(start).count);
    if (words.size() < bindingAt(start).count || !modbus::isWritable(m_rows[row].at.first))
        return;
    words[row - start] ^= static_cast<quint16>(1U << bit);
    editWords(start, words);
}

std::vector<std::pair<QString, Value>> RegisterGrid::edits() const
{
    // The words go out as they are, so a value is written as the unsigned number of its size.
    static const QMap<int, QString> unsignedTypes{{2, ":u32"}, {4, ":u64"}};
    std::map<int, std::pair<QString, Value>> bySequence;
    for (int row = 0; row < rowCount();) {
        const RegisterBinding binding = bindingAt(row);
        // A format that was widened after an edit must not write the words that nobody has touched.
        const auto isOwnEdit = [this](const Row &one) { return m_edits.contains(one.at); };
        const int count = std::all_of(m_rows.begin() + row, m_rows.begin() + row + binding.count, isOwnEdit)
                                  && startOf(row) == row
                              ? binding.count
                              : 1;
        if (const auto edit = m_edits.find(m_rows[row].at); edit != m_edits.end()) {
            const QString key = registerKey(binding.table, binding.address) + unsignedTypes.value(count);
            bySequence[edit->second.sequence] = {
                key, decodeRegisters(**rawRegisterSetting(key), wordsAt(row, count))};
        }
        row += count;
    }
    std::vector<std::pair<QString, Value>> ordered;
    ordered.reserve(bySequence.size());
    for (const auto &[sequence, edit] : bySequence)
        ordered.push_back(edit);
    return ordered;
}

void RegisterGrid::dropEdits()
{
    m_edits.clear();
    refresh();
}

} // namespace md::ui
