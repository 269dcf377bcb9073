#pragma once

#include "ui/session/prompt_panel.h"
#include "ui/session/session.h"
#include "ui/widgets/message_bar.h"

#include <QPlainTextEdit>

namespace md::ui {

struct JobPanelOptions
{
    QString port; // by default the chosen one
    Moves moves = Moves::OfKnownDevices;
    QString title;          // for the status bar
    bool overhears = false; // it sends nothing, and so can run on a port that is listened to
};

// What the parts of a screen share: the port, one job at a time, and the strip below them in which that job
// speaks.
class JobPanel final : public QWidget
{
    Q_OBJECT

public:
    explicit JobPanel(Session &session);

    Session &session;
    OpenProject &project;

    // The current port, except that a running job keeps to its own.
    QString port() const { return m_job ? m_job->options().port : session.currentPort(); }
    bool isBusy() const { return m_job != nullptr; }
    // For the top of the screen. It is hidden while there is nothing to do by hand.
    QWidget *promptPanel() const { return m_prompt; }
    void stop();
    // The widget is disabled while a job runs.
    void lockWhileBusy(QWidget *widget);

    // Runs job(JobContext &), which returns a Result, and hands that to done() unless it is an error, which
    // is shown. The job has copies of all it needs.
    template <typename Job, typename Done>
    void run(Job job, Done done, const JobPanelOptions &options = {})
    {
        auto result = std::make_shared<std::invoke_result_t<Job, JobContext &>>();
        start(
            [job, result](JobContext &context) mutable {
                return (*result = job(context)) ? Status() : fail(result->error());
            },
            [done, result] { done(*result); }, options);
    }

    // Long texts go into a list that scrolls.
    void tell(Tone tone, const QString &text);
    void showError(const Error &error);
    // Whether there is no error; one is shown.
    template <typename T>
    bool accepts(const Result<T> &result)
    {
        if (!result)
            showError(result.error());
        return result.has_value();
    }
    void addNote(const QString &text);
    void ask(const QString &text, const QString &yes, const std::function<void()> &onYes);
    void clearMessages();

signals:
    void busyChanged(bool busy);
    // Whether the job is waiting for a module that it has not touched yet.
    void awaitsModule(bool waiting);
    // The port, the project or the devices in the tree; at most once in a turn of the event loop.
    void devicesChanged();

private:
    void start(const std::function<Status(JobContext &)> &job, const std::function<void()> &done,
               const JobPanelOptions &options);
    Guide guideFor(const QString &port, Moves moves);
    void finish();

    PromptPanel *m_prompt = new PromptPanel;
    Messages *m_messages = new Messages(session, this);
    QPlainTextEdit *m_notes = new QPlainTextEdit;
    JobHandle m_job;
    QString m_lastJobPort;
};

// Every column but the last, which takes the rest, as wide as its text and a little more.
void fitColumns(QTableWidget *table);

} // namespace md::ui
