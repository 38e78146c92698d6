// The caption in the bottom left corner of a picture.
#pragma once

#include "views/frame_context.hpp"

#include <array>
#include <memory>
#include <optional>
#include <string>
#include <tuple>

namespace epi {

namespace caption_style {
// These two are in pixels of a picture 1080 high.
constexpr double usual_em = 34;
constexpr double usual_margin = 24;
// These three are in ems.
constexpr double line_height = 1.3;
constexpr double side_padding = 0.45;
constexpr double top_padding = 0.15;
constexpr std::array font_families{"Inter", "Segoe UI", "Cantarell", "Noto Sans", "DejaVu Sans"};
} // namespace caption_style

Colour caption_colour(const Palette& palette);

class CaptionLayer {
public:
    CaptionLayer();
    ~CaptionLayer();
    CaptionLayer(const CaptionLayer&) = delete;
    CaptionLayer& operator=(const CaptionLayer&) = delete;

    /// The caption gets a viewport of its own inside `area`, so that nothing is drawn behind the text. Returns nothing
    /// if there is no caption, or no room. `truncation` is that of the frame, and decides {error}.
    std::optional<Viewport> viewport(const FrameContext& frame, const Truncation& truncation, const Area& area);

private:
    /// The fonts. They are loaded only when a caption is first needed.
    struct Typesetter;

    std::optional<double> error_in_pixels(const FrameContext& frame, const Truncation& truncation, Size size);

    std::unique_ptr<Typesetter> typesetter_;
    Derived<std::pair<Identity, Truncation>, double> error_;
    /// The key is the text, the room for it, and Palette::pixel.
    Derived<std::tuple<std::string, Size, double>, Viewport> typeset_;
};

} // namespace epi
