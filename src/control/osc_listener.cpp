#include "control/osc_listener.hpp"

#include "base/error.hpp"
#include "base/text.hpp"

#include <algorithm>
#include <array>
#include <system_error>
#include <utility>

namespace epi {
namespace {

UdpReceiver listening_socket(const UdpAddress& address) try {
    return UdpReceiver(address);
} catch (const std::system_error& fault) {
    if (fault.code() == std::errc::invalid_argument)
        throw UsageError("--osc: '{}' is not an IP address, such as 0.0.0.0", excerpt(address.host));
    throw Error("--osc: cannot listen on port {} of {}: {}", address.port, address.host, fault.code().message());
}

} // namespace

UdpAddress parse_listening_address(std::string_view text) {
    const std::size_t colon = text.rfind(':');
    const std::string_view digits = colon == npos ? text : text.substr(colon + 1);
    const double port = std::ranges::all_of(digits, is_digit) ? parse_number(digits).value_or(0) : 0;
    if (port < 1 || port > UINT16_MAX)
        throw UsageError("--osc: '{}' is not PORT or ADDRESS:PORT, with a port from 1 to 65535", excerpt(text));

    UdpAddress address{.port = static_cast<std::uint16_t>(port)};
    std::string_view host = colon == npos ? "" : text.substr(0, colon);
    if (host.starts_with('[') && host.ends_with(']')) host = host.substr(1, host.size() - 2);
    if (!host.empty() && host != "localhost") address.host = host;
    return address;
}

OscListener::OscListener(const UdpAddress& address, std::function<void()> wake)
    : socket_(listening_socket(address)), wake_(std::move(wake)),
      thread_([this](const std::stop_token& stop) { listen(stop); }) {}

void OscListener::listen(const std::stop_token& stop) {
    constexpr std::chrono::milliseconds check_interval(100);
    // The one byte more shows that a packet is too long.
    std::array<char, longest_osc_packet + 1> buffer{};
    while (!stop.stop_requested()) {
        const std::optional<std::size_t> size = socket_.receive(buffer, check_interval);
        const auto messages = size ? parse_osc_packet({buffer.data(), *size}) : std::nullopt;
        if (!messages) continue;
        for (const OscMessage& message : *messages) receive(message);
    }
}

void OscListener::receive(const OscMessage& message) {
    try {
        std::optional<ControlCommand> command = command_of(message);
        if (!command) return;
        const std::scoped_lock lock(mutex_);
        if (backlog_.empty()) wake_();
        backlog_.add(std::move(*command));
    } catch (const Error& fault) {
        const std::scoped_lock lock(mutex_);
        refusal_ = fmt::format("{}: {}", excerpt(message.address), fault.what());
    }
}

std::deque<ControlCommand> OscListener::take_commands() {
    const std::scoped_lock lock(mutex_);
    return backlog_.take_all();
}

std::optional<std::string> OscListener::take_refusal() {
    const std::scoped_lock lock(mutex_);
    return std::exchange(refusal_, std::nullopt);
}

} // namespace epi
