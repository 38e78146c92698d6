#pragma once

#include "base/job.hpp"
#include "curve/stroke.hpp"
#include "series/series.hpp"
#include "tracing/options.hpp"
#include "vector/hidden_lines.hpp"

#include <functional>
#include <optional>
#include <string>
#include <string_view>

namespace epi {

/// A curve given as a function of t.
struct Formula {
    std::function<Point(double)> at;
    double begin = -pi;
    double end = pi;
    bool of_time = false;                 ///< x is just t, and only y is drawn
    std::function<double(double)> height; ///< for a curve in space
};

/// What a source holds: strokes, or terms, or a formula.
struct Content {
    Drawing drawing;
    Series series;
    std::optional<Formula> formula;
    bool has_axes = false; ///< the series is one in space, with three curves for each: see series/space.hpp
};

enum class Decimal { automatic, point, comma };
enum class Projection { automatic, none, conformal };

struct ReadOptions {
    std::string columns; ///< "x,y" or "x,y,stroke", as names or as numbers from 1
    Decimal decimal = Decimal::automatic;
    TraceOptions trace;
    Hidden hidden = Hidden::drop;
    Projection projection = Projection::automatic;
    std::size_t page = 1;
    std::string read_as = "auto"; ///< or "generic", or a reader's name
    bool space = false;           ///< z is wanted too
    std::optional<double> period; ///< of a sound, in seconds

    bool operator==(const ReadOptions&) const = default;
};

/// Reads a file of any supported kind, which is told from its content, or else from its name. Errors do not name it.
Content read_content(std::string_view bytes, const ReadOptions& options, Job& job, std::string_view name = "");

/// Refuses what has nothing to draw, is not finite, or is beyond the limits.
void check_content(const Content& content);

} // namespace epi
