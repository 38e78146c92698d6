// The formulas and the matrices are those of CSS Color Level 4. Most spaces are converted by way of CIE XYZ.

#include "base/colour_spaces.hpp"

#include "base/geometry.hpp"

#include <glm/mat3x3.hpp>

#include <algorithm>
#include <cmath>
#include <span>

namespace epi {
namespace {

using Channels = glm::dvec3;

/// Multiplies by a matrix that is written in rows.
Channels times_rows(const glm::dmat3& rows, Channels channels) {
    return channels * rows;
}

/// Applies a curve to each channel. The curve is mirrored for negative values.
template <class Curve>
Channels with_curve(Channels channels, const Curve& curve) {
    for (int i = 0; i < 3; ++i) channels[i] = std::copysign(curve(std::abs(channels[i])), channels[i]);
    return channels;
}

double srgb_to_linear(double value) {
    return value <= 0.04045 ? value / 12.92 : std::pow((value + 0.055) / 1.055, 2.4);
}

Channels from_linear_srgb(Channels linear) {
    return with_curve(linear,
                      [](double v) { return v <= 0.0031308 ? 12.92 * v : 1.055 * std::pow(v, 1 / 2.4) - 0.055; });
}

Channels from_xyz(Channels xyz) {
    const glm::dmat3 to_linear{
        {3.2409699, -1.5373832, -0.4986108}, {-0.9692436, 1.8759675, 0.0415551}, {0.0556301, -0.2039770, 1.0569715}};
    return from_linear_srgb(times_rows(to_linear, xyz));
}

Channels from_xyz_d50(Channels xyz) {
    const glm::dmat3 to_d65{
        {0.9554734, -0.0230985, 0.0632592}, {-0.0283697, 1.0099954, 0.0210414}, {0.0123140, -0.0205076, 1.3303659}};
    return from_xyz(times_rows(to_d65, xyz));
}

Channels from_display_p3(Channels rgb) {
    const glm::dmat3 to_xyz{
        {0.4865709, 0.2656677, 0.1982173}, {0.2289746, 0.6917385, 0.0792869}, {0, 0.0451134, 1.0439444}};
    return from_xyz(times_rows(to_xyz, with_curve(rgb, srgb_to_linear)));
}

Channels from_a98_rgb(Channels rgb) {
    const glm::dmat3 to_xyz{
        {0.5766690, 0.1855582, 0.1882286}, {0.2973450, 0.6273636, 0.0752915}, {0.0270314, 0.0706889, 0.9913375}};
    return from_xyz(times_rows(to_xyz, with_curve(rgb, [](double v) { return std::pow(v, 563.0 / 256); })));
}

Channels from_prophoto_rgb(Channels rgb) {
    const glm::dmat3 to_xyz{{0.7977666, 0.1351813, 0.0313477}, {0.2880748, 0.7118352, 0.0000899}, {0, 0, 0.8251046}};
    const auto to_linear = [](double v) { return v <= 1.0 / 32 ? v / 16 : std::pow(v, 1.8); };
    return from_xyz_d50(times_rows(to_xyz, with_curve(rgb, to_linear)));
}

Channels from_rec2020(Channels rgb) {
    const glm::dmat3 to_xyz{
        {0.6369580, 0.1446169, 0.1688810}, {0.2627002, 0.6779981, 0.0593017}, {0, 0.0280727, 1.0609851}};
    const auto to_linear = [](double v) {
        return v < 0.0812429 ? v / 4.5 : std::pow((v + 0.0992968) / 1.0992968, 1 / 0.45);
    };
    return from_xyz(times_rows(to_xyz, with_curve(rgb, to_linear)));
}

Channels from_lab(Channels lab) {
    constexpr double knee = 6.0 / 29;
    const Channels d50_white(0.9642957, 1, 0.8251046);
    const auto expand = [](double f) { return f > knee ? f * f * f : 3 * knee * knee * (f - 4.0 / 29); };
    const double y = (std::clamp(lab[0], 0.0, 100.0) + 16) / 116;
    return from_xyz_d50(d50_white * Channels(expand(y + lab[1] / 500), expand(y), expand(y - lab[2] / 200)));
}

Channels from_oklab(Channels lab) {
    const glm::dmat3 to_roots{{1, 0.3963378, 0.2158038}, {1, -0.1055613, -0.0638542}, {1, -0.0894842, -1.2914855}};
    const glm::dmat3 to_linear{
        {4.0767417, -3.3077116, 0.2309699}, {-1.2684380, 2.6097574, -0.3413194}, {-0.0041961, -0.7034186, 1.7076147}};
    const Channels roots = times_rows(to_roots, {std::clamp(lab[0], 0.0, 1.0), lab[1], lab[2]});
    return from_linear_srgb(times_rows(to_linear, roots * roots * roots));
}

/// Converts lightness, chroma and hue to lightness and two Cartesian axes.
Channels lab_of_lch(Channels lch) {
    const double chroma = std::max(lch[1], 0.0);
    const double hue = lch[2] * pi / 180;
    return {lch[0], chroma * std::cos(hue), chroma * std::sin(hue)};
}

Channels from_hsl(Channels hsl) {
    const double turns = hsl[0] / 360;
    const double lightness = std::clamp(hsl[2] / 100, 0.0, 1.0);
    const double amplitude = std::clamp(hsl[1] / 100, 0.0, 1.0) * std::min(lightness, 1 - lightness);
    // Each channel is the same trapezoid wave of the hue, shifted by `offset` twelfths of a turn.
    const auto channel = [&](double offset) {
        const double sector = std::fmod(offset + 12 * (turns - std::floor(turns)), 12);
        return lightness - amplitude * std::clamp(std::min(sector - 3, 9 - sector), -1.0, 1.0);
    };
    return {channel(0), channel(8), channel(4)};
}

Channels from_hwb(Channels hwb) {
    const double white = hwb[1] / 100;
    const double black = hwb[2] / 100;
    if (white + black >= 1) return Channels(white / (white + black));
    return from_hsl({hwb[0], 100, 50}) * (1 - white - black) + white;
}

Channels from_rgb_bytes(Channels rgb) {
    return rgb / 255.0;
}

constexpr auto function_spaces = std::to_array<ColourSpace>({
    {.name = "rgb", .full_scale = {255, 255, 255}, .to_srgb = from_rgb_bytes},
    {.name = "rgba", .full_scale = {255, 255, 255}, .to_srgb = from_rgb_bytes},
    {.name = "hsl", .full_scale = {0, 100, 100}, .to_srgb = from_hsl},
    {.name = "hsla", .full_scale = {0, 100, 100}, .to_srgb = from_hsl},
    {.name = "hwb", .full_scale = {0, 100, 100}, .to_srgb = from_hwb},
    {.name = "lab", .full_scale = {100, 125, 125}, .to_srgb = from_lab},
    {.name = "lch", .full_scale = {100, 150, 0}, .to_srgb = [](Channels lch) { return from_lab(lab_of_lch(lch)); }},
    {.name = "oklab", .full_scale = {1, 0.4, 0.4}, .to_srgb = from_oklab},
    {.name = "oklch", .full_scale = {1, 0.4, 0}, .to_srgb = [](Channels lch) { return from_oklab(lab_of_lch(lch)); }},
});

constexpr auto predefined_spaces = std::to_array<ColourSpace>({
    {.name = "srgb", .to_srgb = [](Channels rgb) { return rgb; }},
    {.name = "srgb-linear", .to_srgb = from_linear_srgb},
    {.name = "display-p3", .to_srgb = from_display_p3},
    {.name = "a98-rgb", .to_srgb = from_a98_rgb},
    {.name = "prophoto-rgb", .to_srgb = from_prophoto_rgb},
    {.name = "rec2020", .to_srgb = from_rec2020},
    {.name = "xyz", .to_srgb = from_xyz},
    {.name = "xyz-d65", .to_srgb = from_xyz},
    {.name = "xyz-d50", .to_srgb = from_xyz_d50},
});

const ColourSpace* find_colour_space(std::span<const ColourSpace> spaces, std::string_view name) {
    const auto found = std::ranges::find(spaces, name, &ColourSpace::name);
    return found == spaces.end() ? nullptr : &*found;
}

} // namespace

const ColourSpace* colour_space_of_function(std::string_view name) {
    return find_colour_space(function_spaces, name);
}

const ColourSpace* predefined_colour_space(std::string_view name) {
    return find_colour_space(predefined_spaces, name);
}

} // namespace epi
