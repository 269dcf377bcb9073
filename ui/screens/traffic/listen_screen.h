#pragma once

#include "jobs/traffic/sniffer.h"
#include "ui/screens/traffic/traffic_model.h"
#include "ui/widgets/message_bar.h"

#include <QCheckBox>

namespace md::ui {

// Listen-only mode. While it is on, the port refuses every other screen and poller.
class ListenScreen final : public QWidget
{
    Q_OBJECT

public:
    ListenScreen(Session &session, TrafficModel &frames);
    ~ListenScreen() override;

signals:
    void started();

private:
    Result<traffic::Sniffer::Options> options() const;
    Status start();
    void stop();
    void runDemoController(bool isRunning);
    void showState();
    void showReport(const traffic::SniffReport &report, const Status &status);
    void showDevices();
    void assumeModel();

    Session &m_session;
    TrafficModel &m_frames;
    Messages *m_messages = new Messages(m_session, this);
    QComboBox *m_baud;
    QComboBox *m_format;
    QComboBox *m_protocol;
    QComboBox *m_model;
    QCheckBox *m_demoController = new QCheckBox(Tr::tr("Simulate a controller"));
    QWidget *m_form;
    QPushButton *m_start;
    MessageBar *m_state = new MessageBar;
    QTableWidget *m_table;
    QString m_listenedPort;
    TaskHandle m_task;
    JobHandle m_job;
    int m_run = 0; // reports of an earlier run are dropped
    traffic::SniffReport m_report;
};

} // namespace md::ui
