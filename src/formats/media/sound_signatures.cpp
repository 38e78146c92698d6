// Tells sound files from others by their first bytes. ffmpeg then finds out the exact format for itself.

#include "base/text.hpp"
#include "formats/byte_reader.hpp"
#include "formats/media/sound.hpp"

#include <algorithm>
#include <array>

namespace epi {
namespace {

using namespace std::string_view_literals;

/// Each of these begins a sound file.
constexpr std::array sound_signatures{
    // Formats that name themselves. "ID3" and "ea3" begin a tag, as before MP3, and "\x64\xA3" is IRCAM's.
    "ID3\2"sv, "ID3\3"sv, "ID3\4"sv, "ea3\3"sv, "fLaC"sv, ".snd"sv, "caff"sv, "wvpk"sv, "MAC "sv, "TTA1"sv, "tBaK"sv,
    "ajkg"sv, "MPCK"sv, "MP+"sv, "#!AMR"sv, "#!iLBC"sv, "DSD "sv, "FRM8"sv, ".ra\xFD"sv, ".SoX"sv, "NIST_1A"sv,
    "DTSHDHDR"sv, "\x64\xA3"sv, "Creative Voice File"sv, "Extended Module: "sv, "IMPM"sv,
    // Wave64 and DTS.
    "riff\x2E\x91\xCF\x11"sv, "\x7F\xFE\x80\x01"sv};

/// Files of these kinds have no signature, or may be cut from a stream in the middle of a frame.
constexpr std::string_view bare_sound_extensions =
    "mp3 mp2 mp1 mpa aac adts loas latm ac3 eac3 ec3 dts mlp thd gsm g722 g729 rco sbc c2 adx ast avr dss mmf vqf mod "
    "s3m";

bool is_chunked_sound(std::string_view bytes) {
    constexpr std::array containers{"RIFF"sv, "RIFX"sv, "RF64"sv, "BW64"sv, "FORM"sv};
    constexpr std::array kinds{"WAVE"sv, "XWMA"sv, "QLCM"sv, "AIFF"sv, "AIFC"sv, "8SVX"sv, "16SV"sv};
    return bytes.size() > 12 && std::ranges::count(containers, bytes.substr(0, 4)) > 0 &&
           std::ranges::count(kinds, bytes.substr(8, 4)) > 0;
}

/// True if the file begins with the header of a frame of MP3, MP2, AAC or AC-3, and that header comes again and again.
bool is_run_of_sound_frames(std::string_view bytes) {
    constexpr std::size_t longest_frame = 8192;
    constexpr int frames_tested = 4;
    constexpr std::size_t utf16_mark = 0xFFFE;
    constexpr std::size_t mpeg_sync = 0xFFE0;
    constexpr std::size_t ac3_sync = 0x0B77;
    const std::size_t sync = integer_at(bytes, 0, 2);
    if (sync == utf16_mark || (sync != ac3_sync && sync < mpeg_sync)) return false;
    const std::string_view header = bytes.substr(0, 2);
    for (int frame = 1; frame < frames_tested; ++frame) {
        const std::size_t next = bytes.substr(0, longest_frame).find(header, header.size());
        if (next == npos) return false;
        bytes.remove_prefix(next);
    }
    return true;
}

/// Some signatures are plain letters, with which a table could begin too. But text has no control characters.
bool has_control_bytes(std::string_view bytes) {
    constexpr std::size_t bytes_tested = 4096;
    return std::ranges::any_of(bytes.substr(0, bytes_tested),
                               [](char byte) { return static_cast<std::uint8_t>(byte) < '\t'; });
}

} // namespace

bool is_sound(const InputFile& file) {
    const std::string_view bytes = file.bytes();
    if (is_chunked_sound(bytes) || is_run_of_sound_frames(bytes)) return true;
    const bool is_marked_text = bytes.starts_with("\xFF\xFE") || bytes.starts_with("\xFE\xFF");
    if (is_marked_text) return false;
    if (std::ranges::count(words(bare_sound_extensions), file.extension()) > 0 && !is_utf8(bytes)) return true;
    return has_control_bytes(bytes) &&
           std::ranges::any_of(sound_signatures, [&](std::string_view start) { return bytes.starts_with(start); });
}

} // namespace epi
