#include "support/testing.hpp"
#include "analysis/build_model.hpp"
#include "app/changes.hpp"
#include "app/session.hpp"
#include "support/host.hpp"

#include <algorithm>
#include <cmath>
#include <random>

namespace epi::test {

void ensure(bool holds, std::source_location place) {
    if (!holds) throw Error("{}:{}: this does not hold", place.file_name(), place.line());
}

std::vector<std::string> Folder::names() const {
    std::vector<std::string> found;
    for (const FolderEntry& entry : entries_of(path())) found.push_back(entry.name);
    std::ranges::sort(found);
    return found;
}

Outcome shell(const Folder& folder, const std::string& script) {
    const Folder streams;
    write_file(streams / "script",
               fmt::format("set -eo pipefail\ncd {}\nunset DISPLAY WAYLAND_DISPLAY\nROOT={}\nexport PATH={}:$PATH "
                           "XDG_STATE_HOME=$PWD/state\nsource \"$ROOT/tests/support/await.sh\"\n{}\n",
                           shell_quoted(name_on_host(folder.path())), shell_quoted(EPICYCLES_ROOT),
                           shell_quoted(EPICYCLES_PROGRAM_FOLDER), script));
    const int status = run_script_in(streams.path());
    return {status, read_file(streams / "out"), read_file(streams / "err")};
}

std::string output_of(const Folder& folder, const std::string& script) {
    Outcome outcome = shell(folder, script);
    INFO(script << '\n' << outcome.err);
    REQUIRE(outcome.status == 0);
    REQUIRE(outcome.err.find("validation") == std::string::npos);
    return std::move(outcome.out);
}

Gpu::Gpu(EngineOptions options) {
    options.device.on_validation = [this](std::string_view message) { messages_.append(message).append("\n"); };
    // Not every driver that the tests run on has doubles.
    if (options.render.fft == Placement::device && options.precision == Precision::automatic && !has_float64(options))
        options.render.fft = Placement::automatic;
    engine_ = std::make_unique<Engine>(std::move(options));
}

Gpu::~Gpu() {
    engine_.reset();
    INFO(messages_);
    CHECK(messages_.empty());
}

EngineOptions discrete_options() {
    return {.device = {.poses_as = GpuKind::discrete, .submission_seconds = 2e-3},
            .render = {.splatting = Splatting::on, .fft = Placement::device}};
}

EngineOptions integrated_options() {
    return {.device = {.float64 = false, .poses_as = GpuKind::integrated}};
}

EngineOptions placed(Placement chain, Splatting splatting) {
    return {.render = {.chain = chain, .splatting = splatting}};
}

std::vector<Point> random_points(std::size_t count, std::uint64_t seed) {
    std::mt19937_64 engine(seed);
    std::normal_distribution<double> normal;
    std::vector<Point> points(count);
    for (Point& z : points) z = {normal(engine), normal(engine)};
    return points;
}

double relative_error(std::span<const Point> found, std::span<const Point> exact) {
    if (found.size() != exact.size()) return infinity;
    double error = 0;
    double size = 0;
    for (std::size_t i = 0; i < exact.size(); ++i) {
        error += std::norm(found[i] - exact[i]);
        size += std::norm(exact[i]);
    }
    return std::sqrt(error / size);
}

double distance_to_line(Point point, std::span<const Point> polyline) {
    double least = length(point - polyline.front());
    for (std::size_t i = 1; i < polyline.size(); ++i) {
        const Point step = polyline[i] - polyline[i - 1];
        const double share =
            step == Point() ? 0 : std::clamp(dot(point - polyline[i - 1], step) / dot(step, step), 0.0, 1.0);
        least = std::min(least, length(point - polyline[i - 1] - step * share));
    }
    return least;
}

namespace {
Scene scene_with(Source source, std::string_view settings) {
    Scene scene = scene_with_source(std::move(source));
    for (const std::string_view item : words(settings)) {
        const std::size_t equals = item.find('=');
        const std::string_view name = item.substr(0, equals);
        const auto* const combination = std::ranges::find(combination_names, name);
        if (combination == combination_names.end()) {
            change_setting(scene, name, item.substr(equals + 1));
            continue;
        }
        scene.curve.second =
            SecondCurve{.combination = static_cast<Combination>(combination - combination_names.begin()),
                        .source = parse_source(std::string(item.substr(equals + 1)))};
    }
    return scene;
}
} // namespace

Scene scene_of(const std::string& source, std::string_view settings) {
    return scene_with(parse_source(source), settings);
}
Scene scene_of(Series series, std::string_view settings) {
    for (Chain& chain : series.curves) chain.pen = {PenSpan{}};
    return scene_with(terms_source(std::move(series)), settings);
}

Scene scene_of_file(const std::string& bytes, std::string_view settings) {
    return scene_with(FileSource{.name = "drawing", .bytes = std::make_shared<const std::string>(bytes)}, settings);
}

Colour pixel_of(const Image& image, int x, int y) {
    const auto* bytes = &image.bytes[4 * static_cast<std::size_t>(y * image.size.width + x)];
    return {bytes[0], bytes[1], bytes[2], bytes[3]};
}

std::shared_ptr<const Model> model_of(const Scene& scene) {
    ReferenceFft fft;
    Job job;
    return build_model(AnalysisSettings(scene), fft, job);
}

const PlaneGeometry& plane_of(const Model& model) {
    if (model.plane() == nullptr) throw Error("the model is not in the plane");
    return *model.plane();
}

Image still_of(Engine& engine, const Scene& scene) {
    Image image;
    Job job;
    const auto keep = [&](ImageView picture) { image = {picture.size, {picture.bytes.begin(), picture.bytes.end()}}; };
    Session(engine).draw(scene, keep, job);
    return image;
}

Point coefficient(const Model& model, int frequency) {
    Point sum;
    for (const Term& term : plane_of(model).series->curves.front().terms)
        if (term.frequency == frequency) sum += model.printed_coefficient(term);
    return sum;
}

Content read(std::string_view bytes, const ReadOptions& options, std::string_view name) {
    Job job;
    return read_content(bytes, options, job, name);
}

Drawing read_drawing(std::string_view bytes, const ReadOptions& options, std::string_view name) {
    return std::get<Drawing>(read(bytes, options, name));
}

Series read_series(std::string_view bytes, const ReadOptions& options, std::string_view name) {
    return std::get<Series>(read(bytes, options, name));
}

std::vector<std::string> warnings_of(std::string_view bytes) {
    Job job;
    read_content(bytes, {}, job);
    return job.warnings.take();
}

void expect_in(std::string_view text, std::string_view part) {
    INFO('"' << text << "\" should contain \"" << part << '"');
    CHECK(text.find(part) != std::string_view::npos);
}

} // namespace epi::test
