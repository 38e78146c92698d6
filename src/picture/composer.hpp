#pragma once

#include "picture/curve_lines.hpp"
#include "picture/spectrum.hpp"
#include "picture/two_chains.hpp"
#include "scene/timeline.hpp"
#include "trace/source_trace.hpp"

#include <memory>
#include <optional>
#include <tuple>

namespace epi {

/// Where and how urgently a picture is wanted.
struct Framing {
    Size size;
    std::optional<Area> area; ///< the part to draw in, when not all
    Patience patience = Patience::wait;
    std::size_t highlighted = 0;
    bool inset = false; ///< shows the whole drawing in a corner while zoomed in
};

/// Turns a scene at a moment into a picture. It keeps what can be used again, but when it may wait, the picture
/// depends on the arguments alone.
class Composer {
public:
    Picture compose(const std::shared_ptr<const Model>& model, const Scene& scene, const Moment& moment,
                    const Framing& framing);

    /// Whether the last picture had nothing stale in it.
    [[nodiscard]] bool settled() const { return settled_; }
    /// These describe the last picture. `x` is in pixels from the spectrum's left.
    [[nodiscard]] std::size_t spectrum_term_at(double x) const { return spectrum_ ? spectrum_->term_at(x) : 0; }
    [[nodiscard]] const std::optional<Area>& spectrum_area() const { return spectrum_area_; }
    [[nodiscard]] const std::optional<Area>& inset_area() const { return inset_area_; }
    [[nodiscard]] const ChainDraw& chain() const { return chain_; }

private:
    struct Job;
    struct SourceLines {
        LineSet strokes;
        LineSet backdrop;
        LineSet dots;
    };
    using SourceMemo = BackgroundMemo<std::pair<Identity, View>, SourceLines>;
    using SeriesKey = std::tuple<Identity, std::size_t, Smoothing>;

    void trace(Job& job);
    void aim(Job& job) const;
    void add_source(const Job& job, Pane& pane);
    void add_curves(const Job& job, const std::shared_ptr<const LineSet>& lines, Pane& pane) const;
    void add_chains(const Job& job, Pane& pane);
    Pane spectrum_pane(const Job& job, const Area& area);
    Pane inset_pane(const Job& job);

    Memo<SeriesKey, Series> smoothed_;
    Memo<SeriesKey, Series> smoothed_target_;
    Memo<std::pair<SeriesKey, double>, std::shared_ptr<const Series>> blended_;
    Memo<std::pair<Identity, std::size_t>, TwoChains> two_chains_;
    Memo<std::tuple<Identity, std::size_t, Size, double>, Spectrum> spectra_;
    CurveLines curve_;
    CurveLines target_;
    CurveLines operands_;
    CurveLines overview_;
    SourceMemo source_;

    ChainDraw chain_;
    std::shared_ptr<const Spectrum> spectrum_;
    std::optional<Area> spectrum_area_;
    std::optional<Area> inset_area_;
    bool settled_ = true;
};

/// The view of a camera that does not follow, at a zoom of 1.
View resting_view(const Model& model, const Scene& scene, Size size);

} // namespace epi
