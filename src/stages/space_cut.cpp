#include "stages/space_cut.hpp"

#include "stages/prefix_sum.hpp"

#include <algorithm>
#include <bit>
#include <cmath>
#include <space_cut.h>
#include <utility>

namespace epi::gpu {
namespace {

/// An upper bound on the pieces for curves of these sizes, as a power of two up to `most`.
std::uint32_t space_pieces_for(double bending, double length, double forced_ends, std::uint32_t most) {
    // Halving makes up to twice as many pieces as the best cut would, and a tree's deviations are a little too large.
    constexpr double waste = 2.5;
    const double pieces =
        waste * (bending / std::sqrt(8 * shader::space_piece_flatness) + length / shader::longest_space_piece);
    return std::bit_ceil(static_cast<std::uint32_t>(std::min<double>(pieces + forced_ends, most)));
}

/// Returns the level at which each invocation has only a few pieces to make.
std::uint32_t space_cut_level(const SpaceCut& cut, std::uint32_t chains) {
    constexpr double pieces_in_invocation = 16;
    constexpr std::uint32_t most_invocations = 1U << 17U;
    constexpr double share = axis_count / pieces_in_invocation;
    const std::uint32_t most_in_chain = std::bit_floor(std::max(1U, most_invocations / chains));
    return std::countr_zero(
        space_pieces_for(share * cut.sizes.most_bending, share * cut.sizes.most_length, 1, most_in_chain));
}

} // namespace

void SpaceCutPieces::upload_pen(Commands& commands, const std::shared_ptr<const PenTable>& pen) {
    if (pen_ == pen) return;
    pen_ = nullptr;
    pen_intervals_ = commands.upload(pen->intervals, "pen intervals");
    pen_starts_ = commands.upload(pen->starts, "pen starts");
    pen_ = pen;
}

void SpaceCutPieces::record_cut(Commands& commands, Kernels& kernels, const SpaceCut& cut) {
    commands.mark("space-cut");
    constexpr double seconds_per_piece = 30e-9;
    constexpr double least_pieces = 256;
    const CurveTableShape& shape = table_.shape;
    const auto chains = static_cast<std::uint32_t>(shape.curves / axis_count);
    const double forced_ends = least_pieces + static_cast<double>(cut.pen->intervals.size());
    shader::SpaceCutConstants constants{
        .scale = static_cast<float>(cut.view.scale * shape.unit),
        .view_radius = cut.camera ? static_cast<float>(kept_radius(cut.view)) : 0,
        .bits = shape.bits,
        .chains = chains,
        .level = space_cut_level(cut, chains),
        .capacity = space_pieces_for(cut.sizes.bending, cut.sizes.length, forced_ends, shader::most_space_pieces)};
    const std::uint32_t invocations = chains << constants.level;

    Allocator& memory = commands.device().memory();
    memory.reserve(slots_, (invocations + 1) * sizeof(std::uint32_t), "3D piece slots");
    memory.reserve(pieces_.buffer, constants.capacity * sizeof(shader::SpacePiece), "3D pieces");
    memory.reserve(pieces_.count, sizeof(shader::SpaceCutState), "3D piece count");
    pieces_.most = constants.capacity;
    pieces_.length = cut.sizes.length / cut.view.scale;
    // Each coordinate is the real part of a curve in the plane, and all those have one origin.
    pieces_.units = {.origin = Point3(shape.origin.real()), .extent = shape.unit};
    const std::vector projections{cut.camera ? space_projection(*cut.camera, cut.view, pieces_.units)
                                             : shader::SpaceProjection{}};
    Bindings bindings = table_.bindings();
    bindings.insert(bindings.end(), {{shader::binding_pen_intervals, pen_intervals_},
                                     {shader::binding_pen_starts, pen_starts_},
                                     {shader::binding_space_projections, commands.upload(projections, "projections")},
                                     {shader::binding_space_slots, slots_},
                                     {shader::binding_space_piece_count, pieces_.count},
                                     {shader::binding_space_pieces, pieces_.buffer}});
    commands.clear(pieces_.count);
    commands.barrier();

    for (; constants.attempt <= shader::space_cut_attempts; ++constants.attempt) {
        if (constants.attempt == shader::space_cut_attempts) prefix_sum(commands, kernels, slots_, invocations);
        kernels.run(commands, {.shader = "space_cut"}, bindings, constants, kernels.looping_groups_for(invocations),
                    seconds_per_piece * constants.capacity);
    }
}

void SpaceCutPieces::update(Commands& commands, Kernels& kernels, const SpaceCut& cut,
                            const std::shared_ptr<const ResidentTerms>& terms) {
    if (made_ == cut) return;
    // If an allocation fails, nothing is left that counts as made.
    const std::optional<SpaceCut> before = std::exchange(made_, std::nullopt);
    if (!before || before->curves != cut.curves) table_.record(commands, kernels, cut.curves, terms);
    upload_pen(commands, cut.pen);
    record_cut(commands, kernels, cut);
    made_ = cut;
}

} // namespace epi::gpu
