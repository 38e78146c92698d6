#include "peers.hpp"
#include "base/stopwatch.hpp"
#include "measuring/statistics.hpp"
#include "stages/cull.hpp"
#include "stages/scan.hpp"
#include "stages/sum.hpp"
#include "system/parallel.hpp"

#include <cairo.h>

namespace epi::peers {
namespace {

/// A picture and Cairo's context for it. Its coordinates are pixels from the middle, with y upwards.
class Canvas {
public:
    explicit Canvas(const Task& task)
        : size_(task.view.size),
          surface_(cairo_image_surface_create(CAIRO_FORMAT_ARGB32, size_.width, size_.height), cairo_surface_destroy),
          context_(cairo_create(surface_.get()), cairo_destroy) {
        cairo_translate(get(), size_.width / 2.0, size_.height / 2.0);
        cairo_scale(get(), 1, -1);
        cairo_set_line_width(get(), task.chain.style.links.width);
        // Cairo strokes such joins faster than mitred ones.
        cairo_set_line_join(get(), CAIRO_LINE_JOIN_BEVEL);
    }

    [[nodiscard]] cairo_t* get() const { return context_.get(); }

    void begin_frame() const {
        cairo_set_source_rgb(get(), 0, 0, 0);
        cairo_paint(get());
        cairo_set_source_rgba(get(), 1, 1, 1, 0.5);
    }

    void stroke_circle(Point centre, double radius) const {
        cairo_arc(get(), centre.real(), centre.imag(), radius, 0, tau);
        cairo_stroke(get());
    }

    [[nodiscard]] Levels levels() const {
        cairo_surface_flush(surface_.get());
        const unsigned char* const bytes = cairo_image_surface_get_data(surface_.get());
        Levels green(size_.area());
        for (std::size_t pixel = 0; pixel < green.size(); ++pixel) green[pixel] = bytes[4 * pixel + 1];
        return green;
    }

private:
    Size size_;
    std::unique_ptr<cairo_surface_t, void (*)(cairo_surface_t*)> surface_;
    std::unique_ptr<cairo_t, void (*)(cairo_t*)> context_;
};

bool exceeds_half_pixel(Point offset) {
    return dot(offset, offset) > 0.5 * 0.5;
}

void draw_simply(const Canvas& canvas, const Task& task, double time) {
    canvas.begin_frame();
    Point joint = -task.view.centre * task.view.scale;
    std::vector<Point> corners{joint};
    for (const Term& term : task.chain.series->curves.front().terms) {
        const Point link = times(term.coefficient, rotor(term.frequency, to_turn(time))) * task.view.scale;
        if (exceeds_half_pixel(link)) canvas.stroke_circle(joint, length(link));
        joint += link;
        if (exceeds_half_pixel(joint - corners.back())) corners.push_back(joint);
    }
    for (const Point corner : corners) cairo_line_to(canvas.get(), corner.real(), corner.imag());
    cairo_stroke(canvas.get());
}

/// Cairo is slow with a path that crosses itself often, so the links are stroked a few at a time.
void stroke_links(const Canvas& canvas, std::span<const shader::Link> links) {
    constexpr std::size_t links_in_path = 16;
    for (std::size_t index = 0; index < links.size(); ++index) {
        const shader::Link& link = links[index];
        const bool starts_path = index % links_in_path == 0;
        if (starts_path) cairo_stroke(canvas.get());
        if (starts_path || link.from != links[index - 1].to) cairo_move_to(canvas.get(), link.from.x, link.from.y);
        cairo_line_to(canvas.get(), link.to.x, link.to.y);
    }
    cairo_stroke(canvas.get());
}

void draw_culled(const Canvas& canvas, const Task& task, const PreparedChain& prepared, double time) {
    cpu::Chain chain{.prepared = prepared, .draw = task.chain};
    chain.draw.time = time;
    cpu::sum(chain);
    cpu::scan(chain);
    Culling culling(chain.draw, task.view, /*enabled=*/true);
    // Every circle is then listed by its centre and radius, and all links are in one list.
    culling.largest_disc = furthest_pixels;
    culling.longest_dash = 0;
    std::vector<glm::vec2> tips(1);
    const cpu::Culled lists = cpu::cull(chain, culling, 0, chain.block_sums.size(), tips);

    canvas.begin_frame();
    for (const shader::Disc& disc : lists.discs) canvas.stroke_circle({disc.centre.x, disc.centre.y}, disc.radius);
    stroke_links(canvas, lists.links);
}

PreparedChain prepare_without_bands(const Task& task) {
    const PreparedChain::Needs needs(task.chain, task.view);
    const auto survey = std::make_shared<const TermSurvey>(*task.chain.series);
    ChainPlan plan(*survey, needs.count, needs.scale * survey->extent(), /*culling=*/true, /*layout=*/nullptr);
    return {task.chain, needs, survey, nullptr, std::move(plan)};
}

} // namespace

Timing time_simple_peer(const Task& task, std::size_t frames) {
    const Canvas canvas(task);
    Timing timing;
    std::vector<double> times;
    for (std::size_t frame = 0; frame < frames; ++frame) {
        const Stopwatch watch;
        draw_simply(canvas, task, time_of_frame(frame));
        times.push_back(watch.seconds());
        if (frame == 0) timing.first_picture = canvas.levels();
    }
    timing.frame_seconds = quantile(times, 0.5);
    return timing;
}

Timing time_strong_peer(const Task& task, std::size_t frames_for_each_core) {
    constexpr std::size_t frames_in_round = 3;
    const PreparedChain prepared = prepare_without_bands(task);
    const std::size_t cores = thread_count();
    std::vector<Canvas> canvases;
    for (std::size_t core = 0; core < cores; ++core) {
        // This also touches the picture's memory before the timing starts.
        draw_culled(canvases.emplace_back(task), task, prepared, time_of_frame(0));
    }
    Timing timing{.first_picture = canvases.front().levels()};
    std::vector<double> times;
    for (std::size_t done = 0; done < frames_for_each_core; done += frames_in_round) {
        const Stopwatch watch;
        parallel_each(cores, 1, [&](std::size_t core) {
            for (std::size_t frame = done; frame < done + frames_in_round; ++frame)
                draw_culled(canvases[core], task, prepared, time_of_frame(frame * cores + core));
        });
        times.push_back(watch.seconds() / static_cast<double>(frames_in_round * cores));
    }
    timing.frame_seconds = quantile(times, 0.5);
    return timing;
}

} // namespace epi::peers
