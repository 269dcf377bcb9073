#include "tests/campaign/audited_plants.h"

#include "protocols/dcon/dcon.h"
#include "protocols/modbus/modbus.h"
#include "tests/campaign/controller.h"
#include "tests/support/rig.h"

#include <QJsonDocument>
#include <random>

namespace md::test::campaign {
namespace {

using Mistake = AuditFinding::Kind;

struct PlantRequest
{
    int address = 0;
    QByteArray frame;
    qsizetype replySize = 0;
    int every = 1; // cycles; 0 for only the first
};

class Plant
{
public:
    Plant(quint32 seed, std::optional<Mistake> mistake) : m_engine(seed), m_mistake(mistake)
    {
        const bool needsModbus = has(Mistake::RefusedRequest) || has(Mistake::SplitValue);
        m_isDcon = (between(0, 2) == 0 && !needsModbus) || has(Mistake::WatchdogNotFed);
        m_checksum = m_isDcon && between(0, 1) == 0;
        m_habits = {.line = {std::array{9600, 19200, 38400, 115200}[between(0, 3)]},
                    .timeout = std::chrono::milliseconds(between(150, 300)),
                    .pause = std::chrono::milliseconds(between(5, 20)),
                    .retries = between(0, 3) == 0 ? 1 : 0,
                    .usbBatch = between(0, 1) * 16ms};
        m_period = between(0, 1) * std::chrono::milliseconds(between(500, 2000));
        if (between(0, 3) == 0) {
            m_line.faults.dropRate = 0.003;
            m_line.faults.flipRate = 0.003;
            m_line.faults.seed = seed;
        }
        const int count = between(3, 8);
        const int culprit = between(0, count - 1);
        for (int index = 0, address = 0; index < count; ++index) {
            address += between(2, 9);
            if (index == culprit)
                m_address = address;
            addDevice(address, index == culprit);
        }
        plantInProgram();
    }

    void makeNoisy(quint32 seed)
    {
        m_line.faults.dropRate = m_line.faults.flipRate = 0.03;
        m_line.faults.seed = seed;
        m_isNoisy = true;
    }

    AuditedPlant audit()
    {
        traffic::Listener listener({std::shared_ptr<const Catalog>(), &catalog()}, "plant", {m_planned});
        Controller controller(m_line, listener, m_habits);
        for (int cycle = 0, cycles = between(12, 20); cycle < cycles; ++cycle) {
            const Time start = controller.now();
            if (m_feedsWatchdog)
                controller.broadcast(dcon::encode("~**", m_checksum));
            for (const PlantRequest &request : m_program) {
                if (request.every == 0 ? cycle == 0 : cycle % request.every == 0)
                    controller.ask(request.frame, request.replySize);
            }
            controller.idleUntil(start + m_period);
        }
        controller.idleUntil(controller.now() + 50ms);
        listener.finish();
        AuditedPlant audited{listener.findings()};
        QStringList complaints;
        bool isFound = !m_mistake;
        for (const AuditFinding &finding : audited.findings) {
            const bool isPlanted = finding.kind == m_mistake && finding.address == m_address;
            isFound = isFound || isPlanted;
            if (!isPlanted && !isConsequence(finding))
                complaints.append(finding.key() + ": " + finding.text());
        }
        if (!isFound)
            complaints.append(
                QString("%1 at %2 was not found").arg(AuditFinding{*m_mistake}.key()).arg(m_address));
        audited.complaint = complaints.join('\n');
        return audited;
    }

private:
    int between(int lowest, int highest)
    {
        return lowest + static_cast<int>(m_engine() % (highest - lowest + 1));
    }
    bool has(Mistake mistake) const { return m_mistake == mistake; }

    // Whatever does not answer costs timeouts, and timeouts need something that does not answer.
    bool isConsequence(const AuditFinding &finding) const
    {
        if (m_isNoisy)
            return finding.kind == Mistake::WastedTime;
        if (finding.address != m_address)
            return false;
        if (has(Mistake::WastedTime))
            return finding.kind == Mistake::NoSuchDevice;
        if (has(Mistake::SplitValue)) // a meter may refuse half a value
            return finding.kind == Mistake::RefusedRequest;
        return finding.kind == Mistake::WastedTime
               && (has(Mistake::NoSuchDevice) || has(Mistake::SilentDevice) || has(Mistake::WrongLineSettings)
                   || has(Mistake::RefusedRequest));
    }

    void ask(int address, const char *request, int every = 1)
    {
        const QByteArray frame =
            m_isDcon ? dcon::encode(dcon::command(request, address), m_checksum) : rtuFrame(address, request);
        m_program.push_back({address, frame, m_isDcon ? 0 : modbus::replySize(frame.chopped(2)), every});
    }

