#include "views/caption.hpp"
#include "base/error.hpp"
#include "base/text.hpp"
#include "series/convergence.hpp"
#include "vector/coverage.hpp"
#include "vector/shaper.hpp"
#include "views/line_sets.hpp"

#include <algorithm>
#include <array>

namespace epi {
namespace {

constexpr double caption_em = 34; // in a picture 1080 high
constexpr double leading = 1.3;

/// Three digits, so that a rushing number can be read.
std::string magnification(double zoom) {
    if (zoom < 10) return fmt::format("{:.1f}", zoom);
    const double unit = std::pow(10, std::max(0.0, std::floor(std::log10(zoom * 1.0001)) - 2));
    return grouped(static_cast<std::size_t>(std::round(zoom / unit) * unit));
}

/// A line one pixel wide, between pixels' middles, lights just those pixels.
LineSet pixel_runs(const std::vector<float>& coverage, const ViewTransform& view) {
    LineSetBuilder runs(view);
    const auto width = static_cast<std::size_t>(view.size.width);
    const auto colour_at = [&](std::size_t i) { return Colour::hex(0).faded(std::round(coverage[i] * 32) / 32); };
    const auto middle = [&](std::size_t i) {
        const std::size_t row = i / width;
        return Point(static_cast<double>(i % width) + 0.5 - view.size.width / 2.0,
                     view.size.height / 2.0 - static_cast<double>(row) - 0.5);
    };
    for (std::size_t first = 0, end = 1; first < coverage.size(); first = end++) {
        while (end % width != 0 && colour_at(end) == colour_at(first)) ++end;
        if (colour_at(first).visible()) runs.add_line(middle(first), middle(end - 1), colour_at(first));
    }
    return runs.finish();
}

} // namespace

std::string caption_text(const Scene& scene, const Model& model, const Moment& moment, double scale) {
    std::string_view rest = scene.look.caption;
    if (!is_utf8(rest)) throw UsageError("--caption: the text is not UTF-8");
    if (rest == "none" || (rest == "auto" && scene.look.layers)) return {};
    if (rest == "auto") {
        const bool diving = scene.motion.dive && moment.zoom > 1.05;
        rest = diving ? "{zoom}×" : "";
        if (scene.motion.rise) rest = diving ? "N = {terms}    {zoom}×" : "N = {terms}";
    }
    std::string text;
    while (!rest.empty()) {
        const auto takes = [&](std::string_view field) {
            const bool found = rest.starts_with(field);
            if (found) rest.remove_prefix(field.size());
            return found;
        };
        if (takes("{terms}")) {
            text += grouped(moment.terms);
        } else if (takes("{zoom}")) {
            text += magnification(moment.zoom);
        } else if (takes("{time}")) {
            text += fmt::format("{:.3f}", moment.time - (scene.motion.ending == Ending::loop ? 1 : 0));
        } else if (takes("{error}")) {
            const double error = rms_error(model.series->curves.front(), moment.terms) * scale;
            text += fmt::format("{:.{}f} px", error, error < 1 ? 3 : 1);
        } else {
            text += rest.front();
            rest.remove_prefix(1);
        }
    }
    return text;
}

struct CaptionSetter::Type {
    Shaper shaper;
    FontList fonts{FontWish{{"Inter", "Segoe UI", "Cantarell", "Noto Sans", "DejaVu Sans"}}, nullptr};
};

CaptionSetter::CaptionSetter() = default;
CaptionSetter::~CaptionSetter() = default;

std::optional<Viewport> CaptionSetter::viewport(const std::string& text, const Area& area, const Palette& palette) {
    const int margin = static_cast<int>(24 * palette.pixel);
    const Size room{area.size.width - 2 * margin, area.size.height - 2 * margin};
    if (trim(text).empty() || std::min(room.width, room.height) < 16) return std::nullopt;
    if (!type_) type_ = std::make_unique<Type>();
    Viewport viewport = *set_.get({text, room, palette.pixel}, [&] {
        constexpr Point padding{0.45, 0.15};
        std::vector<Stroke> contours;
        Point extent;
        for (const std::string_view line : split(text, '\n')) {
            std::u32string characters = characters_of(line);
            std::ranges::replace_if(
                characters, [&](char32_t c) { return !is_attached(c) && !type_->fonts.font_for(c); }, U' ');
            Point cursor(0, extent.imag() + 1);
            for (Glyph& glyph : type_->shaper.shape(characters, type_->fonts)) {
                for (Stroke& contour : glyph.contours) {
                    contour.transform(Affine::translation(cursor + padding) * Affine::scaling(1, -1));
                    contours.push_back(std::move(contour));
                }
                cursor += glyph.advance;
            }
            extent = {std::max(extent.real(), cursor.real()), extent.imag() + leading};
        }
        extent += 2.0 * padding;
        const double em =
            std::min({caption_em * palette.pixel, room.width / extent.real(), room.height / extent.imag()});
        const Size size{std::max(1, static_cast<int>(em * extent.real())),
                        std::max(1, static_cast<int>(em * extent.imag()))};
        for (Stroke& contour : contours) contour = {contour.flattened(0.03 / em)};
        const ViewTransform view{{}, 1, size};
        return Viewport{
            {0, 0, size},
            view,
            {{std::make_shared<const LineSet>(pixel_runs(coverage_of(contours, Affine::similarity(em), size), view))}},
            {},
            Label{text, em, padding.real() * em, (1 + padding.imag()) * em, leading * em}};
    });
    viewport.area.left = area.left + margin;
    viewport.area.top = area.top + area.size.height - margin - viewport.area.size.height;
    viewport.lines.front().ink = {Colour::hex(palette.ground.luma() > 0.55 ? 0x1b1b1f : 0xe9efff), 1};
    return viewport;
}

} // namespace epi
