#include "diagnosis/curve_rig.hpp"

#include "diagnosis/culled_difference.hpp"
#include "diagnosis/read_values.hpp"
#include "diagnosis/worse.hpp"
#include "stages/curve_cut.hpp"
#include "stages/prepared_chain.hpp"

namespace epi {
namespace {

/// Records the table on the device, and returns its twin.
cpu::CurveTable make_tables(Commands& commands, Kernels& kernels, const DeviceCurves& curves, gpu::CurveTable& table) {
    if (const auto* const of_series = std::get_if<SeriesCurves>(&curves)) {
        const auto terms = std::make_shared<const ResidentTerms>(commands.device(), of_series->series,
                                                                 of_series->target, Cancellation());
        table.record(commands, kernels, *of_series, terms);
        return {*of_series, *terms->survey};
    }
    const SegmentCurve& segments = *std::get<std::shared_ptr<const SegmentCurve>>(curves);
    table.record(commands, kernels, segments);
    return cpu::CurveTable(segments);
}

std::vector<shader::Line> read_lines(Commands& commands, Kernels& kernels, const gpu::CutLines& cut_lines) {
    const std::size_t pages = cut_lines.pages().size();
    const auto batches =
        read_values<shader::LineBatch>(commands, cut_lines.record_batches(commands, kernels, std::nullopt), 2 * pages);
    std::vector<shader::Line> lines;
    for (std::size_t page = 0; page < pages; ++page) {
        // A faulty shader may have written any number here.
        const BufferPtr& buffer = cut_lines.pages()[page];
        const std::size_t count =
            std::min<std::size_t>(batches[pages + page].lines, buffer->size / sizeof(shader::Line));
        const auto of_page = read_values<shader::Line>(commands, buffer, count);
        lines.insert(lines.end(), of_page.begin(), of_page.end());
    }
    return lines;
}

/// The largest distance, at a few times, between a line and the one of the curves that it is nearest to.
double line_error(const shader::Line& line, const cpu::CurveTable& table, const CurveCut& cut) {
    const CurveTableShape& shape = table.shape;
    const std::uint32_t begin = line.begin.y >> (32 - shader::time_bits);
    const double duration = std::ldexp(std::clamp(line.duration, 0.0F, 1.0F), shader::time_bits);
    double least = infinity;
    for (std::size_t curve = 0; curve < shape.curves; ++curve) {
        double largest = 0;
        for (const double share : {0.0, 0.3, 0.5, 0.7, 1.0}) {
            const auto elapsed = static_cast<std::uint32_t>(share * duration);
            const Point exact = table.point(curve, std::min(begin + elapsed, 1U << shader::time_bits));
            const glm::vec2 drawn = glm::mix(line.from, line.to, static_cast<float>(elapsed / duration));
            const Point in_pixels = (exact * shape.unit + (shape.origin - cut.centre)) * cut.scale;
            largest = worse(largest, length(to_point(drawn) - in_pixels));
        }
        least = std::min(least, largest);
    }
    return least;
}

double total_duration(std::span<const shader::Line> lines) {
    double total = 0;
    for (const shader::Line& line : lines) total += line.duration;
    return total;
}

} // namespace

CutComparison compare_cut(const Engine& engine, const CurveCut& cut, std::size_t most_lines) {
    const auto device = engine.device();
    Kernels kernels = kernels_for(*device, resolved(engine.options().render, *device));
    gpu::CurveTable table;
    gpu::CutLines cut_lines;
    Commands commands(*device);
    commands.begin();
    const cpu::CurveTable twin = make_tables(commands, kernels, cut.curves, table);
    const CutLayout layout(cut, table.shape.curves, most_lines);
    cut_lines.record(commands, kernels, table, cut, layout);
    CutComparison result{.lines = read_lines(commands, kernels, cut_lines),
                         .twin_lines = cpu::cut_lines(twin, cut, layout)};

    const double pixels_in_unit = twin.shape.unit * cut.scale;
    const auto points = read_values<glm::vec2>(commands, table.points, twin.control_points.size());
    for (std::size_t index = 0; index < points.size(); ++index) {
        const Point difference = to_point(points[index]) - twin.control_points[index];
        result.table_error = worse(result.table_error, length(difference) * pixels_in_unit);
    }

    const auto deviations = read_values<float>(commands, table.deviations, twin.deviations.size());
    for (std::size_t node = 0; node < deviations.size(); ++node) {
        const bool is_unused = node % (std::size_t{2} << twin.shape.bits) == 0;
        if (is_unused) continue;
        const double expected = twin.deviations[node];
        const double difference = std::abs(deviations[node] - expected) - expected / 1000;
        result.tree_error = worse(result.tree_error, difference * pixels_in_unit);
    }

    for (const shader::Line& line : result.lines)
        result.lines_error = worse(result.lines_error, line_error(line, twin, cut));
    const double expected_time = total_duration(result.twin_lines);
    if (!(std::abs(total_duration(result.lines) - expected_time) <= expected_time / 100)) result.lines_error = infinity;
    return result;
}

} // namespace epi
