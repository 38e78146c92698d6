#pragma once

#include "base/memo.hpp"
#include "scene/presets.hpp"
#include "series/convergence.hpp"
#include "viewer/desk.hpp"

#include <tuple>
#include <vector>

namespace epi {

/// How the curve becomes a series, how good that is, and a second curve to combine it with.
class SeriesPanel {
public:
    void draw(Desk& desk);

private:
    void draw_error(Desk& desk);
    void draw_second(Desk& desk);

    std::vector<Preset> presets_ = all_presets();
    BackgroundMemo<std::tuple<Identity, std::size_t, Smoothing>, CutError> error_;
};

} // namespace epi
