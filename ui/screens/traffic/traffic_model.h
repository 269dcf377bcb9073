#pragma once

#include "jobs/listening/overheard_signals.h"
#include "ui/session/session.h"

#include <QAbstractTableModel>

namespace md::ui {

// The most recent frames of all ports that pass the filter, explained.
class TrafficModel final : public QAbstractTableModel
{
public:
    enum Column { When, PortName, Direction, Delay, Bytes, Words, ColumnCount };

    static constexpr std::size_t mostCapturedFrames = 100000;

    explicit TrafficModel(Session &session);

    // Takes what the workers have logged since the last call.
    void fetch();
    void clear();
    // In place of the live traffic, until showLive().
    void showCapture(const std::vector<TrafficEntry> &entries);
    void showLive();
    bool showsCapture() const { return m_showsCapture; }
    // Every word must occur in the port, the frame or its meaning; one after a minus must not.
    void setFilter(const QString &text, bool errorsOnly);
    void setHex(bool on);

    // Tab-separated lines.
    QString textOf(const QList<int> &rows) const;
    QByteArray csv() const;
    QByteArray pcap() const;
    // The first row of this time or later, or else the last.
    int rowAt(qint64 time) const;

    // Knows the session's devices, and those that have told their names.
    traffic::Explainer &explainer() { return *m_explainer; }

    int rowCount(const QModelIndex &parent = {}) const override;
    int columnCount(const QModelIndex &parent = {}) const override
    {
        return parent.isValid() ? 0 : ColumnCount;
    }
    QVariant headerData(int section, Qt::Orientation orientation, int role) const override;
    QVariant data(const QModelIndex &index, int role) const override;

private:
    struct Row
    {
        traffic::Heard heard;
        traffic::SignalReadings readings;
        bool isError = false;
        mutable QString meaning; // worked out when first needed
    };

    // What is needed to find the signals in a port's frames.
    struct Line
    {
        traffic::OverheardValues values;
        traffic::OverheardSignals tagged;
    };

    Line &lineOf(const QString &port);
    void learnSignals(const QString &port, Line &line);
    void append(std::vector<TrafficEntry> entries);
    void learnDevices();
    void learnDevice(int id);
    bool passes(const Row &frame) const;
    QString cell(const Row &frame, int column) const;

    Session &m_session;
    std::shared_ptr<const Catalog> m_catalog;
    std::optional<traffic::Explainer> m_explainer;
    std::map<QString, Line> m_lines; // by port
    quint64 m_cursor = 0;
    std::deque<Row> m_rows; // adding and dropping at the ends of a deque moves no other row
    std::deque<const Row *> m_shown;
    QStringList m_words;
    bool m_errorsOnly = false;
    bool m_isHex = false;
    bool m_showsCapture = false;
};

} // namespace md::ui
