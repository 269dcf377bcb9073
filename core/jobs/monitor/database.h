#pragma once

#include "base/result.h"

#include <QVariant>
#include <memory>

class QSqlDatabase;
class QSqlError;
class QSqlQuery;

namespace md::monitor {

constexpr const char *recordingFormat = "multidrop-recording";
constexpr int recordingVersion = 2;

// A connection to one SQLite file, for the thread that makes it. Its queries must go before it does.
class Database
{
public:
    explicit Database(const QString &path);
    ~Database();
    Q_DISABLE_COPY_MOVE(Database)

    QSqlQuery query() const;
    // Error::code is SQLite's primary result code.
    Status run(const QString &statement, const QVariantList &values = {}) const;
    Status check(const QSqlQuery &query, bool succeeded) const;

private:
    QString m_connection;
    std::unique_ptr<QSqlDatabase> m_database;
};

} // namespace md::monitor
