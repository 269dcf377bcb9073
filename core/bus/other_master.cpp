#include "bus/other_master.h"

namespace md {

void OtherMaster::noteRequest(Question question)
{
    m_presence.note(question.heardAt);
    m_latest = std::move(question);
    m_isOpen = true;
    m_replies = 0;
}

bool OtherMaster::noteReply(bool isAwaitedByUs)
{
    const bool isSecond = ++m_replies == 2;
    m_isOpen = isAwaitedByUs && !isSecond;
    return isSecond;
}

bool OtherMaster::asks(const QByteArray &request, Time now) const
{
    return isPresent(now) && request == m_latest.frame;
}

bool OtherMaster::mayHaveDrawn(const QByteArray &reply, Time now) const
{
    return isPresent(now) && m_latest.findReply(reply);
}

} // namespace md
