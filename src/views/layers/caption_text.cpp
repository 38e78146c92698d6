#include "views/layers/caption_text.hpp"

#include "base/error.hpp"
#include "base/text.hpp"

#include <algorithm>
#include <cmath>

namespace epi {
namespace {

std::string error_text(std::optional<double> pixels) {
    if (!pixels) return "…";
    return fmt::format("{:.{}f} px", *pixels, *pixels < 1 ? 3 : 1);
}

} // namespace

std::string_view caption_template(const Scene& scene, double zoom) {
    const std::string_view caption = scene.look.caption;
    if (!is_utf8(caption)) throw UsageError("--caption: the text is not UTF-8");
    if (caption == "none") return "";
    if (caption != "auto") return caption;
    if (scene.look.layers) return ""; // The user has listed all that the picture should hold.
    const bool is_diving = scene.motion.dive && zoom > least_captioned_zoom;
    if (scene.motion.rise) return is_diving ? "{circles}    {zoom}×" : "{circles}";
    return is_diving ? "{zoom}×" : "";
}

std::string circles_text(std::size_t terms) {
    const std::size_t circles = terms > 0 ? terms - 1 : 0;
    return fmt::format("{} {}", grouped(circles), circles == 1 ? "circle" : "circles");
}

std::string zoom_text(double zoom) {
    if (zoom < 10) return fmt::format("{:.1f}", zoom);
    const double exponent = std::floor(std::log10(zoom * 1.0001));
    const double unit = std::pow(10, std::max(0.0, exponent - 2));
    return grouped(static_cast<std::size_t>(std::round(zoom / unit) * unit));
}

bool may_get_caption(const Scene& scene) {
    return scene.motion.dive && scene.look.caption == "auto" && !scene.look.layers;
}

std::string caption_text(const Scene& scene, const Moment& moment,
                         const std::function<std::optional<double>()>& error_in_pixels) {
    // A loop's moments start one period in, which the viewer need not know.
    const double time = moment.time - (scene.motion.ending == Ending::loop ? 1 : 0);
    const std::array<std::pair<std::string_view, std::function<std::string()>>, 5> fields{{
        {"{circles}", [&] { return circles_text(moment.terms); }},
        {"{terms}", [&] { return grouped(moment.terms); }},
        {"{zoom}", [&] { return zoom_text(moment.zoom); }},
        {"{time}", [&] { return fmt::format("{:.3f}", time); }},
        {"{error}", [&] { return error_text(error_in_pixels()); }},
    }};
    std::string text(caption_template(scene, moment.zoom));
    for (const auto& [name, value] : fields)
        for (std::size_t at = text.find(name); at != npos; at = text.find(name, at))
            text.replace(at, name.size(), value());
    return text;
}

} // namespace epi
