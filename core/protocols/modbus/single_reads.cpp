#include "protocols/modbus/single_reads.h"

namespace md {

void SingleReads::note(const Result<modbus::Words> &reply)
{
    if (reply && !m_first)
        m_first = reply->first();
    const bool isLacking =
        !reply && reply.error().kind == ErrorKind::Refused
        && (reply.error().code == modbus::IllegalAddress || reply.error().code == modbus::IllegalValue);
    if (isLacking || (reply && reply->first() != m_first))
        m_verdict = Verdict::Genuine;
}

Result<bool> SingleReads::areGenuine(int answered, const Read &read)
{
    // A silence or a failure may be a passing one. It counts if it comes twice, and the device answers
    // between.
    for (int round = 0; round < 2 && m_verdict == Verdict::Open; ++round) {
        const auto last = read(answered == 0xFFFF ? 0x7FFF : 0xFFFF);
        note(last);
        if (!last && (last.error().stopsJob() || last.error().code == Error::CrossedReply))
            return fail(last.error());
        if (m_verdict != Verdict::Open)
            break;
        if (last) {
            m_verdict = Verdict::Constant;
            break;
        }
        MD_TRY(read(answered));
        if (round == 1)
            m_verdict = Verdict::Genuine;
    }
    return m_verdict == Verdict::Genuine;
}

} // namespace md
