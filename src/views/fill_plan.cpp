#include "views/fill_plan.hpp"
#include "interface.h"
#include "series/reference.hpp"
#include "system/parallel.hpp"

#include <algorithm>
#include <bit>
#include <cmath>
#include <map>

namespace epi {
namespace {

constexpr double patch_flatness = 2e-5; // of the drawing's size
constexpr float wash_opacity = 0.3F;
constexpr double longest_flow = 0.05; // periods, across the whole drawing

/// The curve at even times, with enough terms to follow its source.
std::vector<Point> course_of(const Chain& chain, std::size_t curves) {
    const std::span<const Term> terms = chain.first(std::max<std::size_t>(256, 32768 / curves));
    return evaluate_period(terms, std::max<std::size_t>(1024, 2 * std::bit_ceil(terms.size())));
}

Artwork wash_of(const Model& model) {
    std::vector<Stroke> strokes = model.strokes;
    for (const Chain& chain : model.series->curves)
        if (model.strokes.empty()) strokes.emplace_back(Stroke{course_of(chain, model.series->curves.size())}).close();
    std::map<std::uint32_t, PaintOperation> operations;
    for (Stroke& stroke : strokes) {
        if (!stroke.closed()) continue;
        const PaintOperation blank{.paint = {stroke.colour, wash_opacity}, .even_odd = true};
        operations.try_emplace(stroke.colour.packed(), blank).first->second.contours.push_back(std::move(stroke));
    }
    Painting painting;
    for (auto& [colour, coat] : operations) painting.operations.push_back(std::move(coat));
    return {std::make_shared<const Painting>(std::move(painting))};
}

/// When the pen first comes near each cell of a grid over the drawing.
class PenTimes {
public:
    PenTimes(const Model& model, const Cancellation& cancellation)
        : corner_(model.bounds.centre() - Point(0.51, 0.51) * model.bounds.size()),
          cell_(1.02 * model.bounds.size() / side) {
        for (const Chain& chain : model.series->curves) {
            cancellation.check();
            const std::vector<Point> course = course_of(chain, model.series->curves.size());
            const auto count = static_cast<double>(course.size());
            for (const PenSpan& span : chain.pen)
                for (auto i = static_cast<std::size_t>(std::ceil(span.begin * count));
                     static_cast<double>(i + 1) <= span.end * count; ++i)
                    walk(course[i], course[(i + 1) % course.size()],
                         [&](Point z) { mark(z, static_cast<double>(i + 1) / count); });
        }
    }

    /// When and where the pen leaves the last of the lines that it draws. It has drawn a line only where it stays near
    /// it for a few cells, since a hidden line is crossed by others.
    [[nodiscard]] std::optional<std::pair<double, Point>> finish_of(const std::vector<Stroke>& lines) const {
        std::optional<std::pair<double, Point>> last;
        for (const Stroke& line : lines) {
            const std::vector<Point> points = line.flattened(cell_ / 4);
            std::vector<std::pair<double, Point>> visits;
            for (std::size_t i = 1; i < points.size(); ++i)
                walk(points[i - 1], points[i], [&](Point z) {
                    if (visits.empty() || length(z - visits.back().second) > cell_ / 2)
                        visits.emplace_back(time_at(z), z);
                });
            const auto stay = std::min<std::ptrdiff_t>(10, std::ssize(visits));
            for (auto first = visits.begin(); stay > 0 && visits.end() - first >= stay; ++first) {
                const auto [early, late] = std::minmax_element(
                    first, first + stay, [](auto one, auto other) { return one.first < other.first; });
                if (late->first <= 1 && (!last || early->first > last->first)) last = *early;
            }
        }
        return last;
    }

private:
    static constexpr int side = 640;
    static constexpr float never = 2;

    template <class Visit>
    void walk(Point from, Point to, const Visit& visit) const {
        const int steps = 1 + static_cast<int>(std::min(1.5 * length(to - from) / cell_, 4.0 * side));
        for (int step = 0; step < steps; ++step) visit(mix(from, to, 1.0 * step / steps));
    }
    /// Beyond the grid, the spare cell at its end.
    [[nodiscard]] std::size_t cell_of(Point z) const {
        const Point place = (z - corner_) / cell_;
        if (!(std::min(place.real(), place.imag()) >= 0 && std::max(place.real(), place.imag()) < side))
            return times_.size() - 1;
        return static_cast<std::size_t>(place.imag()) * side + static_cast<std::size_t>(place.real());
    }
    [[nodiscard]] double time_at(Point z) const { return times_[cell_of(z)]; }
    void mark(Point z, double time) {
        for (const Point corner : {Point(-0.5, -0.5), {0.5, -0.5}, {-0.5, 0.5}, {0.5, 0.5}}) {
            float& first = times_[cell_of(z + corner * cell_)];
            first = std::min(first, static_cast<float>(time));
        }
        times_.back() = never;
    }

    Point corner_;
    double cell_;
    std::vector<float> times_ = std::vector<float>(side * side + 1, never);
};

} // namespace

FillPlan::FillPlan(const Model& model, const Cancellation& cancellation) {
    if (!std::isnormal(model.bounds.size())) return;
    patches = patches_of(model.artwork.painting ? model.artwork : wash_of(model), patch_flatness, cancellation);
    const PenTimes pen(model, cancellation);
    flows.resize(patches.size());
    parallel_each(patches.size(), 16, [&](std::size_t index) {
        cancellation.check();
        const Patch& patch = patches[index];
        Flow& flow = flows[index];
        // What has no line of its own, such as the page, comes last.
        std::tie(flow.begin, flow.source) = pen.finish_of(patch.lines.empty() ? patch.polygons : patch.lines)
                                                .value_or(std::pair(1.0, patch.box.centre()));
        const double across = length(patch.box.high - patch.box.low);
        flow.pace = longest_flow * std::min(1.0, std::sqrt(across / model.bounds.size())) / across;
        // All is filled by the end of the period, so the last shapes begin a little before they are closed.
        flow.begin = std::min(flow.begin, 1 - shader::fill_rising_time - flow.pace * across);
    });
}

} // namespace epi
