#include "formats/media/packet_list.hpp"

#include "base/text.hpp"
#include "formats/media/decoder.hpp"

#include <charconv>
#include <cmath>

namespace epi {
namespace {

/// Returns the value of a fraction such as "1/25", or nothing unless it is positive and finite.
std::optional<double> parse_ratio(std::string_view text) {
    const auto parts = words(text, "/");
    if (parts.size() != 2) return std::nullopt;
    const double value = parse_number(parts[0]).value_or(0) / parse_number(parts[1]).value_or(0);
    if (!std::isnormal(value) || value < 0) return std::nullopt;
    return value;
}

/// Returns a time in seconds. ffmpeg prints the lowest 64-bit integer for one that it does not know.
std::optional<double> parse_timestamp(std::string_view text, double time_base) {
    constexpr double max_ticks = 9e18;
    constexpr double max_seconds = 1e11;
    const auto ticks = parse_number(text);
    if (!ticks || !(std::abs(*ticks) < max_ticks && std::abs(*ticks * time_base) < max_seconds)) return std::nullopt;
    return *ticks * time_base;
}

void read_header(std::string_view key, std::string_view value, ListedStream& stream) {
    if (key == "tb") stream.time_base = parse_ratio(value).value_or(0);
    if (key == "sar") stream.pixel_aspect = parse_ratio(value).value_or(1);
    if (const auto sides = split(value, 'x'); key == "dimensions" && sides.size() == 2) {
        stream.width = parse_number(sides[0]).value_or(0);
        stream.height = parse_number(sides[1]).value_or(0);
    }
}

/// The fields are the stream, the times of decoding and of display, the duration, the size, a checksum, and any flags.
void read_packet(const std::vector<std::string_view>& fields, ListedStream& stream) {
    constexpr unsigned key_flag = 1;
    constexpr unsigned discard_flag = 4;
    constexpr std::size_t flags_field = 6;
    constexpr std::string_view flags_prefix = "F=0x";
    if (stream.packets.size() == PacketList::most_packets)
        throw Error("it has more than {} frames", grouped(PacketList::most_packets));
    unsigned flags = key_flag; // They are printed only if they are anything else.
    if (fields.size() > flags_field && fields[flags_field].starts_with(flags_prefix)) {
        const std::string_view digits = fields[flags_field].substr(flags_prefix.size());
        std::from_chars(digits.data(), digits.data() + digits.size(), flags, 16);
    }
    const auto decoding_time = parse_timestamp(fields[1], stream.time_base);
    const auto display_time = parse_timestamp(fields[2], stream.time_base);
    const double earlier_time = stream.packets.empty() ? 0 : stream.packets.back().time;
    stream.packets.push_back({.time = display_time.value_or(decoding_time.value_or(earlier_time)),
                              .duration = parse_timestamp(fields[3], stream.time_base).value_or(0),
                              .bytes = parse_number(fields[4]).value_or(0),
                              .has_display_time = display_time.has_value(),
                              .is_key = (flags & key_flag) != 0,
                              .is_discarded = (flags & discard_flag) != 0});
}

} // namespace

void PacketList::add_line(std::string_view line) {
    // A header is such as "#tb 0: 1/25", with a key, the index of a stream, and a value.
    const bool is_header = line.starts_with('#');
    const auto fields = is_header ? words(line, "#: \r") : split(line, ',');
    if (fields.size() < (is_header ? 3 : 5)) return;
    const std::string_view index = fields[is_header ? 1 : 0];
    if (index != "0" && index != "1") return;
    ListedStream& stream = index == "0" ? first : second;
    if (is_header)
        read_header(fields[0], fields[2], stream);
    else
        read_packet(fields, stream);
}

PacketList list_packets(const Path& file, std::string_view options, std::string_view codec) {
    PacketList list;
    const auto ffmpeg = start_decoder("-copyts", file, fmt::format("{} -max_error_rate 1 -f framecrc -", options));
    for_each_line_of(*ffmpeg, [&list](std::string_view line) { list.add_line(line); });
    finish_decoder(*ffmpeg, codec);
    return list;
}

} // namespace epi
