// Compares the pieces that the device cuts from curves in space with the exact curves, and with those of its twin.

#include "series/reference.hpp"
#include "space_cut.h"
#include "stages/prepared_chain.hpp"
#include "stages/space_cut.hpp"
#include "support/space.hpp"
#include "views/composer.hpp"

#include <algorithm>
#include <cmath>

namespace epi::test {
namespace {

Viewport space_viewport(const Scene& scene, bool device_cuts_curves) {
    const auto model = model_of(scene);
    const Snapshot snapshot{.model = model, .scene = scene, .moment = Timeline(scene, *model).recorded(0)};
    ReferenceFft fft;
    return Composer(fft).compose(snapshot, {320, 240}, device_cuts_curves).list.viewports.front();
}

SpacePieces cut_on_device(const Engine& engine, const SpaceCut& cut) {
    const auto device = engine.device();
    Kernels kernels = kernels_for(*device, resolved(engine.options().render, *device));
    const auto terms = std::make_shared<const ResidentTerms>(*device, cut.curves.series, nullptr, Cancellation());
    Commands commands(*device);
    commands.begin();
    gpu::SpaceCutPieces stage;
    stage.update(commands, kernels, cut, terms);
    const gpu::ResidentPieces made = stage.pieces();
    const BufferPtr count = commands.download(made.count, sizeof(std::uint32_t));
    const BufferPtr stored = commands.download(made.buffer, made.most * sizeof(shader::SpacePiece));
    commands.submit();
    commands.wait();

    const auto number = [](std::uint32_t low, std::uint32_t high) {
        return std::ldexp(static_cast<double>(static_cast<std::int64_t>(from_words(low, high))), -shader::fixed_bits);
    };
    const auto point = [&](glm::uvec4 xy, double z) {
        return made.units.origin + Point3(number(xy.x, xy.y), number(xy.z, xy.w), z) * made.units.extent;
    };
    SpacePieces pieces;
    for (const shader::SpacePiece& piece : stored->view<shader::SpacePiece>(count->view<std::uint32_t>(1)[0])) {
        const double begin = number(piece.begin.x, piece.begin.y);
        pieces.push_back({.from = point(piece.from_xy, number(piece.z.x, piece.z.y)),
                          .to = point(piece.to_xy, number(piece.z.z, piece.z.w)),
                          .begin = begin,
                          .end = begin + piece.duration,
                          .colour = Colour::unpacked(piece.colour)});
    }
    return pieces;
}

double total_duration(const SpacePieces& pieces) {
    double total = 0;
    for (const SpacePiece& piece : pieces) total += piece.end - piece.begin;
    return total;
}

/// The furthest that a piece's ends or middle are from the nearest chain's tip at the same time, in pixels.
double largest_piece_error(const SpacePieces& pieces, const SpaceCut& cut) {
    const SpaceSeries series(cut.curves.series);
    double largest = 0;
    for (const SpacePiece& piece : pieces)
        for (const double share : {0.0, 0.5, 1.0}) {
            const double time = std::lerp(piece.begin, piece.end, share);
            double nearest = 1e300;
            for (std::size_t chain = 0; chain < series.chain_count(); ++chain) {
                const auto along = [&](std::size_t axis) {
                    return evaluate(series.axes_of(chain)[axis].first(cut.curves.count), time).real();
                };
                const Point3 exact(along(0), along(1), along(2));
                nearest = std::min(nearest, length(glm::mix(piece.from, piece.to, share) - exact));
            }
            largest = std::max(largest, nearest * cut.view.scale);
        }
    return largest;
}

TEST_CASE("space_cut: the pieces lie on the curves, and cover the same times as the twin's") {
    const Gpu gpu(discrete_options());
    const std::string strokes = "stroke,x,y,z,colour\n0,0,0,0,red\n0,2,0,1,red\n0,0,2,2,red\n"
                                "1,3,0,0,lime\n1,5,0,1,lime\n1,3,2,2,lime\n";
    for (const std::string settings : {"", "split=true", "zoom=12 follow=true time=0.2"}) {
        CAPTURE(settings);
        const Scene scene = scene_of_file(strokes, "3d=true terms=200 layers=series,trail " + settings);
        const SpacePieces twin = *space_viewport(scene, false).space->layers.front().pieces;
        const SpaceCut cut = space_viewport(scene, true).space->cut.value();
        const SpacePieces pieces = cut_on_device(*gpu, cut);
        REQUIRE(twin.size() > 20);
        // The splines' deviations are tighter bounds than those of the twin's tables, so fewer pieces may do.
        CHECK(pieces.size() < twin.size() * 5 / 4);
        CHECK(std::ranges::all_of(pieces, [&](const SpacePiece& piece) {
            return length(piece.to - piece.from) * cut.view.scale < shader::longest_space_piece + 0.01;
        }));
        CHECK(total_duration(pieces) == Approx(total_duration(twin)).epsilon(cut.camera ? 0.1 : 1e-5));
        CHECK(pieces.front().colour == twin.front().colour);
        CHECK(pieces.back().colour == twin.back().colour);
        CHECK(largest_piece_error(pieces, cut) < shader::space_piece_flatness + table_tolerance);
    }
}

TEST_CASE("space_cut: a curve whose pieces do not fit is cut more coarsely, and stays whole") {
    const Gpu gpu(discrete_options());
    SpaceCut cut = space_viewport(scene_of("preset:lorenz", "terms=500"), true).space->cut.value();
    const SpacePieces fine = cut_on_device(*gpu, cut);
    // The room for the pieces follows from these.
    cut.sizes = {.most_bending = cut.sizes.most_bending};
    const SpacePieces coarse = cut_on_device(*gpu, cut);
    CHECK(coarse.size() < fine.size());
    CHECK(total_duration(coarse) == Approx(total_duration(fine)).epsilon(1e-5));
}

} // namespace
} // namespace epi::test
