#pragma once

#include "analysis/timeline.hpp"
#include "system/derived.hpp"
#include "views/palette.hpp"

#include <memory>
#include <optional>
#include <string>
#include <tuple>

namespace epi {

/// The scene's caption with its fields filled in; empty for none. `scale` is that of the view at rest.
std::string caption_text(const Scene& scene, const Model& model, const Moment& moment, double scale);

/// Sets captions, through the text shaper.
class CaptionSetter {
public:
    CaptionSetter();
    ~CaptionSetter();
    CaptionSetter(const CaptionSetter&) = delete;
    CaptionSetter& operator=(const CaptionSetter&) = delete;

    /// A viewport of its own at the bottom left of `area`, so that nothing is drawn behind the text.
    std::optional<Viewport> viewport(const std::string& text, const Area& area, const Palette& palette);

private:
    struct Type;
    std::unique_ptr<Type> type_;
    Derived<std::tuple<std::string, Size, double>, Viewport> set_;
};

} // namespace epi
