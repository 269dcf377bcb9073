#pragma once

#include "ui/session/session.h"
#include "ui/widgets/elided_label.h"

#include <QStatusBar>

namespace md::ui {

class JobStrip;

// The current port with its traffic and errors, and every running job with its progress and Stop.
class StatusBar final : public QStatusBar
{
    Q_OBJECT

public:
    explicit StatusBar(Session &session);

signals:
    void stopRequested(int job);

private:
    struct Counts
    {
        qint64 sent = 0;
        qint64 received = 0; // replies, and another master's requests
        qint64 errors = 0;
    };

    void countTraffic();
    void showPort();
    void listJobs();

    Session &m_session;
    IconLabel *m_portIcon = iconLabel({}, 16);
    ElidedLabel *m_port = new ElidedLabel;
    ElidedLabel *m_traffic = new ElidedLabel;
    QBoxLayout *m_jobRow = row({});
    QMap<int, JobStrip *> m_jobs;
    QHash<QString, Counts> m_counts; // by port
    QSet<QString> m_searchedPorts;   // where a job may be asking what no device answers
    quint64 m_cursor = 0;
};

// "open", "lost", "listening only"..., and the icon that goes with it.
QString portStateText(const Session &session, const QString &port);
QString portStateIcon(const Session &session, const QString &port);

} // namespace md::ui
