#include "app/cli/output.h"

#include "base/decimal.h"
#include "base/text.h"
#include "bus/endpoint.h"
#include "link/os.h"

#include <QJsonArray>
#include <QJsonDocument>
#include <cerrno>
#include <cstdio>
#include <cstring>
#include <mutex>

namespace md::cli {

namespace {

std::mutex outputMutex;
qsizetype progressWidth = 0;
std::atomic<bool> hasOutputFailed = false;
std::optional<CancelToken> jobThatOnlyPrints;

bool put(std::FILE *stream, const QString &text)
{
    const QByteArray bytes = text.toUtf8();
    const auto size = static_cast<std::size_t>(bytes.size());
    return std::fwrite(bytes.constData(), 1, size, stream) == size && std::fflush(stream) == 0;
}

void noteOutputFailure(int cause)
{
    if (hasOutputFailed.exchange(true))
        return;
    if (jobThatOnlyPrints)
        jobThatOnlyPrints->cancel();
    // A reader such as `head` leaves when it has had enough, which is no news to the user.
    if (cause != EPIPE)
        put(stderr,
            Tr::tr("Cannot write to standard output: %1.").arg(QString::fromLocal8Bit(std::strerror(cause)))
                + '\n');
}

void putLine(std::FILE *stream, const QString &text)
{
    const std::lock_guard lock(outputMutex);
    if (progressWidth > 0)
        put(stderr, '\r' + QString(std::exchange(progressWidth, 0), ' ') + '\r');
    // A name from a device or a file must not be able to command the terminal.
    if (!put(stream, safeToShow(text) + '\n') && stream == stdout)
        noteOutputFailure(errno);
}

// Qt's JSON has no long numbers, so one travels as the only member of an object until it is printed.
const QString longNumberMember = QStringLiteral("long number");

// Characters that are unsafe on a terminal are escaped, so a script still gets the exact text.
QString jsonText(const QJsonValue &value)
{
    // Keys and whole numbers are nearly all that fast polling prints, and need no JSON writer.
    const auto needsNoEscape = [](QChar c) { return c >= ' ' && c <= '~' && c != '"' && c != '\\'; };
    if (const QString text = value.toString(); value.isString() && std::ranges::all_of(text, needsNoEscape))
        return '"' + text + '"';
    if (const int whole = value.toInt(); whole != 0)
        return QString::number(whole);

    const QByteArray wrapped = QJsonDocument(QJsonArray{value}).toJson(QJsonDocument::Compact);
    static const QRegularExpression longNumber("\\{\"" + longNumberMember + "\":\"([-.e0-9]+)\"\\}");
    const QString plain = QString::fromUtf8(wrapped.mid(1, wrapped.size() - 2)).replace(longNumber, "\\1");
    QString text;
    for (const QChar c : plain) {
        if (isUnsafeToShow(c))
            text += "\\u" + hex(c.unicode(), 4).toLower();
        else
            text += c;
    }
    return text;
}

} // namespace

QJsonValue jsonValue(const Value &value)
{
    if (Decimal::isIn(value))
        return QJsonObject{{longNumberMember, value.toString()}};
    return QJsonValue::fromVariant(value);
}

Fields fieldsOf(const QJsonObject &object)
{
    Fields fields;
    for (auto member = object.begin(); member != object.end(); ++member)
        fields.emplace_back(member.key(), member.value());
    return fields;
}

Fields fieldsOf(const QStringList &keys, const Values &values)
{
    Fields fields;
    for (const QString &key : keys)
        fields.emplace_back(key, jsonValue(values.value(key)));
    return fields;
}

void printLine(const QString &text)
{
    putLine(stdout, text);
}

void printJson(const Fields &fields)
{
    QStringList members;
    for (const auto &[key, value] : fields)
        members.append(jsonText(key) + ':' + jsonText(value));
    printLine('{' + members.join(',') + '}');
}

void printRow(const QStringList &cells, const QList<int> &widths)
{
    QString line;
    for (qsizetype i = 0; i < cells.size(); ++i)
        line += safeToShowOnOneLine(cells[i]).leftJustified(widths.value(i)) + "  ";
    while (line.endsWith(' '))
        line.chop(1);
    printLine(line);
}

int endpointWidth()
{
    qsizetype width = 0;
    for (const Protocol protocol : usualProtocols()) {
        const Endpoint longest{protocol, protocol->highestAddress, {115200}, protocol->hasOptionalChecksum};
        width = std::max(width, longest.text().size());
    }
    return static_cast<int>(width);
}

void printTable(const std::vector<QStringList> &rows)
{
    QList<int> widths;
    for (const QStringList &row : rows) {
        widths.resize(std::max(widths.size(), row.size()));
        for (qsizetype i = 0; i < row.size(); ++i)
            widths[i] = std::max(widths[i], static_cast<int>(row[i].size()));
    }
    for (const QStringList &row : rows)
        printRow(row, widths);
}

void printNote(const QString &text)
{
    putLine(stderr, text);
}

void printProgress(const Progress &progress)
{
    if (!os::errorOutputIsTerminal())
        return;
    QString text =
        QString("%1% %2").arg(qRound(progress.fraction * 100), 3).arg(safeToShowOnOneLine(progress.stage));
    if (progress.left)
        text += ", " + timeLeftText(*progress.left);
    const std::lock_guard lock(outputMutex);
    put(stderr, '\r' + text.leftJustified(std::exchange(progressWidth, text.size())));
}

bool outputHasFailed()
{
    return hasOutputFailed;
}

void cancelWhenOutputFails(const CancelToken &job)
{
    const std::lock_guard lock(outputMutex);
    jobThatOnlyPrints = job;
}

} // namespace md::cli
