#include "export/points.hpp"
#include "base/error.hpp"
#include "base/text.hpp"
#include "export/machines/machine_files.hpp"
#include "export/machines/plotting.hpp"
#include "formats/input_file.hpp"
#include "series/native_fft.hpp"
#include "series/transform.hpp"
#include "storage/tables.hpp"

#include <fmt/ranges.h>

#include <algorithm>

namespace epi {
namespace {

/// Terms whose frequencies agree modulo the number of points cannot be told apart there, so one transform does it.
std::vector<Point> points_of(std::span<const Term> terms, std::size_t points) {
    std::vector<Point> values(points);
    const auto modulus = static_cast<std::int64_t>(points);
    for (const Term& term : terms.subspan(1))
        values[static_cast<std::size_t>((modulus - term.frequency % modulus) % modulus)] +=
            term.coefficient * static_cast<double>(points);
    NativeFft fft;
    transform({&values, 1}, fft, {});
    for (Point& z : values) z += terms.front().coefficient;
    return values;
}

/// A list for each coordinate.
std::vector<std::vector<double>> columns_of(std::span<const Chain> chains, std::size_t count, std::size_t points) {
    std::vector<std::vector<double>> columns;
    for (const Chain& chain : chains) {
        const std::vector<Point> values = points_of(chain.first(count), points);
        std::ranges::transform(values, std::back_inserter(columns.emplace_back()), [](Point z) { return z.real(); });
        if (chains.size() == 1)
            std::ranges::transform(values, std::back_inserter(columns.emplace_back()),
                                   [](Point z) { return z.imag(); });
    }
    return columns;
}

void write_table(const Series& series, std::size_t count, bool in_space, std::size_t points, bool as_json,
                 TextBuffer& out) {
    out.print(FMT_COMPILE("{}"), as_json ? "{\"strokes\": [" : in_space ? "stroke,x,y,z\n" : "stroke,x,y\n");
    const std::size_t each = in_space ? axis_count : 1;
    for (std::size_t curve = 0, stroke = 0; curve < series.curves.size(); curve += each) {
        const auto columns = columns_of(std::span(series.curves).subspan(curve, each), count, points);
        for (const PenSpan& span : series.curves[curve].pen) {
            const auto first = static_cast<std::size_t>(std::ceil(span.begin * static_cast<double>(points)));
            const auto last = static_cast<std::size_t>(span.end * static_cast<double>(points));
            if (first > last) continue;
            if (as_json) out.print(FMT_COMPILE("{}\n["), stroke == 0 ? "" : ",");
            for (std::size_t p = first; p <= last; ++p) {
                if (as_json)
                    out.print(FMT_COMPILE("{}["), p == first ? "" : ",");
                else
                    out.print(FMT_COMPILE("{},"), stroke);
                for (const auto& column : columns)
                    out.print(FMT_COMPILE("{}{}"), &column == columns.data() ? "" : ",", column[p % points]);
                out.print(FMT_COMPILE("{}"), as_json ? ']' : '\n');
            }
            if (as_json) out.print(FMT_COMPILE("]"));
            ++stroke;
        }
    }
    if (as_json) out.print(FMT_COMPILE("\n]}}\n"));
}

} // namespace

void write_points(const Path& path, const Model& model, const std::shared_ptr<const Series>& series, std::size_t count,
                  const Plot& plot, std::optional<std::size_t> points, Job& job) {
    const std::string ending = lower(path.extension().string());
    const MachineFormat* const machine = machine_format(ending);
    if (machine != nullptr && points)
        throw UsageError("--count is for CSV and JSON; --accuracy spaces a machine's points");
    if (machine == nullptr && !ending.empty() && ending != ".csv" && ending != ".json")
        job.warnings.add(fmt::format(
            "{}: this holds CSV; the other endings are .json, .gcode, .hpgl, .thr, .dxf and .svg", path.string()));
    Polylines lines;
    if (machine != nullptr)
        lines = plotted(model.space ? std::make_shared<const Series>(seen_from_above(*series, count)) : series,
                        model.space ? whole_count : count, plot, machine->is_round, job.cancellation);
    write_file(path, [&](const Writer& write) {
        TextBuffer out(write);
        if (machine != nullptr)
            machine->write(lines, plot, out);
        else
            write_table(*series, count, model.space.has_value(), points.value_or(2048), ending == ".json", out);
        out.flush();
    });
}

} // namespace epi
