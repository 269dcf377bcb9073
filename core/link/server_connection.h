#pragma once

#include "link/rfc2217.h"

#include <QUrl>
#include <memory>

class QTcpSocket;

namespace md {

// One TCP connection to a serial server, from its greeting to its end.
//
// A server may open with telnet's negotiation although the user expects a raw port. The first bytes of a
// connection are therefore looked at, and if they negotiate, the rest is treated as telnet: FF is doubled on
// the way out and undoubled on the way in. A server that cannot give its port says so in words and hangs up;
// those words become the error.
class ServerConnection
{
public:
    // Waits a moment for the server's greeting. An rfc2217:// address speaks telnet from the start.
    static Result<std::unique_ptr<ServerConnection>> open(const QUrl &url);
    ~ServerConnection();

    // Both fail with PortLost once the connection has ended. A refusal has the code Error::ConnectionRefused.
    Status send(const QByteArray &lineBytes);
    // Waits at most until the deadline for anything from the server. The line's bytes are kept for take().
    Status receive(Time deadline);
    Status sendCommand(const QByteArray &telnet);

    bool hasBytes() const { return !m_received.isEmpty(); }
    QByteArray take() { return std::exchange(m_received, {}); }
    std::optional<LineSettings> takeConfirmation() { return m_decoder.takeConfirmation(); }
    bool isTelnet() const { return m_mode == Mode::Telnet; }
    // Since when requests have been sent with nothing at all heard from the server.
    std::optional<Time> unansweredSince() const { return m_unansweredSince; }
    // It has carried a reply or lasted a while, so its end is no refusal and another may be tried at once.
    bool wasWorking() const;

private:
    enum class Mode { Undecided, Raw, Telnet };

    ServerConnection(QUrl url, std::unique_ptr<QTcpSocket> socket);
    Status decode(const QByteArray &bytes);
    std::optional<Error> refusal() const;
    Failure ended() const;

    QUrl m_url;
    std::unique_ptr<QTcpSocket> m_socket;
    Time m_openedAt;
    Mode m_mode = Mode::Undecided;
    rfc2217::Decoder m_decoder;
    QByteArray m_undecided;
    QByteArray m_firstWords;
    QByteArray m_received;
    bool m_hasSent = false;
    bool m_wasAnswered = false;
    std::optional<Time> m_unansweredSince;
};

} // namespace md
