#include "ui/screens/traffic/traffic_model.h"

#include "base/table.h"
#include "jobs/monitor/series.h"
#include "ui/widgets/views.h"

#include "jobs/capture/pcap.h"
#include "ui/session/session_tags.h"
#include <QFontDatabase>

namespace md::ui {

TrafficModel::TrafficModel(Session &session) : m_session(session)
{
    learnDevices();
    connect(&session, &Session::catalogChanged, this, &TrafficModel::learnDevices);
    connect(&session, &Session::languageChanged, this, [this] {
        for (const Row &frame : m_rows)
            frame.meaning.clear();
    });
    connect(&session.service<SessionTags>(), &SessionTags::changed, this, [this] {
        for (auto &[port, line] : m_lines)
            learnSignals(port, line);
    });
    connect(&session, &Session::deviceAdded, this, &TrafficModel::learnDevice);
    connect(&session, &Session::deviceChanged, this, &TrafficModel::learnDevice);
}

void TrafficModel::learnDevices()
{
    m_catalog = m_session.catalog();
    m_explainer.emplace(*m_catalog);
    for (const auto &[id, record] : m_session.devices())
        learnDevice(id);
}

void TrafficModel::learnDevice(int id)
{
    if (const DeviceRecord *record = m_session.device(id))
        m_explainer->setDevice(record->port, record->info.endpoint, record->info.model, record->tag);
}

TrafficModel::Line &TrafficModel::lineOf(const QString &port)
{
    const auto [named, isNew] = m_lines.try_emplace(port);
    if (isNew)
        learnSignals(port, named->second);
    return named->second;
}

void TrafficModel::learnSignals(const QString &port, Line &line)
{
    const Tags &tags = m_session.service<SessionTags>().on(port);
    line.tagged.setTags(tags);
    for (const Tag &tag : tags.all())
        line.values.setHints(tag.device.info.endpoint, tag.device.settings);
}

void TrafficModel::fetch()
{
    if (m_showsCapture)
        return;
    std::vector<TrafficEntry> entries = m_session.traffic()->readNew(m_cursor);
    const std::size_t kept = std::min(m_rows.size(), TrafficLog::capacity - entries.size());
    int leaving = 0;
    for (std::size_t at = 0; at < m_rows.size() - kept; ++at)
        leaving += leaving < rowCount() && m_shown[leaving] == &m_rows[at] ? 1 : 0;
    if (leaving > 0) {
        beginRemoveRows({}, 0, leaving - 1);
        m_shown.erase(m_shown.begin(), m_shown.begin() + leaving);
        endRemoveRows();
    }
    while (m_rows.size() > kept)
        m_rows.pop_front();
    append(std::move(entries));
}

void TrafficModel::showCapture(const std::vector<TrafficEntry> &entries)
{
    clear();
    m_showsCapture = true;
    m_lines.clear();
    append({entries.begin(),
            entries.begin() + static_cast<qsizetype>(std::min(entries.size(), mostCapturedFrames))});
}

void TrafficModel::showLive()
{
    clear();
    m_showsCapture = false;
    m_lines.clear();
    m_cursor = 0;
    fetch();
}

void TrafficModel::append(std::vector<TrafficEntry> entries)
{
    std::vector<const Row *> coming;
    for (TrafficEntry &entry : entries) {
        Row &frame = m_rows.emplace_back(Row{m_explainer->hear(std::move(entry))});
        frame.isError = frame.heard.isError();
        if (Line &line = lineOf(frame.heard.entry.port); line.tagged.hasTags()) {
            line.values.hear(frame.heard, frame.heard.entry.time.toMSecsSinceEpoch());
            frame.readings = line.tagged.hear(frame.heard, line.values);
        }
        if (passes(frame))
            coming.push_back(&frame);
    }
    if (!coming.empty()) {
        beginInsertRows({}, rowCount(), rowCount() + static_cast<int>(coming.size()) - 1);
        m_shown.insert(m_shown.end(), coming.begin(), coming.end());
        endInsertRows();
    }
}

void TrafficModel::clear()
{
    beginResetModel();
    m_session.traffic()->readNew(m_cursor);
    m_shown.clear();
    m_rows.clear();
    endResetModel();
}

void TrafficModel::setFilter(const QString &text, bool errorsOnly)
{
    beginResetModel();
    m_words = text.split(' ', Qt::SkipEmptyParts);
    m_words.removeAll("-");
    m_errorsOnly = errorsOnly;
    m_shown.clear();
    for (const Row &frame : m_rows) {
        if (passes(frame))
            m_shown.push_back(&frame);
    }
    endResetModel();
}

void TrafficModel::setHex(bool on)
{
    m_isHex = on;
    if (rowCount() > 0)
        emit dataChanged(index(0, Bytes), index(rowCount() - 1, Bytes));
}

bool TrafficModel::passes(const Row &frame) const
{
    if (m_errorsOnly && !frame.isError)
        return false;
    return std::all_of(m_words.begin(), m_words.end(), [&](const QString &word) {
        const bool excludes = word.startsWith('-');
        const QString wanted = word.mid(excludes ? 1 : 0);
        return excludes
               != (cell(frame, Words).contains(wanted, Qt::CaseInsensitive)
                   || cell(frame, Bytes).contains(wanted, Qt::CaseInsensitive)
                   || cell(frame, PortName).contains(wanted, Qt::CaseInsensitive));
    });
}

QString TrafficModel::cell(const Row &frame, int column) const
{
    const TrafficEntry &entry = frame.heard.entry;
    switch (column) {
    case When:
        return entry.time.toString("HH:mm:ss.zzz");
    case PortName:
        return entry.port;
    case Direction:
        return traffic::kindSymbol(entry.kind);
    case Delay:
        return traffic::delayText(entry.delay);
    case Bytes:
        return traffic::frameText(entry, m_isHex);
    default:
        if (frame.meaning.isEmpty())
            frame.meaning = m_explainer->explain(frame.heard, traffic::signalsText(frame.readings));
        return frame.meaning;
    }
}

QString TrafficModel::textOf(const QList<int> &rows) const
{
    QString text;
    for (const int at : rows) {
        // It may well be pasted into a spreadsheet, where "@01DI" is a formula.
        for (int column = 0; column < ColumnCount; ++column)
            text += csvText(cell(*m_shown[at], column), '\t') + (column + 1 < ColumnCount ? '\t' : '\n');
    }
    return text;
}

QByteArray TrafficModel::csv() const
{
    QString text = QChar(QChar::ByteOrderMark) + QString("time,port,line,type,delay_ms,frame,meaning\r\n");
    for (const Row *frame : m_shown) {
        const TrafficEntry &entry = frame->heard.entry;
        text += QStringList{monitor::isoTime(entry.time.toMSecsSinceEpoch()),
                            csvText(entry.port, ','),
                            entry.device.line.text(),
                            traffic::kindKey(entry.kind),
                            entry.delay ? QString::number(toMilliseconds(*entry.delay)) : QString(),
                            csvText(cell(*frame, Bytes), ','),
                            csvText(cell(*frame, Words), ',')}
                    .join(',')
                + "\r\n";
    }
    return text.toUtf8();
}

QByteArray TrafficModel::pcap() const
{
    QByteArray file = capture::pcapHeader();
    for (const Row *frame : m_shown)
        file += capture::pcapRecord(frame->heard.entry);
    return file;
}

int TrafficModel::rowAt(qint64 time) const
{
    const auto found = std::ranges::find_if(
        m_shown, [time](const Row *frame) { return frame->heard.entry.time.toMSecsSinceEpoch() >= time; });
    return std::min(static_cast<int>(found - m_shown.begin()), rowCount() - 1);
}

int TrafficModel::rowCount(const QModelIndex &parent) const
{
    return parent.isValid() ? 0 : static_cast<int>(m_shown.size());
}

QVariant TrafficModel::headerData(int section, Qt::Orientation orientation, int role) const
{
    if (orientation != Qt::Horizontal || role != Qt::DisplayRole)
        return {};
    return QStringList{Tr::tr("Time"),  Tr::tr("Port"),  QString(),
                       Tr::tr("Delay"), Tr::tr("Frame"), Tr::tr("Meaning")}
        .value(section);
}

QVariant TrafficModel::data(const QModelIndex &index, int role) const
{
    if (!index.isValid())
        return {};
    const Row &frame = *m_shown[index.row()];
    if (role == Qt::DisplayRole)
        return cell(frame, index.column());
    if (role == Qt::ForegroundRole && frame.isError)
        return toneColor(Tone::Bad);
    if (role == Qt::DecorationRole && frame.isError && index.column() == Words)
        return icon("error");
    if (role == Qt::FontRole && index.column() == Bytes) {
        QFont font;
        font.setFamily(QFontDatabase::systemFont(QFontDatabase::FixedFont).family());
        return font;
    }
    if (role == Qt::TextAlignmentRole && index.column() == Delay)
        return static_cast<int>(Qt::AlignRight | Qt::AlignVCenter);
    if (role == Qt::ToolTipRole) {
        const TrafficEntry &entry = frame.heard.entry;
        return plainTip(
            {cell(frame, Words), cell(frame, Bytes), entry.port + ", " + entry.device.line.text()});
    }
    return {};
}

} // namespace md::ui
