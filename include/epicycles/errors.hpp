// The exceptions that the library throws.
#pragma once

#include "epicycles/visibility.hpp"

#include <stdexcept>

namespace epicycles {

/// The base of every failure. Its message is one line, written for the user. A failure that fits none of the types
/// below, such as a lack of memory, is thrown as this type itself.
class EPICYCLES_API Error : public std::runtime_error {
public:
    using std::runtime_error::runtime_error;
    ~Error() override;
};

/// The request itself is wrong: an unknown name, or a value out of range.
class EPICYCLES_API UsageError : public Error {
public:
    using Error::Error;
    ~UsageError() override;
};

/// What a source holds is damaged, empty or beyond a limit.
class EPICYCLES_API InputError : public Error {
public:
    using Error::Error;
    ~InputError() override;
};

/// A file could not be opened, read or written; or writing it would have replaced an input.
class EPICYCLES_API FileError : public Error {
public:
    using Error::Error;
    ~FileError() override;
};

/// There is no usable Vulkan device, or the device failed.
class EPICYCLES_API DeviceError : public Error {
public:
    using Error::Error;
    ~DeviceError() override;
};

/// The work stopped because Callbacks::should_cancel returned true.
class EPICYCLES_API Cancelled : public Error {
public:
    using Error::Error;
    ~Cancelled() override;
};

} // namespace epicycles
