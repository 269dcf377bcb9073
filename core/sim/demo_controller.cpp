#include "sim/demo_controller.h"

#include "sim/modbus_slave.h"

namespace md::sim {

void runDemoController(Line &line, bool isRunning)
{
    const auto held = line.lock();
    line.faults.foreignLine = {9600};
    line.faults.foreignInterval = 150ms;
    line.faults.foreignFrames.clear();
    if (!isRunning)
        return;
    for (const char *request : {"0A 03 0000 0002", "0B 04 0000 0006", "0D 04 0001 0002", "14 03 0000 0001"}) {
        const QByteArray body = QByteArray::fromHex(request);
        line.faults.foreignFrames.append(body + crc16(body));
    }
}

} // namespace md::sim
