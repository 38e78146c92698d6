// A small video for the tests that read one.
#pragma once

namespace epi::test {

/// A script that writes in.mp4. It shows a square that moves right, and is missing from the sixth frame.
inline constexpr const char* moving_square =
    "ffmpeg -v error -f lavfi -i color=white:160x120:10:d=4 -f lavfi -i color=black:40x40:10 -f lavfi -i sine=440:d=4 "
    "-filter_complex \"[0][1]overlay=10+20*t:40:shortest=1:enable='not(eq(n,5))'\" -pix_fmt yuv420p in.mp4\n";

} // namespace epi::test
