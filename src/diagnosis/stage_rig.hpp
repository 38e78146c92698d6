#pragma once

#include "render/engine.hpp"

#include <memory>

namespace epi {

/// Runs one chain's stages both as shaders and as their twins, and says how far apart each pair came out, in pixels.
class StageRig {
public:
    StageRig(const Engine& engine, RenderOptions options, const ChainDraw& chain, const ViewTransform& view);
    ~StageRig();
    StageRig(const StageRig&) = delete;
    StageRig& operator=(const StageRig&) = delete;

    /// These two throw if the chain has no bands.
    double band_tables_error();
    double bands_error();
    double sum_error();
    /// Both scan the shader's sums.
    double scan_error();
    /// The furthest that a circle, a tip or a link's end in one's lists is from the other's. Throws if they are empty.
    double cull_error();
    /// Both splat the shader's lists. This is in shares of full light, which at a line's edge are pixels.
    double splat_error();

private:
    struct State;
    std::unique_ptr<State> state_;
};

/// Unlike std::max, this keeps a NaN.
inline double worse(double a, double b) {
    return a > b || std::isnan(a) ? a : b;
}

} // namespace epi
