#include "link/clock.h"

#include "link/os.h"

namespace md {

namespace {

class SystemClock final : public Clock
{
public:
    Time now() const override
    {
        return std::chrono::duration_cast<Time>(std::chrono::steady_clock::now() - m_start);
    }

    void sleepUntil(Time time) override
    {
        for (Time at = now(); at < time; at = now())
            os::sleep(time - at);
    }

    // Worked out from the present, so it stays right after the laptop has slept or its clock was set.
    QDateTime wallTime(Time time) const override
    {
        return QDateTime::fromMSecsSinceEpoch(QDateTime::currentMSecsSinceEpoch()
                                              + (time - now()).count() / 1000);
    }

private:
    std::chrono::steady_clock::time_point m_start = std::chrono::steady_clock::now();
};

} // namespace

Clock &systemClock()
{
    static SystemClock clock;
    return clock;
}

void VirtualClock::sleepUntil(Time time)
{
    Time::rep seen = m_now.load();
    while (seen < time.count() && !m_now.compare_exchange_weak(seen, time.count())) {
    }
}

QDateTime VirtualClock::wallTime(Time time) const
{
    constexpr qint64 startOf2026 = 1767225600000;
    return QDateTime::fromMSecsSinceEpoch(startOf2026 + time.count() / 1000);
}

} // namespace md
