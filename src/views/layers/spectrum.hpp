// The layer `spectrum`: a chart below the picture, of each term's radius and phase against its frequency.
#pragma once

#include "views/chain_smoother.hpp"
#include "views/frame_context.hpp"

#include <memory>
#include <optional>
#include <span>
#include <vector>

namespace epi {

/// The chart's lines. Radii are shown as ln(1 + r). Each column of pixels shows its largest term.
class Spectrum {
public:
    /// The `kept` terms get the layer's colour, and the `dropped` ones are grey.
    Spectrum(const Model& model, std::span<const Term> kept, std::span<const Term> dropped, Size size, double pixel);

    [[nodiscard]] Viewport viewport(const Area& area, const Palette& palette, double opacity) const;
    /// The index in its chain of the kept circle that is nearest to `x` pixels from the left, if one is near.
    [[nodiscard]] std::optional<std::size_t> term_at(double x) const;

private:
    /// The largest term in one column of pixels.
    struct Stem {
        std::size_t index = 0;
        double radius = 0;
        double x = 0;
    };
    using Stems = std::vector<std::optional<Stem>>;

    /// In pixels from the middle.
    [[nodiscard]] double x_of(double frequency) const;
    [[nodiscard]] Stems stems_of(std::span<const Term> terms) const;
    [[nodiscard]] LineSet axes(double pixel) const;

    Size size_;
    double half_width_;
    double highest_frequency_ = 8;
    double stem_width_ = 1;
    Stems kept_stems_;
    std::shared_ptr<const LineSet> axes_;
    std::shared_ptr<const LineSet> stems_;
    std::shared_ptr<const LineSet> dots_;
};

/// A chart, and where it is in the picture.
struct PlacedSpectrum {
    std::shared_ptr<const Spectrum> chart;
    Area area;

    [[nodiscard]] Viewport viewport(const FrameContext& frame) const {
        return chart->viewport(area, frame.palette, frame.moment.opacity[index_of(Layer::spectrum)]);
    }
};

class SpectrumLayer {
public:
    /// The chart of the first chain of `circles`. Returns nothing while no chart is ready.
    std::optional<PlacedSpectrum> place(const FrameContext& frame, const ChainDraw& circles, const Area& area);

private:
    /// The last part of the key is Palette::pixel.
    Derived<std::tuple<ChainKey, Size, double>, Spectrum> chart_;
};

} // namespace epi
