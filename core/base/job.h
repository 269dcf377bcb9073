#pragma once

#include <QString>
#include <atomic>
#include <chrono>
#include <functional>
#include <memory>
#include <optional>

namespace md {

// Copies share one flag: the job holds one and whoever may stop it another.
class CancelToken
{
public:
    void cancel() const { *m_flag = true; }
    bool isCancelled() const { return *m_flag; }

private:
    std::shared_ptr<std::atomic<bool>> m_flag = std::make_shared<std::atomic<bool>>(false);
};

struct Progress
{
    QString stage;
    double fraction = 0;
    std::optional<std::chrono::seconds> left;
};

QString durationText(std::chrono::seconds duration);
QString timeLeftText(std::chrono::seconds left);

// What a long job is handed: a way to be stopped and a way to say how far it is.
struct JobControl
{
    CancelToken cancel;
    std::function<void(const Progress &)> onProgress;

    void report(const Progress &progress) const
    {
        if (onProgress)
            onProgress(progress);
    }
};

} // namespace md
