// Implements UdpReceiver with a socket that never blocks, and poll().
#include "system/udp.hpp"

#include <fcntl.h>
#include <netdb.h>
#include <netinet/in.h>
#include <poll.h>
#include <sys/socket.h>
#include <unistd.h>

#include <cerrno>
#include <memory>
#include <system_error>

namespace epi {
namespace {

int bound_udp_socket(const UdpAddress& address) {
    addrinfo hints{};
    hints.ai_flags = AI_NUMERICHOST | AI_NUMERICSERV;
    hints.ai_socktype = SOCK_DGRAM;
    addrinfo* found = nullptr;
    if (getaddrinfo(address.host.c_str(), std::to_string(address.port).c_str(), &hints, &found) != 0)
        throw std::system_error(std::make_error_code(std::errc::invalid_argument));
    const std::unique_ptr<addrinfo, decltype(&freeaddrinfo)> owned(found, freeaddrinfo);

    const int handle = socket(found->ai_family, SOCK_DGRAM, 0);
    const bool is_bound = handle >= 0 && fcntl(handle, F_SETFD, FD_CLOEXEC) == 0 &&
                          fcntl(handle, F_SETFL, O_NONBLOCK) == 0 &&
                          bind(handle, found->ai_addr, found->ai_addrlen) == 0;
    if (is_bound) return handle;
    const int cause = errno;
    if (handle >= 0) close(handle);
    throw std::system_error(cause, std::generic_category());
}

} // namespace

UdpReceiver::UdpReceiver(const UdpAddress& address) : handle_(bound_udp_socket(address)) {}

UdpReceiver::~UdpReceiver() {
    close(static_cast<int>(handle_));
}

std::uint16_t UdpReceiver::port() const {
    sockaddr_storage address{};
    socklen_t size = sizeof address;
    getsockname(static_cast<int>(handle_), reinterpret_cast<sockaddr*>(&address), &size);
    if (address.ss_family == AF_INET6) return ntohs(reinterpret_cast<const sockaddr_in6*>(&address)->sin6_port);
    return ntohs(reinterpret_cast<const sockaddr_in*>(&address)->sin_port);
}

std::optional<std::size_t> UdpReceiver::receive(std::span<char> buffer, std::chrono::milliseconds timeout) const {
    pollfd waiting{.fd = static_cast<int>(handle_), .events = POLLIN, .revents = 0};
    if (poll(&waiting, 1, static_cast<int>(timeout.count())) <= 0) return std::nullopt;
    const ssize_t size = recv(waiting.fd, buffer.data(), buffer.size(), 0);
    if (size < 0) return std::nullopt;
    return static_cast<std::size_t>(size);
}

} // namespace epi
