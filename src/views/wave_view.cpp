#include "views/wave_view.hpp"

#include <algorithm>
#include <array>

namespace epi {
namespace {

constexpr std::size_t most_wave_pieces = std::size_t{1} << 14;
constexpr double most_periods = 32;

class HeightCurve final : public PeriodicCurve {
public:
    explicit HeightCurve(const PeriodicCurve& curve) : curve_(curve) {}
    [[nodiscard]] Point at(double time) const override { return {0, curve_.at(time).imag()}; }
    [[nodiscard]] double deviation(int level, std::uint64_t index) const override {
        return curve_.deviation(level, index);
    }

private:
    const PeriodicCurve& curve_;
};

} // namespace

WaveLayout::WaveLayout(const Model& model, Size size) : bounds(model.bounds) {
    constexpr double chain_share = 0.46; // at most, of the width
    const double extent = bounds.size() > 0 ? bounds.size() : 1;
    const double whole = std::max(bounds.height() * size.width / size.height, extent / chain_share);
    start = bounds.high.real() + 0.02 * whole;
    width = bounds.low.real() + whole - start;
    bounds.add(Point(start + width, bounds.high.imag()));
}

std::vector<Piece> wave_pieces(const Trail& trail, double blend, double tolerance, const Cancellation& cancellation) {
    const BlendedCurve curve((*trail.tables)[0], trail.target ? (*trail.target)[0] : (*trail.tables)[0], blend);
    const Box everywhere{{-infinity, -infinity}, {infinity, infinity}};
    return tessellate(HeightCurve(curve), nullptr, std::array{PenSpan{}},
                      {everywhere, tolerance, infinity, most_wave_pieces}, cancellation);
}

std::vector<Piece> wave_pieces(std::span<const Point> course) {
    std::vector<Piece> pieces;
    pieces.reserve(course.size());
    const auto count = static_cast<double>(course.size());
    for (std::size_t i = 0; i < course.size(); ++i)
        pieces.push_back({{course[i]},
                          {course[(i + 1) % course.size()]},
                          static_cast<double>(i) / count,
                          static_cast<double>(i + 1) / count});
    return pieces;
}

TrailWindow add_graph(LineSetBuilder& lines, std::span<const Piece> pieces, const WaveLayout& layout, TrailWindow shown,
                      bool timed) {
    const double periods = std::clamp(shown.length, 1.0, most_periods);
    const double oldest = timed ? std::min({shown.length, shown.time, periods}) : periods;
    for (auto lap = static_cast<int>(oldest + 1); lap >= 0; --lap)
        for (const Piece& piece : pieces) {
            const double born = shown.time - std::floor(shown.time) + lap - piece.begin; // the age of its start
            const double duration = piece.end - piece.begin;
            const double young = std::max(0.0, born - duration);
            const double old = std::min(oldest, born);
            if (!(young < old)) continue;
            const auto at = [&](double age) {
                return Point(layout.start + layout.width * age / periods,
                             std::lerp(piece.from.now.imag(), piece.to.now.imag(), (born - age) / duration));
            };
            lines.add_piece({{at(old)}, {at(young)}, 1 - old / periods, 1 - young / periods});
        }
    return {1, shown.length / periods, shown.fade};
}

} // namespace epi
