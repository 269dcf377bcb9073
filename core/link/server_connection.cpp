#include "link/server_connection.h"

#include "base/text.h"

#include <QNetworkProxy>
#include <QRegularExpression>
#include <QTcpSocket>

namespace md {

namespace {

constexpr int socketTimeoutMs = 3000;
constexpr Duration shortestGreetingWait = 30ms;
constexpr Duration longestGreetingWait = 500ms;
constexpr Duration shortestWorkingLife = 300ms;
constexpr qsizetype longestRefusal = 200;

} // namespace

ServerConnection::ServerConnection(QUrl url, std::unique_ptr<QTcpSocket> socket)
    : m_url(std::move(url)), m_socket(std::move(socket)), m_openedAt(systemClock().now())
{
}

ServerConnection::~ServerConnection() = default;

Result<std::unique_ptr<ServerConnection>> ServerConnection::open(const QUrl &url)
{
    Clock &clock = systemClock();
    const Time began = clock.now();
    auto socket = std::make_unique<QTcpSocket>();
    socket->setProxy(QNetworkProxy::NoProxy);
    socket->connectToHost(url.host(), static_cast<quint16>(url.port()));
    if (!socket->waitForConnected(socketTimeoutMs)) {
        return fail(ErrorKind::PortLost,
                    Tr::tr("Cannot connect to %1: %2.").arg(url.toString(), socket->errorString()),
                    Tr::tr("Check the serial server's address and that no other program is connected."));
    }
    socket->setSocketOption(QAbstractSocket::LowDelayOption, 1);
    socket->setSocketOption(QAbstractSocket::KeepAliveOption, 1);
    std::unique_ptr<ServerConnection> connection(new ServerConnection(url, std::move(socket)));
    const bool speaksTelnet = url.scheme() == "rfc2217";
    if (speaksTelnet)
        connection->m_mode = Mode::Telnet;
    // We listen first: a server that refuses us would answer our bytes with a reset, which wipes out its
    // words.
    const Duration wait = std::clamp(2 * (clock.now() - began), shortestGreetingWait, longestGreetingWait);
    for (const Time end = clock.now() + wait; clock.now() < end;)
        MD_TRY(connection->receive(end));
    if (speaksTelnet)
        MD_TRY(connection->sendCommand(rfc2217::greeting()));
    return connection;
}

Status ServerConnection::send(const QByteArray &lineBytes)
{
    m_hasSent = true;
    if (!m_unansweredSince)
        m_unansweredSince = systemClock().now();
    return sendCommand(isTelnet() ? rfc2217::encodeData(lineBytes) : lineBytes);
}

Status ServerConnection::sendCommand(const QByteArray &telnet)
{
    if (m_socket->state() != QAbstractSocket::ConnectedState || m_socket->write(telnet) != telnet.size())
        return ended();
    while (m_socket->bytesToWrite() > 0) {
        if (!m_socket->waitForBytesWritten(socketTimeoutMs))
            return ended();
    }
    return {};
}

Status ServerConnection::receive(Time deadline)
{
    const auto left = std::chrono::ceil<std::chrono::milliseconds>(deadline - systemClock().now());
    if (m_socket->bytesAvailable() == 0 && m_socket->state() == QAbstractSocket::ConnectedState)
        m_socket->waitForReadyRead(static_cast<int>(std::max(left, 0ms).count()));
    if (m_socket->bytesAvailable() == 0)
        return m_socket->state() == QAbstractSocket::ConnectedState ? Status() : ended();
    m_unansweredSince.reset();
    return decode(m_socket->readAll());
}

Status ServerConnection::decode(const QByteArray &bytes)
{
    QByteArray fresh = bytes;
    if (m_mode == Mode::Undecided) {
        m_undecided += bytes;
        const std::optional<bool> negotiates = rfc2217::startsWithNegotiation(m_undecided);
        if (!negotiates)
            return {};
        fresh = std::exchange(m_undecided, {});
        m_mode = *negotiates ? Mode::Telnet : Mode::Raw;
        if (isTelnet())
            MD_TRY(sendCommand(rfc2217::plainGreeting()));
    }
    if (isTelnet())
        fresh = m_decoder.feed(fresh);
    if (m_firstWords.size() <= longestRefusal) {
        m_firstWords += fresh;
        if (const auto refused = refusal())
            return fail(*refused);
    }
    m_wasAnswered = m_wasAnswered || (m_hasSent && !fresh.isEmpty());
    m_received += fresh;
    const QByteArray answers = m_decoder.takeAnswers();
    return answers.isEmpty() ? Status() : sendCommand(answers);
}

// The wordings are those of ser2net 3 and 4.
std::optional<Error> ServerConnection::refusal() const
{
    static const QRegularExpression taken(R"(^\s*Port('s device)? (is )?already in use)",
                                          QRegularExpression::CaseInsensitiveOption);
    static const QRegularExpression broken(R"(^\s*(Device open failure[^\r\n]*)[\r\n])");
    const QString words = QString::fromLatin1(m_firstWords.left(longestRefusal));
    if (taken.match(words).hasMatch()) {
        return Error{
            ErrorKind::PortLost,
            Tr::tr("The port %1 is busy: another client of the serial server has it.").arg(m_url.toString()),
            Tr::tr("Disconnect that client, which may be a SCADA system or another copy of Multidrop."),
            Error::ConnectionRefused};
    }
    if (const QRegularExpressionMatch match = broken.match(words); match.hasMatch()) {
        return Error{ErrorKind::PortLost,
                     Tr::tr("The serial server %1 cannot open its own serial port. It says: %2.")
                         .arg(m_url.toString(), printable(match.captured(1).toLatin1())),
                     Tr::tr("Check the server's settings and its adapter.")};
    }
    return {};
}

bool ServerConnection::wasWorking() const
{
    return !refusal() && (m_wasAnswered || systemClock().now() - m_openedAt > shortestWorkingLife);
}

Failure ServerConnection::ended() const
{
    if (!wasWorking()) {
        return fail(ErrorKind::PortLost, Tr::tr("%1 closed the connection at once.").arg(m_url.toString()),
                    Tr::tr("Another client may have the port, or the server does not allow this computer."));
    }
    return fail(ErrorKind::PortLost, Tr::tr("The connection to %1 was lost.").arg(m_url.toString()),
                Tr::tr("Check the network and the serial server."));
}

} // namespace md
