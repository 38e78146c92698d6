// Fuzzes the signatures of sounds and videos, the readers of ffmpeg's reports, and the fitting of frames' times.
#include "base/text.hpp"
#include "formats/media/packet_list.hpp"
#include "formats/media/sound.hpp"
#include "formats/media/video.hpp"
#include "fuzzing.hpp"

namespace epi {

void fuzz_media(std::string_view bytes, Job& /*job*/) {
    looks_like_video(bytes);
    is_sound(InputFile(bytes));
    parse_streams(bytes);
    PacketList list;
    for (const std::string_view line : split(bytes, '\n')) list.add_line(line);
    std::vector<double> timestamps;
    timestamps.reserve(list.first.packets.size());
    for (const Packet& packet : list.first.packets) timestamps.push_back(packet.time);
    if (!timestamps.empty()) fit_frame_times(timestamps, list.first.packets.back().duration, list.second.time_base);
}

} // namespace epi
