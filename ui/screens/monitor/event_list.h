#pragma once

#include "jobs/monitor/trace_store.h"

#include <QWidget>

class QCheckBox;
class QLineEdit;

namespace md::ui {

class EventModel;

// A store's events, the newest first, with their durations and a filter.
class EventList final : public QWidget
{
public:
    EventList(const std::function<void(qint64 time)> &showMoment,
              const std::function<void(qint64 time)> &showTraffic, const std::function<void()> &onExport);

    void setStore(const monitor::TraceStore *store);
    void refresh();
    // Those that pass the filter, the oldest first, with the titles of their sources.
    std::deque<monitor::Event> shown() const;

private:
    void applyFilter();

    EventModel *m_model;
    QLineEdit *m_filter;
    QCheckBox *m_onlyAlarms;
};

} // namespace md::ui
