// Receives OSC on a thread of its own, and keeps the commands until the window takes them.
#pragma once

#include "control/osc_commands.hpp"
#include "system/udp.hpp"

#include <functional>
#include <mutex>
#include <thread>

namespace epi {

/// Parses "PORT", "HOST:PORT" or "[HOST]:PORT". A port alone is on the loopback address. Throws UsageError.
UdpAddress parse_listening_address(std::string_view text);

/// Packets are parsed and checked on that thread, so a flood costs the window only one change for each setting.
class OscListener {
public:
    /// Throws Error if it cannot listen. `wake` is called on the other thread when a command has come.
    OscListener(const UdpAddress& address, std::function<void()> wake);

    [[nodiscard]] std::uint16_t port() const { return socket_.port(); }
    std::deque<ControlCommand> take_commands();
    /// Why the last wrong message was refused, if there has been one since the last call.
    std::optional<std::string> take_refusal();

private:
    void listen(const std::stop_token& stop);
    void receive(const OscMessage& message);

    UdpReceiver socket_;
    std::function<void()> wake_;
    std::mutex mutex_;
    CommandBacklog backlog_;
    std::optional<std::string> refusal_;
    std::jthread thread_; ///< It comes last, because it uses the other members.
};

} // namespace epi
