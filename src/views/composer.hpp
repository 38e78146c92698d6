#pragma once

#include "analysis/timeline.hpp"
#include "views/caption.hpp"
#include "views/fill_image.hpp"
#include "views/space_trail.hpp"
#include "views/spectrum.hpp"
#include "views/trail_cache.hpp"
#include "views/two_chains.hpp"
#include "views/wave_view.hpp"

#include <memory>
#include <optional>
#include <tuple>

namespace epi {

/// Where a frame is wanted, and what the window adds to it.
struct Framing {
    Size size;
    std::optional<Area> area; ///< the part to draw in, when not all
    std::size_t highlighted = 0;
    bool inset = false; ///< shows the whole drawing in a corner while zoomed in
};

/// A frame's display list, and what the window needs to know of it.
struct Composition {
    DisplayList list;
    ChainDraw chain; ///< whether it is drawn or not
    std::shared_ptr<const Spectrum> spectrum;
    std::optional<Area> spectrum_area;
};

/// Turns a scene at a moment into a display list. It keeps what can be used again, but unless the deadline is missed,
/// the list depends on the arguments alone.
class Composer {
public:
    /// `fft` makes the trails' tables, and must outlive this.
    explicit Composer(Fft& fft) : trail_(fft), operands_(fft), inset_(fft) {}

    Composition compose(const std::shared_ptr<const Model>& model, const Scene& scene, const Moment& moment,
                        const Framing& framing, Deadline& deadline);
    Composition compose(const std::shared_ptr<const Model>& model, const Scene& scene, const Moment& moment,
                        Size size) {
        Deadline none;
        return compose(model, scene, moment, {size}, none);
    }

private:
    struct Request;
    struct SourceLines {
        LineSet strokes;
        LineSet backdrop;
        LineSet dots;
    };
    using ChainKey = std::tuple<Identity, Identity, std::size_t, double>;

    using Smoothed = Derived<std::tuple<Identity, std::size_t, Smoothing>, ChainDraw>;

    static ChainDraw smoothed_chain(const Request& request, const std::shared_ptr<const Series>& whole,
                                    Smoothed& cache);
    /// Changes the chain to what is shown, where that lags.
    void add_plane(const Request& request, ChainDraw& chain, Viewport& viewport);
    void add_space(const Request& request, const Space& space, const ChainDraw& radii, Viewport& viewport);
    void add_source(const Request& request, Viewport& viewport);
    void add_fill(const Request& request, Viewport& viewport);
    void add_two_chains(const Request& request, const ChainDraw& chain, Viewport& viewport);
    std::shared_ptr<const Spectrum> spectrum_of(const Request& request, const ChainDraw& chain, Size size);
    void add_wave(const Request& request, const ChainDraw& chain, const Trail& trail, Viewport& viewport);
    Viewport overview_pane(const Request& request, const ChainDraw& chain, const Viewport& main);
    Viewport magnifier_pane(const Request& request, const ChainDraw& chain, Viewport& main);

    Smoothed smoothed_;
    Smoothed smoothed_axes_;
    Derived<std::tuple<Identity, ViewTransform, std::optional<PerspectiveCamera>, LineStyle>, std::vector<SpacePiece>>
        space_pieces_;
    Derived<std::pair<Identity, ViewTransform>, SourceLines> source_;
    Derived<Identity, FillPlan> fill_plan_;
    Derived<std::tuple<Identity, ViewTransform, FillInk>, FillImage> fill_;
    Derived<ChainKey, TwoChains> two_chains_;
    Derived<std::tuple<ChainKey, Size, double>, Spectrum> spectrum_;
    Derived<std::tuple<Identity, Identity, double, double>, std::vector<Piece>> wave_;
    CaptionSetter captions_;
    TrailCache trail_;
    TrailCache operands_;
    TrailCache inset_;
};

/// The view of a camera that does not follow, at a zoom of 1.
ViewTransform resting_view(const Model& model, const Scene& scene, Size size);

} // namespace epi
