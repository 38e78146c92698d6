// The caption in the bottom left corner of a picture.
#pragma once

#include "views/frame_context.hpp"

#include <memory>
#include <optional>
#include <string>
#include <tuple>

namespace epi {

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
