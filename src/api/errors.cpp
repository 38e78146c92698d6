#include "api/errors.hpp"

#include "base/cancellation.hpp"
#include "base/error.hpp"
#include "gpu/options.hpp"

#include <filesystem>

namespace epicycles {

// Defining the destructors here gives each type one copy of its type information, in the shared library.
Error::~Error() = default;
UsageError::~UsageError() = default;
InputError::~InputError() = default;
FileError::~FileError() = default;
DeviceError::~DeviceError() = default;
Cancelled::~Cancelled() = default;

void rethrow_as_public() {
    try {
        throw;
    } catch (const Error&) {
        throw;
    } catch (const epi::Cancelled& failure) {
        throw Cancelled(failure.what());
    } catch (const epi::UsageError& failure) {
        throw UsageError(failure.what());
    } catch (const epi::InputError& failure) {
        throw InputError(failure.what());
    } catch (const epi::FileError& failure) {
        throw FileError(failure.what());
    } catch (const epi::ReaderGone& failure) {
        throw FileError(failure.what());
    } catch (const std::filesystem::filesystem_error& failure) {
        throw FileError(failure.what());
    } catch (const std::exception& failure) {
        if (epi::is_device_failure(failure)) throw DeviceError(epi::explain(failure));
        throw Error(epi::explain(failure));
    }
}

} // namespace epicycles
