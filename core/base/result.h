#pragma once

#include "base/json_comparison.h"
#include "base/tr.h"

#include <QString>
#include <tl/expected.hpp>

namespace md {

enum class ErrorKind {
    Silence,      // nothing answered
    Garbled,      // something answered, but not with a valid reply
    Refused,      // the device said no; Error::code holds its code
    Conflict,     // several devices answer on one address
    LineBusy,     // the line never went quiet
    PortLost,     // the port cannot be opened, or went away
    Cancelled,    // the user stopped the job
    Postponed,    // the device is not ready, and the line goes to others meanwhile (Bus::resume)
    InvalidInput, // a bad argument, value or file; nothing was written
    NoValue,      // the device answered that it has no value: an open sensor, a channel that is off
    Failed,       // anything else: a comparison, a disk, an outside program
};

struct Error
{
    // The causes that callers act on. Lower codes are a device's own, such as a Modbus exception, or
    // SQLite's.
    enum Code {
        NeedsInit = 0x1000, // the device takes the change only in INIT mode
        WrongModel,         // another device is there than the one expected
        NeedsOutputConsent, // the change would drive outputs, and the user has not agreed to that
        OutputStuck,        // an output that was driven could not be put back
        CrossedReply,       // the reply was sound, but may have been for somebody else
        ConnectionRefused,  // as by a server whose port is taken
        ClosedUnanswered,   // a server hung up on a new connection, as one does that has no room for another
        AmbiguousBase,      // the addresses of a register map could be read in more than one way
    };

    ErrorKind kind = ErrorKind::Failed;
    QString message; // what happened
    QString remedy;  // what to try; may be empty
    int code = 0;

    QString text() const { return remedy.isEmpty() ? message : message + ' ' + remedy; }

    // The request may or may not have reached the device.
    bool isLineFault() const { return kind == ErrorKind::Silence || kind == ErrorKind::Garbled; }

    // No further request can succeed for now, whichever device it is for.
    bool stopsJob() const
    {
        return kind == ErrorKind::PortLost || kind == ErrorKind::Cancelled || kind == ErrorKind::LineBusy
               || kind == ErrorKind::Postponed;
    }
};

template <typename T>
using Result = tl::expected<T, Error>;
using Status = Result<void>;
using Failure = tl::unexpected<Error>;

inline Failure fail(Error error)
{
    return Failure(std::move(error));
}

inline Failure fail(ErrorKind kind, const QString &message, const QString &remedy = {}, int code = 0)
{
    return fail(Error{kind, message, remedy, code});
}

inline Failure invalid(const QString &message, const QString &remedy = {})
{
    return fail(ErrorKind::InvalidInput, message, remedy);
}

inline Failure cancelled()
{
    return fail(ErrorKind::Cancelled, Tr::tr("Cancelled."));
}

} // namespace md

// Returns from the calling function if the expression holds an error.
#define MD_TRY(...)                                                                                          \
    do {                                                                                                     \
        if (auto &&mdTried = (__VA_ARGS__); !mdTried)                                                        \
            return md::fail(mdTried.error());                                                                \
    } while (false)

// Declares `name` as the expression's value, or returns its error from the calling function.
// NOLINTBEGIN(bugprone-macro-parentheses): `name` is a declarator
#define MD_LET(name, ...)                                                                                    \
    auto name##OrError = (__VA_ARGS__);                                                                      \
    if (!name##OrError)                                                                                      \
        return md::fail(name##OrError.error());                                                              \
    auto &name = *name##OrError
// NOLINTEND(bugprone-macro-parentheses)
