#include "ui/screens/monitor/event_list.h"

#include "ui/chart/cursors.h"
#include "ui/widgets/views.h"

#include "base/wording.h"
#include <QCheckBox>
#include <QLineEdit>

namespace md::ui {
namespace {

QString eventDurationText(const monitor::Event &event)
{
    if (event.duration)
        return *event.duration < 60000 ? Tr::tr("%1 s").arg(
                   shownNumber(QString::number(static_cast<double>(*event.duration) / 1000, 'f', 1)))
                                       : timeBetween({0, *event.duration}).section('.', 0, 0);
    for (int kind = 0; kind < monitor::eventKindWords().size(); ++kind) {
        if (monitor::Event{0, static_cast<monitor::Event::Kind>(kind), event.source}.ends(event))
            return Tr::tr("not ended");
    }
    return {};
}

} // namespace

// It has a copy of the events, since the store drops its oldest ones at any moment.
class EventModel final : public QAbstractTableModel
{
public:
    enum Column { Time, Source, Text, Lasted, ColumnCount };

    using QAbstractTableModel::QAbstractTableModel;

    void setStore(const monitor::TraceStore *store)
    {
        m_store = store;
        reload();
    }

    void setFilter(const QString &words, bool onlyAlarms)
    {
        m_words = words.split(' ', Qt::SkipEmptyParts);
        m_onlyAlarms = onlyAlarms;
        reload();
    }

    // The rows that are there stay, so that the view keeps its place.
    void refresh()
    {
        const std::deque<monitor::Event> &events = m_store->events();
        if (m_seen == m_store->eventCount() || events.empty())
            return;
        const quint64 oldest = m_store->eventCount() - events.size();
        const auto kept = static_cast<int>(
            std::ranges::count_if(m_rows, [&](const Row &row) { return row.number >= oldest; }));
        if (kept < rowCount({})) {
            beginRemoveRows({}, kept, rowCount({}) - 1);
            m_rows.resize(kept);
            endRemoveRows();
        }
        for (Row &row : m_rows)
            row.event.duration = events[row.number - oldest].duration;
        if (!m_rows.empty())
            emit dataChanged(index(0, Lasted), index(rowCount({}) - 1, Lasted));
        if (const std::deque<Row> added = takeNewRows(); !added.empty()) {
            beginInsertRows({}, 0, static_cast<int>(added.size()) - 1);
            m_rows.insert(m_rows.begin(), added.begin(), added.end());
            endInsertRows();
        }
    }

    const monitor::Event &eventAt(int row) const { return m_rows[row].event; }
    int rowCount(const QModelIndex &parent) const override
    {
        return parent.isValid() ? 0 : static_cast<int>(m_rows.size());
    }
    int columnCount(const QModelIndex &parent) const override { return parent.isValid() ? 0 : ColumnCount; }

    QVariant headerData(int section, Qt::Orientation orientation, int role) const override
    {
        if (orientation != Qt::Horizontal || role != Qt::DisplayRole)
            return {};
        return QStringList{Tr::tr("Time"), Tr::tr("Source"), Tr::tr("Event"), Tr::tr("Duration")}.value(
            section);
    }

    QVariant data(const QModelIndex &index, int role) const override
    {
        if (!index.isValid())
            return {};
        const monitor::Event &event = eventAt(index.row());
        if (role == Qt::DisplayRole) {
            return QStringList{QDateTime::fromMSecsSinceEpoch(event.time).toString("yyyy-MM-dd HH:mm:ss"),
                               event.source, event.text, eventDurationText(event)}
                .value(index.column());
        }
        if (role == Qt::DecorationRole && index.column() == Time)
            return icon(event.isAlarm() ? "warning" : "ok");
        return role == Qt::ToolTipRole ? plainTip({event.source, event.text}) : QVariant();
    }

private:
    struct Row
    {
        quint64 number = 0; // among all the events that the store has had
        monitor::Event event;
    };

    void reload()
    {
        beginResetModel();
        m_seen = 0;
        m_rows = m_store ? takeNewRows() : std::deque<Row>();
        endResetModel();
    }

    std::deque<Row> takeNewRows()
    {
        const quint64 oldest = m_store->eventCount() - m_store->events().size();
        std::deque<Row> rows;
        QHash<QString, QString> titles;
        for (m_seen = std::max(m_seen, oldest); m_seen < m_store->eventCount(); ++m_seen) {
            monitor::Event event = m_store->events()[m_seen - oldest];
            if (!titles.contains(event.source))
                titles[event.source] = m_store->sourceTitle(event);
            event.source = titles.value(event.source);
            const QString text = event.source + ' ' + event.text;
            if ((event.isAlarm() || !m_onlyAlarms) && std::ranges::all_of(m_words, [&](const QString &word) {
                    return text.contains(word, Qt::CaseInsensitive);
                }))
                rows.push_front({m_seen, event});
        }
        return rows;
    }

    const monitor::TraceStore *m_store = nullptr;
    std::deque<Row> m_rows;
    quint64 m_seen = 0;
    QStringList m_words;
    bool m_onlyAlarms = false;
};

EventList::EventList(const std::function<void(qint64)> &showMoment,
                     const std::function<void(qint64)> &showTraffic, const std::function<void()> &onExport)
    : m_model(new EventModel(this)), m_filter(new QLineEdit),
      m_onlyAlarms(new QCheckBox(Tr::tr("Only alarms")))
{
    QTableView *table = modelTable(m_model, "monitor-events",
                                   {"00000 0000-00-00 00:00:00", QString(26, '0'), "", QString(12, '0')});
    table->setAccessibleName(Tr::tr("Events"));
    m_filter->setObjectName("events-filter");
    m_filter->setAccessibleName(Tr::tr("Filter"));
    m_filter->setPlaceholderText(Tr::tr("Filter"));
    m_filter->setClearButtonEnabled(true);
    m_filter->setMaximumWidth(fontMetrics().averageCharWidth() * 22);
    m_onlyAlarms->setObjectName("events-only-alarms");
    QBoxLayout *tools =
        column({m_filter, m_onlyAlarms, button(Tr::tr("Export..."), "events-export", this, onExport), {}});
    tools->setContentsMargins(0, 4, 4, 0);
    tools->setSpacing(2);
    setLayout(row({{table, 1}, tools}));
    layout()->setContentsMargins(0, 0, 0, 0);

    connect(table, &QTableView::activated, this,
            [this, showMoment](const QModelIndex &index) { showMoment(m_model->eventAt(index.row()).time); });
    for (const auto chosen : {&QTableView::clicked, &QTableView::activated}) {
        connect(table, chosen, this, [this, showTraffic](const QModelIndex &index) {
            showTraffic(m_model->eventAt(index.row()).time);
        });
    }
    connect(m_filter, &QLineEdit::textChanged, this, &EventList::applyFilter);
    connect(m_onlyAlarms, &QCheckBox::toggled, this, &EventList::applyFilter);
}

void EventList::setStore(const monitor::TraceStore *store)
{
    m_model->setStore(store);
}

void EventList::refresh()
{
    m_model->refresh();
}

void EventList::applyFilter()
{
    m_model->setFilter(m_filter->text(), m_onlyAlarms->isChecked());
}

std::deque<monitor::Event> EventList::shown() const
{
    std::deque<monitor::Event> events;
    for (int row = 0; row < m_model->rowCount({}); ++row)
        events.push_front(m_model->eventAt(row));
    return events;
}

} // namespace md::ui
