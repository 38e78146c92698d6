// Implements UdpReceiver with Winsock. Each receiver starts Winsock for itself, which counts its users.
#include "system/udp.hpp"

#include "system/windows/win32.hpp"

#include <winsock2.h>
#include <ws2tcpip.h>

namespace epi {
namespace {

/// Winsock must have been started.
SOCKET bound_udp_socket(const UdpAddress& address) {
    addrinfo hints{};
    hints.ai_flags = AI_NUMERICHOST;
    hints.ai_socktype = SOCK_DGRAM;
    addrinfo* found = nullptr;
    if (getaddrinfo(address.host.c_str(), std::to_string(address.port).c_str(), &hints, &found) != 0)
        throw std::system_error(std::make_error_code(std::errc::invalid_argument));
    const std::unique_ptr<addrinfo, decltype(&freeaddrinfo)> owned(found, freeaddrinfo);

    const SOCKET handle = WSASocketW(found->ai_family, SOCK_DGRAM, 0, nullptr, 0, WSA_FLAG_NO_HANDLE_INHERIT);
    // Without this option, another program could bind to the same port and take the packets.
    const BOOL exclusive = TRUE;
    u_long never_blocks = 1;
    const bool is_bound = handle != INVALID_SOCKET &&
                          setsockopt(handle, SOL_SOCKET, SO_EXCLUSIVEADDRUSE, reinterpret_cast<const char*>(&exclusive),
                                     sizeof exclusive) == 0 &&
                          ioctlsocket(handle, static_cast<long>(FIONBIO), &never_blocks) == 0 &&
                          bind(handle, found->ai_addr, static_cast<int>(found->ai_addrlen)) == 0;
    if (is_bound) return handle;
    const int cause = WSAGetLastError();
    if (handle != INVALID_SOCKET) closesocket(handle);
    throw win32::failure(static_cast<DWORD>(cause));
}

} // namespace

UdpReceiver::UdpReceiver(const UdpAddress& address) {
    WSADATA about{};
    if (const int cause = WSAStartup(MAKEWORD(2, 2), &about); cause != 0)
        throw win32::failure(static_cast<DWORD>(cause));
    try {
        handle_ = static_cast<std::intptr_t>(bound_udp_socket(address));
    } catch (const std::exception&) {
        WSACleanup();
        throw;
    }
}

UdpReceiver::~UdpReceiver() {
    closesocket(static_cast<SOCKET>(handle_));
    WSACleanup();
}

std::uint16_t UdpReceiver::port() const {
    sockaddr_storage address{};
    int size = sizeof address;
    getsockname(static_cast<SOCKET>(handle_), reinterpret_cast<sockaddr*>(&address), &size);
    if (address.ss_family == AF_INET6) return ntohs(reinterpret_cast<const sockaddr_in6*>(&address)->sin6_port);
    return ntohs(reinterpret_cast<const sockaddr_in*>(&address)->sin_port);
}

std::optional<std::size_t> UdpReceiver::receive(std::span<char> buffer, std::chrono::milliseconds timeout) const {
    WSAPOLLFD waiting{.fd = static_cast<SOCKET>(handle_), .events = POLLRDNORM, .revents = 0};
    if (WSAPoll(&waiting, 1, static_cast<int>(timeout.count())) <= 0) return std::nullopt;
    const int size = recv(waiting.fd, buffer.data(), static_cast<int>(buffer.size()), 0);
    if (size != SOCKET_ERROR) return static_cast<std::size_t>(size);
    if (WSAGetLastError() == WSAEMSGSIZE) return buffer.size();
    return std::nullopt;
}

} // namespace epi
