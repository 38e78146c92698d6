// Reads ffmpeg's "framecrc" output, which has a header for each stream and then a line for each packet.
#pragma once

#include "system/path.hpp"

#include <optional>
#include <string_view>
#include <vector>

namespace epi {

/// A packet of a stream that was copied, or a frame of one that was decoded. Times are in seconds.
struct Packet {
    double time = 0;              ///< When it is shown, or else when it is decoded.
    double duration = 0;          ///< It is 0 if the file does not say.
    double bytes = 0;             ///< The size of its data.
    bool has_display_time = true; ///< False if `time` is only when it is decoded.
    bool is_key = true;           ///< True if decoding can start here.
    bool is_discarded = false;    ///< True if it is only there for others to refer to, as before a cut.
};

struct ListedStream {
    double width = 0;
    double height = 0;
    double pixel_aspect = 1; ///< The width of a pixel divided by its height.
    double time_base = 0;    ///< The unit of its timestamps in seconds, or 0 if none was stated.
    std::vector<Packet> packets;
};

struct PacketList {
    /// The most packets in one stream. That is more than 18 hours at 60 frames a second.
    static constexpr std::size_t most_packets = 4'000'000;

    /// Only the first two streams are kept.
    ListedStream first;
    ListedStream second;

    /// Skips a line that it does not understand. Throws Error if a stream has too many packets.
    void add_line(std::string_view line);
};

/// Lists what ffmpeg makes of a file with these options. Times are the file's own. An Error names `codec` if ffmpeg has
/// no decoder for it.
PacketList list_packets(const Path& file, std::string_view options, std::string_view codec);

} // namespace epi
