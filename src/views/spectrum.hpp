#pragma once

#include "views/palette.hpp"

#include <memory>
#include <span>
#include <vector>

namespace epi {

/// ln(1 + r) and phase against frequency. Each column of pixels shows its largest term.
class Spectrum {
public:
    Spectrum(const Model& model, std::span<const Term> kept, std::span<const Term> dropped, Size size,
             const Palette& palette);

    [[nodiscard]] Viewport viewport(const Area& area, const Palette& palette, double opacity) const;
    /// The place in the chain of the kept term nearest to `x` pixels from the left; 0 when none is near.
    [[nodiscard]] std::size_t term_at(double x) const;

private:
    struct Column {
        double radius = -1;
        const Term* term = nullptr;
        double x = 0;
    };

    [[nodiscard]] double x_of(double frequency) const;
    [[nodiscard]] std::vector<Column> gather(std::span<const Term> terms) const;
    [[nodiscard]] LineSet axes(const Palette& palette) const;

    Size size_;
    double half_width_;
    double range_ = 8;
    double stem_width_ = 1;
    std::vector<std::size_t> places_; ///< by column
    std::shared_ptr<const LineSet> axes_;
    std::shared_ptr<const LineSet> stems_;
    std::shared_ptr<const LineSet> dots_;
};

} // namespace epi