    QString addModbusRequests(int address, bool isCulprit)
    {
        int kind = between(0, 2);
        const bool isRefused = isCulprit && has(Mistake::RefusedRequest);
        if (isCulprit && (has(Mistake::SplitValue) || has(Mistake::RewritesSetting)))
            kind = has(Mistake::SplitValue) ? 0 : 1;
        if (isRefused)
            kind = 2 * between(0, 1);
        if (kind == 0) {
            ask(address, isCulprit && has(Mistake::SplitValue) ? "04 0000 0003" : "04 0000 0006");
            ask(address, isRefused ? "04 0047 0002" : "04 0046 0002", between(1, 4));
            return "SDM630";
        }
        if (kind == 1) {
            ask(address, "06 0001 0014", isCulprit && has(Mistake::RewritesSetting) ? 1 : 0);
            ask(address, "04 0000 0001");
            ask(address, "03 0021 0010");
            ask(address, "06 001F 0000"); // resets the latches, which wears nothing
            return "PRE-M-16DI";
        }
        ask(address, "04 0001 0002");
        if (isRefused) // this model says so by silence
            ask(address, "03 0001 0001");
        return "XY-MD02";
    }

    QString addDconRequests(int address, bool isCulprit)
    {
        const bool rewrites = isCulprit && has(Mistake::RewritesSetting);
        if (between(0, 1) == 0 && !rewrites) {
            ask(address, "$AA2", 0);
            ask(address, "#AA");
            return "I-7017";
        }
        ask(address, "$AA1H30", rewrites ? 1 : 0);
        ask(address, "#AA0");
        ask(address, "#AA1");
        return "I-7080";
    }

    void addDevice(int address, bool isCulprit)
    {
        const QString model =
            m_isDcon ? addDconRequests(address, isCulprit) : addModbusRequests(address, isCulprit);
        ProjectDevice planned{
            QString("A%1").arg(address),
            {{m_isDcon ? dcon::protocol() : modbus::protocol(), address, m_habits.line, m_checksum}, model}};
        Endpoint &endpoint = planned.info.endpoint;
        if (isCulprit && has(Mistake::WrongLineSettings)) {
            const int way = between(0, 2);
            if (way == 0 && m_isDcon)
                endpoint.checksum = !endpoint.checksum;
            else if (way == 1 && model == "PRE-M-16DI")
                endpoint.protocol = dcon::protocol();
            else
                endpoint.line.baud = endpoint.line.baud == 9600 ? 19200 : 9600;
        }
        if (m_isDcon && (between(0, 2) == 0 || (isCulprit && has(Mistake::WatchdogNotFed)))) {
            planned.settings = {
                {"watchdog.enabled", true},
                {"watchdog.timeout_s", isCulprit && has(Mistake::WatchdogNotFed) ? 0.3 : 20.0}};
            m_feedsWatchdog = true;
        }
        m_planned.push_back(planned);
        if (isCulprit && has(Mistake::SilentDevice))
            return;

        QJsonObject description{{"model", model},
                                {"address", address},
                                {"baud", endpoint.line.baud},
                                {"delay_ms", between(0, 5) == 0 ? between(30, 70) : between(2, 12)},
                                {"jitter_ms", between(0, 3)}};
        if (m_isDcon)
            description["checksum"] = endpoint.checksum;
        else if (endpoint.protocol == dcon::protocol())
            description["protocol"] = "dcon";
        if (isCulprit && has(Mistake::Impatient))
            description["delay_ms"] =
                qRound(toMilliseconds(m_habits.timeout + m_habits.pause)) + between(0, 8);
        // A healthy controller would give a meter the pauses that it needs.
        sim::Quirks &quirks = sim::addDevice(m_line, QJsonDocument(description).toJson()).value()->quirks;
        quirks.needsPause = quirks.needsRest = {};
    }

    void plantInProgram()
    {
        if (has(Mistake::NeverPolled))
            std::erase_if(m_program,
                          [this](const PlantRequest &request) { return request.address == m_address; });
        if (has(Mistake::NoSuchDevice) || has(Mistake::WastedTime))
            ask(++m_address, m_isDcon ? "#AA" : "03 0000 0002");
        if (has(Mistake::WastedTime))
            m_habits.timeout = 2s;
        if (has(Mistake::WatchdogNotFed))
            m_period = std::max<Duration>(m_period, 500ms);
        // Otherwise the late reply of the last device would fall into the idle time, and harm nobody.
        if (has(Mistake::Impatient)) {
            m_period = {};
            m_habits.retries = 0;
        }
    }

    std::mt19937 m_engine;
    std::optional<Mistake> m_mistake;
    VirtualClock m_clock;
    sim::Line m_line{m_clock};
    bool m_isDcon = false;
    bool m_isNoisy = false;
    bool m_checksum = false;
    bool m_feedsWatchdog = false;
    int m_address = 0; // of the mistake
    Controller::Habits m_habits;
    Duration m_period{};
    std::vector<PlantRequest> m_program;
    std::vector<ProjectDevice> m_planned;
};

} // namespace

AuditedPlant auditPlant(quint32 seed, std::optional<AuditFinding::Kind> mistake)
{
    return Plant(seed, mistake).audit();
}

AuditedPlant auditNoisyPlant(quint32 seed)
{
    Plant plant(seed, {});
    plant.makeNoisy(seed);
    return plant.audit();
}

} // namespace md::test::campaign
