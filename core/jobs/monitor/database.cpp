#include "jobs/monitor/database.h"

#include <QFileInfo>
#include <QSqlDatabase>
#include <QSqlError>
#include <QSqlQuery>

#include <atomic>

namespace md::monitor {

Database::Database(const QString &path)
{
    static std::atomic<int> connections = 0;
    m_connection = "recording-" + QString::number(++connections);
    m_database = std::make_unique<QSqlDatabase>(QSqlDatabase::addDatabase("QSQLITE", m_connection));
    // Absolute, so that a file called ":memory:" is a file.
    m_database->setDatabaseName(QFileInfo(path).absoluteFilePath());
    m_database->setConnectOptions("QSQLITE_BUSY_TIMEOUT=2000");
    m_database->open();
}

Database::~Database()
{
    m_database.reset();
    QSqlDatabase::removeDatabase(m_connection);
}

QSqlQuery Database::query() const
{
    QSqlQuery query(*m_database);
    query.setForwardOnly(true);
    return query;
}

Status Database::run(const QString &statement, const QVariantList &values) const
{
    QSqlQuery one = query();
    MD_TRY(check(one, one.prepare(statement)));
    for (const QVariant &value : values)
        one.addBindValue(value);
    return check(one, one.exec());
}

Status Database::check(const QSqlQuery &query, bool succeeded) const
{
    if (succeeded)
        return {};
    const QSqlError error = query.lastError();
    return fail(ErrorKind::Failed, error.databaseText().isEmpty() ? error.text() : error.databaseText(), {},
                error.nativeErrorCode().toInt() & 0xFF);
}

} // namespace md::monitor
