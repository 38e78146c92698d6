#include "stages/space_buffers.hpp"

#include "system/parallel.hpp"

#include <glm/common.hpp>

#include <algorithm>
#include <cmath>

namespace epi::gpu {
namespace {

double largest_coordinate(Point3 point) {
    return std::max({std::abs(point.x), std::abs(point.y), std::abs(point.z)});
}

double power_of_two_above(double value) {
    constexpr double negligible = 1e-300;
    return value > negligible ? std::ldexp(2.0, std::ilogb(value)) : 1;
}

/// A camera that is far away from the curve gives numbers beyond the range of floats. Nothing is in view then.
float to_bounded_float(double value) {
    constexpr double greatest = 1e30;
    return static_cast<float>(std::clamp(value, -greatest, greatest));
}

} // namespace

glm::uvec2 to_fixed_words(double value) {
    constexpr auto one = static_cast<double>(std::uint64_t{1} << shader::fixed_bits);
    return to_words(static_cast<std::uint64_t>(std::llround(value * one)));
}

shader::SpaceProjection space_projection(const PerspectiveCamera& camera, const ViewTransform& view,
                                         const SpaceUnits& units, std::optional<double> floor) {
    // All four are in homogeneous coordinates, with x and y in extents.
    const auto along = [&](Point3 axis) {
        const Point3 change = camera.homogeneous_vector(axis * units.extent, view.centre);
        return Point3(change.x / units.extent, change.y / units.extent, change.z);
    };
    const Point3 x = along({1, 0, 0});
    const Point3 y = along({0, 1, 0});
    const Point3 z = along({0, 0, floor ? 0 : 1});
    const Point3 origin =
        camera.homogeneous({units.origin.x, units.origin.y, floor.value_or(units.origin.z)}, view.centre) /
        Point3(units.extent, units.extent, 1);

    // The exact factors are divided by this, which keeps their sums within the range of fixed point.
    double largest = 1;
    for (const Point3& each : {x, y, z, origin}) largest = std::max({largest, std::abs(each.x), std::abs(each.y)});
    const double divisor = power_of_two_above(largest);
    const auto exact = [&](Point3 factors) {
        return glm::uvec4(to_unit_fixed(factors.x / divisor), to_unit_fixed(factors.y / divisor));
    };
    const double step = std::ldexp(1.0, -shader::fixed_bits);
    const double scale = step * units.extent * view.scale;
    const auto in_floats = [&](Point3 factors) {
        return glm::vec4(to_bounded_float(factors.x * scale), to_bounded_float(factors.y * scale),
                         to_bounded_float(factors.z * step), 0);
    };
    return {.exact_x = exact(x),
            .exact_y = exact(y),
            .exact_z = exact(z),
            .exact_origin = {to_fixed_words(origin.x / divisor), to_fixed_words(origin.y / divisor)},
            .along_x = in_floats(x),
            .along_y = in_floats(y),
            .along_z = in_floats(z),
            .centre = {to_bounded_float(view.centre.real() * view.scale),
                       to_bounded_float(view.centre.imag() * view.scale)},
            .origin_depth = to_bounded_float(origin.z),
            .exact_scale = to_bounded_float(scale * divisor),
            .scale = to_bounded_float(scale),
            .radius = to_bounded_float(camera.radius() * view.scale),
            .perspective = static_cast<float>(1 / PerspectiveCamera::distance),
            .least_w = static_cast<float>(1 / PerspectiveCamera::greatest_magnification)};
}

ResidentPieces upload_pieces(Commands& commands, const SpacePieces& pieces) {
    if (pieces.size() > commands.device().properties().limits.maxStorageBufferRange / sizeof(shader::SpacePiece))
        throw vk::OutOfDeviceMemoryError("the range of a buffer");
    const Point3 origin = pieces.empty() ? Point3() : pieces.front().from;
    double furthest = 0;
    double total_length = 0;
    for (const SpacePiece& piece : pieces) {
        furthest = std::max({furthest, largest_coordinate(piece.from - origin), largest_coordinate(piece.to - origin)});
        total_length += length(piece.to - piece.from);
    }
    const SpaceUnits units{.origin = origin, .extent = power_of_two_above(furthest)};

    const auto converted = [&](const SpacePiece& piece) {
        const Point3 from = (piece.from - origin) / units.extent;
        const Point3 to = (piece.to - origin) / units.extent;
        return shader::SpacePiece{.from_xy = {to_fixed_words(from.x), to_fixed_words(from.y)},
                                  .to_xy = {to_fixed_words(to.x), to_fixed_words(to.y)},
                                  .z = {to_fixed_words(from.z), to_fixed_words(to.z)},
                                  .begin = to_fixed_words(piece.begin),
                                  .duration = static_cast<float>(piece.end - piece.begin),
                                  .colour = piece.colour.packed()};
    };
    const BufferPtr buffer = commands.upload<shader::SpacePiece>(
        pieces.size(),
        [&](auto out) {
            parallel_each(pieces.size(), light_grain,
                          [&](std::size_t index) { out[index] = converted(pieces[index]); });
        },
        "3D pieces");
    return {.buffer = buffer,
            .count = commands.upload(std::vector{static_cast<std::uint32_t>(pieces.size())}, "3D piece count"),
            .most = pieces.size(),
            .length = total_length,
            .units = units};
}

ResidentChains::ResidentChains(Commands& commands, std::shared_ptr<const SpaceBlocks> series_blocks,
                               std::shared_ptr<const ResidentTerms> series_terms)
    : blocks(std::move(series_blocks)), terms(std::move(series_terms)),
      // Each coordinate is the real part of a curve in the plane, and all those have one origin.
      units{.origin = Point3(terms->survey->origin().real()), .extent = terms->survey->extent()} {
    const auto in_steps = [&](double distance) {
        return static_cast<float>(std::ldexp(distance / units.extent, shader::fixed_bits));
    };
    const auto converted = [&](const SpaceBlock& block) {
        const TermSurvey::Curve& x = terms->survey->curves()[axis_count * block.chain];
        const TermSurvey::Curve& y = terms->survey->curves()[axis_count * block.chain + 1];
        return shader::SpaceBlock{.chain = static_cast<std::uint32_t>(block.chain),
                                  .place = static_cast<std::uint32_t>(block.place),
                                  .first_term = static_cast<std::uint32_t>(x.first_term),
                                  .axis_stride = static_cast<std::uint32_t>(y.first_term - x.first_term),
                                  .chain_terms = static_cast<std::uint32_t>(x.rotating_terms),
                                  .reach = in_steps(block.reach),
                                  .tail = in_steps(block.tail),
                                  .unused = 0};
    };
    block_buffer = commands.upload<shader::SpaceBlock>(
        blocks->all().size(), [&](auto out) { std::ranges::transform(blocks->all(), out.begin(), converted); },
        "3D blocks");
}

} // namespace epi::gpu
