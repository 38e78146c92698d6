// Parses the packets of Open Sound Control 1.0.
#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <variant>
#include <vector>

namespace epi {

/// An argument that no setting can take, such as a blob or a MIDI message.
struct OscOther {
    bool operator==(const OscOther&) const = default;
};

/// Integers and floats of every width are numbers. A colour is its CSS text.
using OscArgument = std::variant<double, bool, std::string, OscOther>;

struct OscMessage {
    std::string address;
    std::vector<OscArgument> arguments;

    bool operator==(const OscMessage&) const = default;
};

constexpr std::size_t longest_osc_packet = 8192;
/// The most bundles that may hold one another.
constexpr int deepest_osc_bundle = 8;

/// Returns the messages in their order. A bundle's time is ignored. If any part of the packet is malformed or beyond a
/// limit, the result is nothing.
std::optional<std::vector<OscMessage>> parse_osc_packet(std::string_view bytes);

} // namespace epi
