// The renderer draws no text. So a caption is shaped into outlines, those are rasterised on the CPU, and each run of
// equal pixels becomes a line one pixel wide. The viewport also keeps the text itself, for SVG.

#include "views/layers/caption.hpp"

#include "analysis/model_error.hpp"
#include "base/text.hpp"
#include "vector/coverage.hpp"
#include "vector/shaper.hpp"
#include "views/camera.hpp"
#include "views/layers/caption_text.hpp"
#include "views/line_sets.hpp"

#include <algorithm>
#include <cmath>

namespace epi {
namespace {

using namespace caption_style;

/// The outlines of some lines of text, in ems from the top left corner of their box, with y down.
struct TextBlock {
    std::vector<Stroke> contours;
    double width = 0;
    double height = 0;
};

/// A line one pixel wide, from the middle of one pixel to the middle of another, lights just the pixels between.
LineSet pixel_runs(const std::vector<float>& coverage, const ViewTransform& view) {
    constexpr float opacity_steps = 32; // Fewer steps make longer runs.
    const auto width = static_cast<std::size_t>(view.size.width);
    std::vector<int> steps(coverage.size());
    for (std::size_t pixel = 0; pixel < steps.size(); ++pixel)
        steps[pixel] = (static_cast<int>(2 * opacity_steps * coverage[pixel]) + 1) / 2;
    const auto middle_of = [&](std::size_t pixel) {
        const std::size_t row = pixel / width;
        const std::size_t column = pixel % width;
        return Point(static_cast<double>(column) + 0.5 - view.size.width / 2.0,
                     view.size.height / 2.0 - static_cast<double>(row) - 0.5);
    };
    LineSetBuilder runs(view);
    for (std::size_t first = 0; first < steps.size();) {
        const std::size_t row_end = (first / width + 1) * width;
        std::size_t end = first + 1;
        while (end < row_end && steps[end] == steps[first]) ++end;
        const Colour colour = Colour::hex(0).faded(static_cast<float>(steps[first]) / opacity_steps);
        if (colour.visible()) runs.add_line(middle_of(first), middle_of(end - 1), colour);
        first = end;
    }
    return runs.finish();
}

/// A viewport just large enough for the text. The text shrinks if it would not fit in `room`.
Viewport viewport_of(const std::string& text, TextBlock block, Size room, double pixel) {
    constexpr double flatness = 0.03; // pixels
    const double em = std::min({usual_em * pixel, room.width / block.width, room.height / block.height});
    const Size size{std::max(1, static_cast<int>(em * block.width)), std::max(1, static_cast<int>(em * block.height))};
    for (Stroke& contour : block.contours) contour = {.points = contour.flattened(flatness / em)};
    const ViewTransform view{.scale = 1, .size = size};
    const std::vector<float> coverage = coverage_of(block.contours, Affine::similarity(em), size);
    return {.area = {.size = size},
            .view = view,
            .lines = {{.set = std::make_shared<const LineSet>(pixel_runs(coverage, view))}},
            .label = Label{.text = text,
                           .em = em,
                           .left = side_padding * em,
                           .baseline = (1 + top_padding) * em,
                           .leading = line_height * em}};
}

} // namespace

Colour caption_colour(const Palette& palette) {
    const bool on_light = palette.solid_background.luma() > 0.55;
    return Colour::hex(on_light ? 0x1b1b1f : 0xe9efff);
}

struct CaptionLayer::Typesetter {
    /// Shaping a digit opens the usual font's file.
    Typesetter() { shape("0"); }

    TextBlock shape(const std::string& text) {
        TextBlock block;
        for (const std::string_view line : split(text, '\n')) {
            // A missing letter becomes a space, since a caption should not stop a recording.
            std::u32string characters = decode_utf8(line);
            std::ranges::replace_if(
                characters, [&](char32_t c) { return !is_attached(c) && !fonts.font_for(c); }, U' ');
            Point cursor(0, block.height + 1);
            for (Glyph& glyph : shaper.shape(characters, fonts)) {
                const Affine to_block =
                    Affine::translation(cursor + Point(side_padding, top_padding)) * Affine::scaling(1, -1);
                for (Stroke& contour : glyph.contours) {
                    contour.transform(to_block);
                    block.contours.push_back(std::move(contour));
                }
                cursor += glyph.advance;
            }
            block.width = std::max(block.width, cursor.real());
            block.height += line_height;
        }
        block.width += 2 * side_padding;
        block.height += 2 * top_padding;
        return block;
    }

    Shaper shaper;
    FontList fonts{FontRequest{{font_families.begin(), font_families.end()}}, nullptr};
};

CaptionLayer::CaptionLayer() = default;
CaptionLayer::~CaptionLayer() = default;

std::optional<double> CaptionLayer::error_in_pixels(const FrameContext& frame, const Truncation& truncation,
                                                    Size size) {
    const auto measure = [model = frame.model, truncation](const double* /*previous*/,
                                                           const Cancellation& /*cancellation*/) {
        return rms_error(*model, truncation);
    };
    const auto error = error_.get({Identity(frame.model), truncation}, frame.deadline, measure);
    if (!error) return std::nullopt;
    // The pixels are those of the picture at rest, so that the figure does not change during a dive.
    return *error * resting_view(*frame.model, frame.scene, size).scale;
}

std::optional<Viewport> CaptionLayer::viewport(const FrameContext& frame, const Truncation& truncation,
                                               const Area& area) {
    constexpr int least_room = 16; // pixels
    const Palette& palette = frame.palette;
    const std::string text =
        caption_text(frame.scene, frame.moment, [&] { return error_in_pixels(frame, truncation, area.size); });
    const int margin = static_cast<int>(usual_margin * palette.pixel);
    const Size room{area.size.width - 2 * margin, area.size.height - 2 * margin};
    const bool has_text = !trim(text).empty();
    // Loading the fonts takes several frames' time, so a dive does that before its caption appears.
    if (!typesetter_ && (has_text || may_get_caption(frame.scene))) typesetter_ = std::make_unique<Typesetter>();
    if (!has_text || std::min(room.width, room.height) < least_room) return std::nullopt;

    Viewport caption = *typeset_.get({text, room, palette.pixel},
                                     [&] { return viewport_of(text, typesetter_->shape(text), room, palette.pixel); });
    caption.area.left = area.left + margin;
    caption.area.top = area.top + area.size.height - margin - caption.area.size.height;
    caption.lines.front().ink = {.colour = caption_colour(palette), .width = 1};
    return caption;
}

} // namespace epi
