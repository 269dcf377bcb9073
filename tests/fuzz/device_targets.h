#pragma once

#include <QByteArray>

// Each runs one task against a simulated module whose replies the input has edited. Random bytes seldom get
// past a frame check, so the input alters true replies, and their length and CRC are then put right.
// The first byte chooses the model and the second the task. Every three after that are one edit: the number
// of the reply, a position in it, and the new byte.
namespace md::test {

void fuzzDconDevice(const QByteArray &input);
void fuzzModbusDevice(const QByteArray &input);
void fuzzStbusDevice(const QByteArray &input);

} // namespace md::test
