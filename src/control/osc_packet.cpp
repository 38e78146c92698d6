// A message is an address, a string of type tags that starts with a comma, and one argument for each tag. A bundle is
// "#bundle", a time, and packets that each follow their size. Numbers are big-endian, strings end with a zero byte, and
// everything is padded to a multiple of four bytes.

#include "control/osc_packet.hpp"

#include "base/colour.hpp"
#include "base/text.hpp"

#include <bit>
#include <cstdint>

namespace epi {
namespace {

struct MalformedPacket {};

class OscReader {
public:
    explicit OscReader(std::string_view bytes) : rest_(bytes) {
        if (bytes.empty() || bytes.size() % 4 != 0) throw MalformedPacket();
    }

    [[nodiscard]] bool at_end() const { return rest_.empty(); }

    /// Returns so many bytes, and skips their padding.
    std::string_view bytes(std::size_t count) {
        if (count > rest_.size()) throw MalformedPacket();
        const std::string_view taken = rest_.substr(0, count);
        rest_.remove_prefix((count + 3) / 4 * 4);
        return taken;
    }

    std::string_view text() {
        const std::size_t length = rest_.find('\0');
        if (length == npos) throw MalformedPacket();
        return bytes(length + 1).substr(0, length);
    }

    template <class Word>
    Word word() {
        Word value = 0;
        for (const char byte : bytes(sizeof(Word))) value = value << 8U | static_cast<unsigned char>(byte);
        return value;
    }

private:
    std::string_view rest_;
};

/// The double that has the float's shortest digits, so that 0.1 stays 0.1.
double widened(float value) {
    return parse_number(fmt::format("{}", value)).value_or(value);
}

OscArgument read_osc_argument(char tag, OscReader& reader) {
    switch (tag) {
    case 'i': return static_cast<double>(static_cast<std::int32_t>(reader.word<std::uint32_t>()));
    case 'h': return static_cast<double>(static_cast<std::int64_t>(reader.word<std::uint64_t>()));
    case 'f': return widened(std::bit_cast<float>(reader.word<std::uint32_t>()));
    case 'd': return std::bit_cast<double>(reader.word<std::uint64_t>());
    case 's':
    case 'S': return std::string(reader.text());
    case 'r': return fmt::format("#{:08x}", reader.word<std::uint32_t>());
    case 'T':
    case 'I': return true; // An impulse is a press of a button.
    case 'F': return false;
    case 'b': reader.bytes(reader.word<std::uint32_t>()); break;
    case 'c':
    case 'm': reader.bytes(4); break;
    case 't': reader.bytes(8); break;
    case 'N': break;
    default: throw MalformedPacket();
    }
    return OscOther();
}

OscMessage read_osc_message(std::string_view address, OscReader& reader) {
    if (!address.starts_with('/')) throw MalformedPacket();
    OscMessage message{.address = std::string(address)};
    // Old programs send a message that has no arguments without any tags.
    if (reader.at_end()) return message;
    const std::string_view tags = reader.text();
    if (!tags.starts_with(',')) throw MalformedPacket();
    for (const char tag : tags.substr(1))
        if (tag != '[' && tag != ']') message.arguments.push_back(read_osc_argument(tag, reader));
    if (!reader.at_end()) throw MalformedPacket();
    return message;
}

void read_osc_packet(std::string_view bytes, int depth, std::vector<OscMessage>& messages) {
    constexpr std::size_t time_bytes = 8;
    OscReader reader(bytes);
    const std::string_view address = reader.text();
    if (address != "#bundle") {
        messages.push_back(read_osc_message(address, reader));
        return;
    }
    if (depth >= deepest_osc_bundle) throw MalformedPacket();
    reader.bytes(time_bytes);
    while (!reader.at_end()) read_osc_packet(reader.bytes(reader.word<std::uint32_t>()), depth + 1, messages);
}

} // namespace

std::optional<std::vector<OscMessage>> parse_osc_packet(std::string_view bytes) {
    if (bytes.size() > longest_osc_packet) return std::nullopt;
    std::vector<OscMessage> messages;
    try {
        read_osc_packet(bytes, 0, messages);
    } catch (const MalformedPacket&) {
        return std::nullopt;
    }
    return messages;
}

} // namespace epi
