// What reading a source gives, and the options that steer the readers.
#pragma once

#include "base/job.hpp"
#include "curve/stroke.hpp"
#include "series/space_series.hpp"
#include "tracing/options.hpp"
#include "vector/hidden_lines.hpp"

#include <functional>
#include <optional>
#include <string>
#include <string_view>
#include <variant>

namespace epi {

/// A curve that is given as a function of t, which runs from `begin` to `end` in one period.
struct Formula {
    std::function<Point(double)> at;
    double begin = -pi;
    double end = pi;
    /// True for a single function F(t). Its value is the y of at(), and x is just t.
    bool is_function_of_time = false;
    std::function<double(double)> height; ///< The z of a curve in space. Empty in the plane.
};

/// A source holds strokes, a formula, or terms in the plane or in space.
using Content = std::variant<Drawing, Formula, Series, SpaceSeries>;

/// The decimal mark of a table.
enum class Decimal { automatic, point, comma };
/// Whether longitude and latitude are projected to a map.
enum class Projection { automatic, none, conformal };

struct ReadOptions {
    std::string columns; ///< "x,y" or "x,y,stroke", as names or as numbers from 1. Empty lets the reader choose.
    Decimal decimal = Decimal::automatic;
    TraceOptions trace;
    Hidden hidden = Hidden::drop;
    Projection projection = Projection::automatic;
    std::size_t page = 1;
    std::string read_as = "auto"; ///< "auto", "generic", or the name of a reader.
    bool space = false;           ///< True if z is to be read too.
    bool unordered = false;       ///< True if the points are joined by a short tour, whatever their order.
    std::optional<double> period; ///< The period of a sound, in seconds. Without it, the reader finds one.

    bool operator==(const ReadOptions&) const = default;
};

/// Reads a file of any supported format. The format is recognised from the bytes, or else from the name. Errors and
/// warnings do not name the file; the caller adds that.
Content read_content(std::string_view bytes, const ReadOptions& options, Job& job, std::string_view name = "");

/// Throws if the content has nothing to draw, is not finite, or is beyond the limits.
void check_content(const Content& content);
/// The same check for a drawing that is not yet in a Content.
void check_drawing(const Drawing& drawing);

} // namespace epi
