#include "diagnosis/shader_statistics.hpp"

#include "base/stopwatch.hpp"
#include "base/text.hpp"
#include "render/pipeline_list.hpp"
#include "render/target.hpp"
#include "system/machine.hpp"
#include "system/parallel.hpp"

#include <algorithm>
#include <mutex>
#include <span>

namespace epi {
namespace {

using TextRow = std::vector<std::string>;

/// Returns the names of the statistics that are worth a column, in the driver's order.
TextRow statistic_names(std::span<const PipelineReport> pipelines) {
    TextRow names;
    const auto add = [&](const ShaderStatistic& statistic) {
        const std::string name = lower(statistic.name);
        const bool is_telling = statistic.value != 0 || name.find("spill") != npos;
        const bool is_hash = name.find("hash") != npos;
        if (is_telling && !is_hash && std::ranges::count(names, statistic.name) == 0) names.push_back(statistic.name);
    };
    for (const PipelineReport& pipeline : pipelines)
        for (const ShaderReport& shader : pipeline.shaders) std::ranges::for_each(shader.statistics, add);
    return names;
}

TextRow shader_fields(const ShaderReport& shader, const TextRow& names) {
    TextRow fields{shader.name, std::to_string(shader.subgroup_size)};
    for (const std::string& name : names) {
        const auto found = std::ranges::find(shader.statistics, name, &ShaderStatistic::name);
        fields.push_back(found == shader.statistics.end() ? "-" : fmt::format("{:.10g}", found->value));
    }
    return fields;
}

std::string aligned_rows(const std::vector<TextRow>& rows) {
    std::vector<std::size_t> widths(rows.front().size());
    for (const TextRow& row : rows)
        for (std::size_t column = 0; column < row.size(); ++column)
            widths[column] = std::max(widths[column], row[column].size());
    std::string text;
    for (const TextRow& row : rows) {
        text += fmt::format("{:<{}}", row.front(), widths.front());
        for (std::size_t column = 1; column < row.size(); ++column)
            text += fmt::format("  {:>{}}", row[column], widths[column]);
        text += '\n';
    }
    return text;
}

std::string statistics_table(std::span<const PipelineReport> pipelines) {
    const TextRow names = statistic_names(pipelines);
    std::vector<TextRow> rows{{"Pipeline", "ms"}};
    if (!names.empty()) rows.front().insert(rows.front().end(), {"Shader", "Subgroup"});
    rows.front().insert(rows.front().end(), names.begin(), names.end());
    for (const PipelineReport& pipeline : pipelines) {
        TextRow start{pipeline.name, fmt::format("{:.1f}", 1e3 * pipeline.seconds)};
        if (names.empty() || pipeline.shaders.empty()) {
            rows.push_back(start);
            continue;
        }
        for (const ShaderReport& shader : pipeline.shaders) {
            const TextRow fields = shader_fields(shader, names);
            rows.push_back(start);
            rows.back().insert(rows.back().end(), fields.begin(), fields.end());
            start.back() = "-"; // The time is that of the whole pipeline.
        }
    }
    return aligned_rows(rows);
}

} // namespace

CompiledPipelines compile_all_pipelines(EngineOptions options) {
    CompiledPipelines compiled;
    std::mutex mutex;
    options.device.on_pipeline = [&](const PipelineReport& report) {
        const std::scoped_lock lock(mutex);
        compiled.groups.back().pipelines.push_back(report);
    };
    Device device(drawing_device(options));
    compiled.device = fmt::format("{}, driver {}", device.name(), driver_description(device.physical()));
    const RenderPass pass = Target::make_pass(device, {1, 1});
    Pipelines pipelines(device, options.render, *pass.opening);
    const auto add_group = [&](const char* use, const auto& compile) {
        PipelineGroup& group = compiled.groups.emplace_back(PipelineGroup{.use = use});
        const Stopwatch watch;
        const double processor_before = processor_seconds();
        compile();
        group.seconds = watch.seconds();
        group.processor_seconds = processor_seconds() - processor_before;
        std::ranges::sort(group.pipelines, {}, &PipelineReport::name);
    };
    add_group("a scene in the plane", [&] { compile_pipelines(pipelines, {}, {}); });
    add_group("3D", [&] { compile_pipelines(pipelines, {.space = true}, {}); });
    add_group("other backgrounds, transforms and switches", [&] { compile_every_pipeline(pipelines); });
    return compiled;
}

std::string statistics_report(const CompiledPipelines& compiled) {
    std::vector<PipelineReport> all;
    std::string times;
    for (const auto& [use, pipelines, seconds, on_all_cores] : compiled.groups) {
        all.insert(all.end(), pipelines.begin(), pipelines.end());
        times += fmt::format("{:.2f} s ({:.2f} s of processor time) for the {} pipelines of {}\n", seconds,
                             on_all_cores, pipelines.size(), use);
    }
    std::string text =
        fmt::format("{}\nCompiling on {} threads took\n{}", statistics_table(all), thread_count(), times);
    if (std::ranges::all_of(all, [](const PipelineReport& pipeline) { return pipeline.shaders.empty(); }))
        text += "This driver gives no statistics, because it lacks VK_KHR_pipeline_executable_properties.\n";
    return text;
}

} // namespace epi
