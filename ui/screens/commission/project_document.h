#pragma once

#include "project/project.h"
#include "ui/session/session.h"

namespace md::ui {

// The window's project. It says what should be on each port and the session says what is; this keeps the
// two in step, and logs what the device pages change.
class ProjectDocument final : public QObject
{
    Q_OBJECT

public:
    ProjectDocument(Session &session, QObject *parent);

    const Project &project() const { return m_project; }
    const QString &path() const { return m_path; }
    // A log alone, in a project that nobody has started, is not worth a question.
    bool needsSaving() const;
    std::vector<ProjectDevice> plannedOn(const QString &port) const;
    // The devices in the tree, by address, with what the project wants of them.
    std::vector<ProjectDevice> listedOn(const QString &port) const;
    // False for a simulated port in a project of a real cabinet: trying the demo must leave no trace in it.
    bool admits(const QString &port) const;

    void edit(const std::function<void(Project &)> &change);
    void reset();
    // After a failure the present project is as it was.
    Status open(const QString &path);
    // The devices found on a port for which nothing is planned go into the project too.
    Status save(const QString &path);
    // For a project from a computer that calls the adapter something else.
    void renamePort(const QString &from, const QString &to);

    // A job has seen the device at a new endpoint. A new module is not yet one of the project's.
    void noteMove(const QString &port, const QString &tag, const Endpoint &from, const DeviceInfo &now,
                  bool isNew);
    void noteSeen(const QString &port, const DeviceInfo &device);
    void noteSilent(const QString &port, const Endpoint &endpoint);

signals:
    void changed();
    void opened();

private:
    void replace(Project project, const QString &path);
    void showInTree(const Project &before);
    const DeviceRecord *recordAt(const QString &port, const Endpoint &endpoint) const;
    void followRecord(int id);
    void logFor(int id, const QString &text);

    Session &m_session;
    Project m_project;
    QJsonObject m_saved = m_project.toJson();
    QString m_path;
    std::map<int, DeviceRecord> m_lastSeen; // to tell what a change of a record was
    bool m_isSyncing = false;
};

} // namespace md::ui
