// Receives UDP packets. Nothing here sends any.
#pragma once

#include <chrono>
#include <cstdint>
#include <optional>
#include <span>
#include <string>

namespace epi {

struct UdpAddress {
    std::string host = "127.0.0.1"; ///< An IPv4 or IPv6 address in numbers. Names are not looked up.
    std::uint16_t port = 0;         ///< 0 lets the system choose a free port.

    bool operator==(const UdpAddress&) const = default;
};

/// A socket that is bound to one address, which it shares with no other. Child processes do not inherit it.
class UdpReceiver {
public:
    /// Throws std::system_error if it cannot bind. The code is std::errc::invalid_argument if `host` is no address.
    explicit UdpReceiver(const UdpAddress& address);
    ~UdpReceiver();
    UdpReceiver(const UdpReceiver&) = delete;
    UdpReceiver& operator=(const UdpReceiver&) = delete;

    [[nodiscard]] std::uint16_t port() const;

    /// Waits for a packet, and returns its size, or nothing if none has come in time. A packet that is too long for
    /// the buffer is cut, and gives the buffer's size.
    [[nodiscard]] std::optional<std::size_t> receive(std::span<char> buffer, std::chrono::milliseconds timeout) const;

private:
    std::intptr_t handle_; ///< A file descriptor, or a SOCKET on Windows.
};

} // namespace epi
