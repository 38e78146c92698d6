#include "scene/settings.hpp"
#include "base/error.hpp"
#include "base/limits.hpp"
#include "base/text.hpp"
#include "formats/readers.hpp"
#include "scene/setting_codecs.hpp"
#include "scene/sources.hpp"
#include "system/wording.hpp"

#include <fmt/ranges.h>

#include <algorithm>

namespace epi {
namespace {

using namespace codec;

struct Table {
    std::vector<Setting> settings;
    std::string group;

    template <class Value>
    void add(const std::string& name, Value& field, const Codec<Value>& codec, std::string help) {
        const auto set = [&field, codec, name](std::string_view words) {
            const auto value = codec.parse(words);
            if (!value) throw UsageError("--{}: '{}' is not {}", name, excerpt(words), codec.expected);
            field = *value;
        };
        settings.push_back(
            {name, group, codec.hint, std::move(help), [&field, print = codec.print] { return print(field); }, set});
    }
};

Codec<std::string> reader_name() {
    std::vector<std::string> names{"auto", "generic"};
    for (const Reader& reader : all_readers()) names.emplace_back(reader.name);
    const Codec<std::size_t> index = word(names);
    return {index.hint, index.expected,
            [index](std::string_view name) {
                const auto found = index.parse(name);
                return found ? std::optional(index.print(*found)) : std::nullopt;
            },
            [](const std::string& name) { return name; }};
}

void add_input(Table& table, CurveSettings& analysis) {
    table.group = "Input";
    table.add("read-as", analysis.reading.read_as, reader_name(), "The file's kind; see 'epicycles formats'");
    table.add(
        "page", analysis.reading.page, count("N", 1, limits::points),
        "Which page of a PDF or TIFF, drawing of Quick, Draw!, layer of a 3D print, or frame of a video to print");
    table.add("3d", analysis.reading.space, flag(), "Read z too, and draw the curve in space");
    table.add("period", analysis.reading.period, or_auto(number("S", 1e-6, limits::sound_seconds)),
              "Of a sound that is read (found in it)");
    table.add("hidden", analysis.reading.hidden, choice<Hidden>({"drop", "keep"}),
              "Only the lines that a viewer shows, or every shape's whole outline");
    table.add("projection", analysis.reading.projection, choice<Projection>({"auto", "none", "conformal"}),
              "Whether longitude and latitude become a map with true shapes");
    table.add("columns", analysis.reading.columns, text("X,Y[,Z][,STROKE]"),
              "A table's columns, by name or by number from 1");
    table.add("decimal", analysis.reading.decimal, choice<Decimal>({"auto", "point", "comma"}),
              "A table's decimal mark");
    table.add(
        "trace", analysis.reading.trace.method,
        choice<Tracing>({"auto", "outline", "centreline", "edges", "classic", "regions", "lines", "paper", "photo"}),
        "How a picture becomes lines");
    table.add("threshold", analysis.reading.trace.threshold, or_auto(number("LEVEL", 0, 1)),
              "How far ink must differ from a picture's background, 0 to 1");
    table.add("speck", analysis.reading.trace.speck, or_auto(number("PX", 0, 1e5)), "Drop smaller shapes of a picture");
    table.add("font", analysis.font, text("NAME|FILE"), "The font for --text");
    table.add("range", analysis.range, point("FROM,TO"), "The range of t for --formula (-pi,pi)");
    table.add("flip-y", analysis.flip_y, flag(), "Negate y, for points in screen coordinates");
    table.add("close", analysis.closure, choice<Closure>({"auto", "lift", "line", "retrace", "jump"}),
              "How an open stroke gets back to its start");
    table.add("keep-order", analysis.keep_order, flag(),
              "Draw the strokes in the file's order, not by the shortest way");
}

/// One setting for two fields.
void add_terms(Table& table, Scene& scene) {
    const Codec<std::size_t> one = count("N|N,N,...|all", 1, limits::terms, "all");
    table.add("terms", scene.terms, one,
              "Keep the first N terms of each chain (enough to look exact); with --split, a list gives each its own");
    Setting& setting = table.settings.back();
    setting.get = [&scene, one] {
        const std::vector<std::size_t>& counts = scene.analysis.counts;
        return counts.empty() || scene.terms != whole_count ? one.print(scene.terms)
                                                            : fmt::format("{}", fmt::join(counts, ","));
    };
    setting.set = [&scene, set_one = setting.set](std::string_view list) {
        std::vector<std::size_t> counts;
        for (const std::string_view item : split(list, ','))
            if (const auto number = count("", 1, limits::terms).parse(item); number && !item.starts_with('0'))
                counts.push_back(*number);
        if (counts.size() < 2 || counts.size() != split(list, ',').size()) counts.clear();
        set_one(counts.empty() ? list : "all");
        scene.analysis.counts = std::move(counts);
    };
}

void add_series(Table& table, Scene& scene) {
    CurveSettings& analysis = scene.analysis;
    table.group = "Series";
    add_terms(table, scene);
    table.add("tolerance", scene.tolerance, or_auto(number("PX", 1e-6, 1e4)),
              "Choose N so that the curve is this close; with --split, for each stroke");
    table.add("order", analysis.order, choice<Ordering>({"auto", "radius", "frequency"}),
              "Largest first, or 0, 1, -1, 2, -2, ...");
    table.add("samples", analysis.samples, count("M|input", 2, limits::points, "input"),
              "Resample to M points, or take the input's own");
    table.add("frequencies", analysis.frequencies, choice<Frequencies>({"signed", "positive"}),
              "About 0, or from 0 up");
    table.add("method", analysis.method, choice<Method>({"fft", "dft", "simpson"}),
              "How the coefficients are computed");
    table.add("smoothing", scene.smoothing, choice<Smoothing>({"none", "fejer", "lanczos"}),
              "Damp the highest terms, against ringing");
    table.add("split", analysis.split, flag(), "One chain for each stroke");
    table.add("quaternion", analysis.quaternion, flag(), "In space, the quaternion series in place of circles");
    table.add("scale", analysis.scale, number("FACTOR", -1e9, 1e9), "Scale the curve");
    table.add("rotate", analysis.rotate, number("DEGREES", -3600, 3600), "Then turn it about the origin");
    table.add("move", analysis.move, point("X,Y"), "Then move it");
    table.add("weights", analysis.weights, point("A,B"), "The weights for --add (1,1)");
    table.add("blend", scene.motion.blend, or_auto(number("SHARE", 0, 1)),
              "Hold --morph at this point (there and back in each period)");
}

void add_picture(Table& table, Scene& scene) {
    Look& look = scene.look;
    table.group = "Picture";
    table.add("size", scene.size, or_auto(size()), "In pixels (1920x1080; 800x450 for GIF)");
    table.add("center", scene.camera.centre, or_auto(point("X,Y")), "The point at the picture's middle");
    table.add("span", scene.camera.span, or_auto(number("S", 1e-290, 1e290)),
              "The picture's height in the curve's units");
    table.add("zoom", scene.camera.zoom, number("FACTOR", 1e-3, limits::zoom), "Magnify, and slow time to match");
    table.add("follow", scene.camera.follow, flag(), "Keep the tip in the middle");
    table.add("joint", scene.camera.joint, count("J|tip", 1, limits::terms, "tip"),
              "With --follow: the joint after J terms instead");
    table.add("angles", scene.camera.angles, or_auto(point("AZIMUTH,ELEVATION")),
              "From where a curve in space is seen, in degrees; 0,90 is from above");
    table.add("theme", look.theme, choice<Theme>({"auto", "dark", "paper"}), "The colours");
    table.add("style", look.style, choice<Styling>({"ink", "plain"}),
              "Arrows, a tapering trail and colours by depth; or even lines");
    table.add("background", look.background, or_auto(colour()), "A CSS colour, or transparent");
    table.add("layers", look.layers, or_auto(layers()), fmt::format("Only these: {}", fmt::join(layer_names, ",")));
    table.add("trail", look.trail, number("F", 0, 1e6), "The trail covers the last F periods (1)");
    table.add("fade", look.fade, number("L", 0, 100), "The trail's opacity is (1 - age)^L (0.6)");
    table.add("line-width", look.line_width, or_auto(number("PX", 0.05, 200)), "For every layer");
    table.add("show-travel", look.show_travel, flag(), "Draw the moves between strokes too");
    table.add("two-chains", look.two_chains, flag(), "One chain for x and one for y");
    table.add("show-jumps", look.show_jumps, flag(), "Draw the series where an open curve jumps back to its start");
    table.add("wave", look.wave, flag(), "Unroll the tip's height to the right of the chain");
    table.add("inset", look.inset, flag(), "Magnify the tip in a corner; or, when zoomed in, show the whole there");
    table.add("caption", look.caption, text("TEXT|none"),
              "With {terms}, {error}, {zoom} and {time} filled in (N for --rise, the zoom for --dive)");
    table.group = "Layers";
    for (std::size_t layer = 0; layer < layer_count; ++layer) {
        const std::string name = layer_names.at(layer);
        table.add(name + "-colour", look.colours.at(layer), or_auto(colour()), "The colour of the " + name);
        if (layer != index_of(Layer::fill))
            table.add(name + "-width", look.widths.at(layer), or_auto(number("PX", 0.05, 200)),
                      "The width of the " + name);
    }
}

void add_motion(Table& table, Motion& motion) {
    table.group = "Time";
    table.add("time", motion.time, number("T", 0, 1e6), "Periods from the curve's start; where a recording begins (0)");
    table.add("duration", motion.duration, number("S", 0.001, 1e6), "Seconds in one period, and in a recording (20)");
    table.add("fps", motion.fps, or_auto(number("R", 0.01, 1000)), "Frames in a second (60; 25 for GIF)");
    table.add("speed", motion.speed, number("FACTOR", 0, 1e6), "Periods in one duration (1)");
    table.add("ending", motion.ending, choice<Ending>({"none", "loop", "hold", "reveal"}),
              "Loop without a seam; or fade the circles and hold the lines, or the filled drawing");
    table.add("dive", motion.dive, or_auto(number("ZOOM", 1, limits::zoom)),
              "Dive to the tip, this far, and come back");
    table.add("rise", motion.rise, flag(), "Let N rise from 1");
    table.add("orbit", motion.orbit, flag(), "Go once round a curve in space");
    table.add("motion-blur", motion.blur, count("SAMPLES", 1, 256), "Average this many pictures for each frame (1)");
}

void add_outputs(Table& table, Scene& scene) {
    table.group = "Sound";
    table.add("sound", scene.sound.on, flag(),
              "Play the series, left as x and right as y, in a video or in the window");
    table.add("pitch", scene.sound.pitch, number("HZ", 1, 20000), "Periods in a second of sound (60)");
    table.group = "Drawing machines";
    Plot& plot = scene.plot;
    table.add("paper", plot.paper, paper(),
              "The sheet, in millimetres (A4); a sand table is as wide as its shorter side");
    table.add("margin", plot.margin, number("MM", 0, 5000), "Left blank on each side (10)");
    table.add("accuracy", plot.accuracy, number("MM", 0.001, 100), "How far the lines may be from the series (0.05)");
    table.add("feed", plot.feed, number("MM/MIN", 1, 1e6), "The pen's speed (3000)");
    table.add("pen-up", plot.pen_up, text("GCODE"), "Lifts the pen; | begins another line (G0 Z5)");
    table.add("pen-down", plot.pen_down, text("GCODE"), "Lowers it (G1 Z0)");
}

/// A word, and what stands before it.
using Argument = std::pair<std::string, std::string>;

Argument source_argument(const Source& source) {
    if (source.kind == Source::Kind::file)
        return {"", source.name.starts_with('-') && source.name != "-" ? "./" + source.name : source.name};
    const std::string described = describe_source(source);
    return {fmt::format("--{}=", described.substr(0, described.find(':'))), source.name};
}

} // namespace

std::vector<Setting> settings_of(Scene& scene) {
    Table table;
    add_series(table, scene);
    add_input(table, scene.analysis);
    add_picture(table, scene);
    add_motion(table, scene.motion);
    add_outputs(table, scene);
    return std::move(table.settings);
}

void apply_setting(Scene& scene, std::string_view name, std::string_view value) {
    const std::vector<Setting> settings = settings_of(scene);
    const auto found = std::ranges::find(settings, name, &Setting::name);
    if (found == settings.end()) throw UsageError("there is no setting '{}'", excerpt(name));
    found->set(value);
}

std::string command_line(Scene scene, std::string_view output) {
    const CurveSettings& analysis = scene.analysis;
    if (analysis.source.made || analysis.other.made || !scene.motion.keyframes.empty()) return {};
    std::string command = "epicycles render";
    bool quoted = true;
    const auto add = [&](const Argument& argument) {
        const auto word = command_word(argument.second);
        quoted = quoted && word;
        command += " " + argument.first + word.value_or("");
    };
    add(source_argument(analysis.source));
    if (analysis.combination != Combination::none)
        add({fmt::format("--{}=", combination_names.at(static_cast<std::size_t>(analysis.combination))),
             describe_source(analysis.other)});
    Scene plain;
    const std::vector<Setting> defaults = settings_of(plain);
    for (std::size_t index = 0; const Setting& setting : settings_of(scene)) {
        if (setting.get() == defaults[index++].get()) continue;
        if (setting.hint.empty())
            command += " --" + setting.name;
        else
            add({"--" + setting.name + "=", setting.get()});
    }
    add({"-o ", std::string(output)});
    return quoted ? command : "";
}

} // namespace epi
