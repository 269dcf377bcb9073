#include "tests/campaign/controller.h"

#include "sim/modbus_slave.h"

#include <cstdio>

namespace md::test::campaign {

QByteArray rtuFrame(int address, const char *pdu)
{
    const QByteArray body = static_cast<char>(address) + QByteArray::fromHex(pdu);
    return body + sim::crc16(body);
}

Controller::Controller(sim::Line &line, traffic::Listener &listener, const Habits &habits)
    : m_line(line), m_habits(habits),
      m_splitter({habits.line}, [&line, &listener](TrafficEntry entry, Time at) {
          entry.time = line.clock().wallTime(at);
          listener.hear(entry);
          if (qEnvironmentVariableIsSet("MULTIDROP_TRACE"))
              std::printf("%s %s %s\n", qPrintable(entry.time.toString("mm:ss.zzz")),
                          qPrintable(traffic::kindKey(entry.kind)), qPrintable(traffic::frameText(entry)));
      })
{
    line.faults.echo = true; // which is what the listener hears of the requests
}

QByteArray Controller::step(Time latest)
{
    const Time arrival = m_line.nextArrival().value_or(latest) + m_habits.line.wireTime(3);
    m_line.clock().sleepUntil(
        std::min({latest, std::max(arrival, now() + 1ms), m_batch.isEmpty() ? latest : m_batchDue}));
    QByteArray bytes = m_line.receive(m_habits.line);
    if (m_batch.isEmpty())
        m_batchDue =
            m_habits.usbBatch > Duration() ? (now() / m_habits.usbBatch + 1) * m_habits.usbBatch : now();
    m_batch += bytes;
    if (m_batch.isEmpty() || now() >= m_batchDue)
        m_splitter.feed(std::exchange(m_batch, {}), now());
    return bytes;
}

void Controller::idleUntil(Time time)
{
    while (now() < time)
        step(time);
}

void Controller::broadcast(const QByteArray &frame)
{
    m_line.transmit(frame, m_habits.line);
    idleUntil(now() + m_habits.line.wireTime(frame.size()) + m_habits.pause);
}

void Controller::ask(const QByteArray &frame, qsizetype replySize)
{
    for (int attempt = 0; attempt <= m_habits.retries; ++attempt) {
        m_line.transmit(frame, m_habits.line);
        idleUntil(now() + m_habits.line.wireTime(frame.size()));
        QByteArray reply;
        const auto isWhole = [&] {
            return replySize == 0
                       ? reply.endsWith('\r')
                       : reply.size() >= (reply.size() > 1 && (reply[1] & 0x80) != 0 ? 5 : replySize);
        };
        for (const Time end = now() + m_habits.timeout; !isWhole() && now() < end;)
            reply += step(end);
        idleUntil(now() + m_habits.pause);
        if (isWhole())
            return;
    }
}

} // namespace md::test::campaign
