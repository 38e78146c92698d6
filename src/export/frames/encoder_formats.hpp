// Finds the pixel format and the colour matrix in which an encoder stores its frames.
#pragma once

#include <string>
#include <string_view>

namespace epi {

/// How a decoder will turn the stored values into colours.
enum class ColourModel {
    rgb,
    bt709,
    bt601, ///< For codecs whose standard allows no other matrix.
    jpeg,  ///< BT.601 over the full range of a byte.
};

struct Encoder {
    std::string name;         ///< ffmpeg's name for it.
    std::string pixel_format; ///< ffmpeg's name for the format that it is given.
    ColourModel colours = ColourModel::bt709;

    [[nodiscard]] bool has_alpha() const;
};

/// Describes one of the encoders that the containers list, whose formats are known.
Encoder usual_encoder(std::string name, bool transparent);

/// Describes any encoder, by asking ffmpeg which formats it takes. Errors begin with `subject`.
Encoder named_encoder(const std::string& name, bool transparent, const std::string& subject);

bool is_h264_encoder(std::string_view name);
/// True for the encoders of H.264 and H.265, which refuse an odd width or height.
bool needs_even_sides(std::string_view encoder);

} // namespace epi
