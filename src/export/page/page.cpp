#include "export/page/page.hpp"

#include "analysis/build_model.hpp"
#include "base/error.hpp"
#include "base/text.hpp"
#include "export/frames/png.hpp"
#include "export/frames/recorder.hpp"
#include "export/page/page_html.hpp"
#include "scene/theme.hpp"
#include "series/native_fft.hpp"

#include <algorithm>

namespace epi {
namespace {

std::string page_poster(const PageScene& page, const Engine& engine, Job& job) {
    constexpr Size size{720, 480};
    // At time 0 nothing has been drawn yet.
    constexpr double later_time = 0.92;
    Scene scene = page.scene;
    scene.size = size;
    if (scene.motion.time == 0) scene.motion.time = later_time;
    FixedModel models(page.model);
    std::string png;
    Recorder(engine, size).draw_still(scene, models, [&](ImageView image) { png = encode_png(image); }, job);
    return png;
}

/// A plain closed curve in the page's theme. The player puts the reader's drawing in its place.
Json sketch_description(const PageScene& page) {
    constexpr std::size_t most_terms = 512;
    constexpr double seconds = 10;
    Scene scene = scene_with_source(drawn_source({{.points = {{0, 0}, {1, 0}, {0, 1}, {0, 0}}}}));
    scene.terms = Count(most_terms);
    scene.motion.duration = seconds;
    scene.look.theme = page.scene.look.theme;
    scene.look.background = page.scene.look.background;
    NativeFft fft;
    Job unheard;
    const PageScene sketch(scene, build_model(AnalysisSettings(scene), fft, unheard), unheard.warnings);
    return page_slide(sketch, AtEnd::loop, unheard.cancellation).description;
}

/// The largest N with which the page would lose `saving` bytes, or 0 if no N does that.
std::size_t terms_that_save(const std::vector<PageSlide>& slides, std::size_t saving) {
    std::size_t terms = 0;
    for (const PageSlide& slide : slides) terms = std::max(terms, slide.curves.term_bytes.size());
    // Base64 takes four characters for three bytes.
    for (std::size_t saved = 0; terms > 0 && 4 * saved < 3 * saving; --terms)
        for (const PageSlide& slide : slides)
            if (terms <= slide.curves.term_bytes.size()) saved += slide.curves.term_bytes[terms - 1];
    return terms;
}

void warn_of_large_page(const std::vector<PageSlide>& slides, std::size_t bytes, Warnings& warnings) {
    constexpr std::size_t megabyte = 1'000'000;
    if (bytes <= 10 * megabyte) return;
    std::size_t terms = terms_that_save(slides, bytes / 2);
    if (terms > 10'000) terms -= terms % 1000;
    const std::string advice = terms > 0 ? fmt::format("; --terms {} would halve it", terms) : "";
    warnings.add(
        fmt::format("the page has {:.1f} MB, which is slow to load{}", static_cast<double>(bytes) / megabyte, advice));
}

/// Collects slides. The first one gives the poster and the look of the reader's own drawing.
class PageWriter {
public:
    PageWriter(const Engine& engine, Job& job) : engine_(engine), job_(job) {}

    void add(const PageScene& page, AtEnd at_end) {
        PageSlide slide = page_slide(page, at_end, job_.cancellation);
        if (empty()) {
            content_.poster = page_poster(page, engine_, job_);
            content_.sketch = sketch_description(page);
            content_.background = background_of(page.scene.look);
        }
        content_.slides.push_back(std::move(slide));
    }

    [[nodiscard]] bool empty() const { return content_.slides.empty(); }

    void write(const Path& path) const {
        const std::string html = page_html(content_);
        job_.cancellation.check();
        write_file(path, html);
        warn_of_large_page(content_.slides, html.size(), job_.warnings);
    }

private:
    const Engine& engine_;
    Job& job_;
    PageContent content_;
};

/// Returns why the slide was left out, if it was.
std::optional<std::string> add_show_slide(PageWriter& writer, const Slide& slide, Engine& engine, Job& job) {
    if (slide.fault) return slide.fault->reason;
    try {
        writer.add(PageScene(slide.scene, build_model(AnalysisSettings(slide.scene), engine, job), job.warnings),
                   slide.at_end);
        return std::nullopt;
    } catch (const DeviceError&) {
        throw;
    } catch (const Error& fault) {
        job.cancellation.check();
        return fault.what();
    }
}

} // namespace

ExportResult write_page(const ExportRequest& request) {
    PageWriter writer(request.engine, request.job);
    writer.add(PageScene(request.scene, request.model, request.job.warnings), AtEnd::loop);
    writer.write(request.path);
    return {};
}

void write_show_page(const Show& show, const Path& path, Engine& engine, Job& job) {
    PageWriter writer(engine, job);
    for (std::size_t index = 0; index < show.slides.size(); ++index) {
        job.report("Reading the slides", static_cast<double>(index) / static_cast<double>(show.slides.size()));
        std::optional<std::string> reason;
        {
            const Warnings::About about(job.warnings, fmt::format("slide {}", index + 1));
            reason = add_show_slide(writer, show.slides[index], engine, job);
        }
        if (reason) job.warnings.add(left_out_message(index, *reason));
    }
    if (writer.empty()) throw InputError("no slide of the show can be put on a page");
    if (show.slides.size() > 1 && show.transition > 0) job.warnings.add("a page changes slides with no transition");
    writer.write(path);
}

} // namespace epi
