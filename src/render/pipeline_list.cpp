#include "render/pipeline_list.hpp"

#include "chain_stages.h"
#include "render/paint_stage.hpp"
#include "system/parallel.hpp"

#include <set>

namespace epi {
namespace {

struct PipelineList {
    std::vector<Kernel> compute;
    std::vector<Pipelines::Key> graphics;
};

void add_summing_pipelines(PipelineList& list, bool in_rows) {
    for (const bool morphs : {false, true})
        list.compute.push_back({.shader = "sum", .morphs = morphs, .variant = in_rows ? shader::sums_in_rows : 0});
    list.compute.push_back({.shader = in_rows ? "scan_rows" : "scan_tree"});
}

void add_chain_pipelines(PipelineList& list, Blend blend) {
    for (const char* shader : {"plan", "bands", "cull_blocks", "cull_draws", "splat", "splat_clear"})
        list.compute.push_back({.shader = shader});
    for (const bool morphs : {false, true}) list.compute.push_back({.shader = "cull", .morphs = morphs});

    list.graphics.push_back({.vertex = "ring", .fragment = "ring", .blend = blend});
    list.graphics.push_back({.vertex = "disc", .fragment = "disc", .blend = blend, .points = true});
    list.graphics.push_back({.vertex = "link", .fragment = "capsule", .blend = blend});
    list.graphics.push_back({.vertex = "dash", .fragment = "capsule", .blend = blend, .points = true});
    list.graphics.push_back({.vertex = "head", .fragment = "head", .blend = blend});
    list.graphics.push_back({.vertex = "splat", .fragment = "splat", .blend = blend});
    list.graphics.push_back({.vertex = "tip", .fragment = "tip", .blend = Blend::over});
}

void add_line_pipelines(PipelineList& list, Blend blend) {
    for (const char* shader : {"prefix_sum", "line_batches"}) list.compute.push_back({.shader = shader});
    for (const bool morphs : {false, true}) list.compute.push_back({.shader = "trail_spectrum", .morphs = morphs});
    for (std::uint32_t steps = 1; steps <= shader::most_fft_steps; ++steps)
        list.compute.push_back({.shader = "inverse_fft", .variant = steps});
    for (const std::uint32_t kind : {shader::curve_is_spline, shader::curve_is_segments})
        for (const char* shader : {"curve_tree", "curve_cut", "curve_loops"})
            list.compute.push_back({.shader = shader, .variant = kind});

    const std::array<Pipelines::Key, 4> passes{
        {{.vertex = "line", .fragment = "capsule", .blend = blend},
         {.vertex = "glow", .fragment = "glow", .blend = blend},
         {.vertex = "ink", .fragment = "ink", .blend = Blend::over},
         {.vertex = "ink", .fragment = "ink", .blend = Blend::over, .fades = true}}};
    for (const Pipelines::Key& plain : passes) {
        Pipelines::Key morphing = plain;
        morphing.morphs = true;
        Pipelines::Key cut = plain;
        cut.variant = shader::lines_are_cut;
        list.graphics.insert(list.graphics.end(), {cut, plain, morphing});
    }
}

void add_background_pipelines(PipelineList& list) {
    for (const char* fragment : {"fill", "fill_aligned"})
        for (const bool fades : {false, true})
            list.graphics.push_back({.vertex = "fill", .fragment = fragment, .blend = Blend::beneath, .fades = fades});
    list.graphics.push_back({.vertex = "fill_smooth", .fragment = "fill_smooth", .blend = Blend::beneath});
    list.graphics.push_back({.vertex = "background", .fragment = "background", .blend = Blend::beneath});
}

void add_dense_pipelines(PipelineList& list) {
    for (const std::uint32_t source : {shader::lines_are_cut, 0U})
        list.compute.push_back({.shader = "coverage", .variant = source});
    list.graphics.push_back({.vertex = "background", .fragment = "coverage", .blend = Blend::beneath});
}

void add_finishing_pipelines(PipelineList& list) {
    for (const char* shader : {"motion_blur", "straighten", "yuv"}) list.compute.push_back({.shader = shader});
}

void add_space_pipelines(PipelineList& list) {
    for (const char* shader :
         {"space_cut", "space_sum", "space_pieces", "space_blocks", "space_chain", "space_order", "radix_sort"})
        list.compute.push_back({.shader = shader});
    list.graphics.push_back({.vertex = "space_sorted", .fragment = "space_segment", .blend = Blend::over});
    list.graphics.push_back({.vertex = "space_segment", .fragment = "space_segment", .blend = Blend::over});
}

template <class Key>
void drop_repeats(std::vector<Key>& keys) {
    std::set<Key> seen;
    std::erase_if(keys, [&](const Key& key) { return !seen.insert(key).second; });
}

/// Drivers compile on the calling thread, so this uses all cores.
void compile_list(Pipelines& pipelines, PipelineList list, const Cancellation& cancellation) {
    drop_repeats(list.compute);
    drop_repeats(list.graphics);
    parallel_each(list.compute.size() + list.graphics.size(), 1, [&](std::size_t index) {
        cancellation.check();
        if (index < list.compute.size())
            pipelines.kernels().compile(list.compute[index]);
        else
            pipelines.compile(list.graphics[index - list.compute.size()]);
    });
}

} // namespace

PipelineChoice PipelineChoice::for_list(const DisplayList& list) {
    return {.line_blend = PaintStage::line_blend(list),
            .plain_blend = PaintStage::line_blend({.background = list.background}),
            .space = !list.viewports.empty() && list.viewports.front().space != nullptr};
}

void compile_pipelines(Pipelines& pipelines, const PipelineChoice& choice, const Cancellation& cancellation) {
    PipelineList list;
    add_summing_pipelines(list, pipelines.kernels().in_rows());
    add_chain_pipelines(list, choice.line_blend);
    add_line_pipelines(list, choice.line_blend);
    if (choice.line_blend == Blend::on_clear) {
        add_background_pipelines(list);
        add_dense_pipelines(list);
        // Far into a dive, a fill or a dense line is gone, and the chain is drawn straight on the background.
        if (choice.plain_blend != Blend::on_clear) {
            add_chain_pipelines(list, choice.plain_blend);
            add_line_pipelines(list, choice.plain_blend);
        }
    }
    add_finishing_pipelines(list);
    if (choice.space) add_space_pipelines(list);

    compile_list(pipelines, std::move(list), cancellation);
}

void compile_every_pipeline(Pipelines& pipelines) {
    for (const Blend blend : {Blend::lighten, Blend::darken, Blend::on_clear})
        compile_pipelines(pipelines, {.line_blend = blend, .space = true}, {});
    PipelineList list{.compute = {{.shader = "band_tables"}, {.shader = "fft_single"}}};
    if (pipelines.device().float64()) list.compute.push_back({.shader = "fft_double"});
    for (const bool morphs : {false, true}) list.compute.push_back({.shader = "joints", .morphs = morphs});
    add_summing_pipelines(list, !pipelines.kernels().in_rows());
    compile_list(pipelines, std::move(list), {});
}

} // namespace epi
