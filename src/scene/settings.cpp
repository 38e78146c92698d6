#include "scene/settings.hpp"

#include "base/limits.hpp"
#include "formats/readers.hpp"
#include "scene/codecs.hpp"

#include <fmt/ranges.h>

#include <algorithm>

namespace epi {
namespace {

using namespace codec;

/// Returns a function that finds a field of a scene, const or not, by following pointers to members.
template <class... Members>
auto field(Members... members) {
    return [=](auto& scene) -> auto& { return (scene.*....*members); };
}

template <class Member>
auto curve_field(Member member) {
    return field(&Scene::curve, member);
}

template <class... Members>
auto reading_field(Members... members) {
    return field(&Scene::curve, &CurveSettings::reading, members...);
}

/// Collects the rows of the table. New rows go into `group`.
struct SettingsTable {
    std::vector<Setting> rows;
    SettingGroup group = SettingGroup::series;

    template <class FieldOf, class Value>
    void add(const std::string& name, FieldOf field_of, const Codec<Value>& codec, const std::string& help) {
        const auto get = [=](const Scene& scene) { return codec.print(field_of(scene)); };
        const auto set = [=](Scene& scene, std::string_view text) { field_of(scene) = codec.parse_flag(name, text); };
        rows.push_back({.name = name,
                        .group = group,
                        .hint = codec.hint,
                        .help = help,
                        .get = get,
                        .set = set,
                        .form = codec.form});
    }
};

/// The numbers of a list such as "7,15,60", or none if `text` is not such a list. "1,000" is not one: it is more likely
/// a thousand, and is refused.
std::vector<std::size_t> parse_terms_per_chain(std::string_view text) {
    const Codec<std::size_t> one = whole_number("", 1, limits::terms);
    std::vector<std::size_t> counts;
    for (const std::string_view item : split(text, ',')) {
        const auto number = one.parse(item);
        if (!number || item.starts_with('0')) return {};
        counts.push_back(*number);
    }
    return counts.size() > 1 ? counts : std::vector<std::size_t>();
}

/// --terms is one setting for two fields: a single N, or a list with an N for each chain.
Setting terms_setting() {
    const Codec<Count> single = count("N|N,N,...|all", 1, limits::terms, "all");
    const auto get = [single](const Scene& scene) {
        const std::vector<std::size_t>& list = scene.curve.terms_per_chain;
        if (list.empty() || !scene.terms.is_all()) return single.print(scene.terms);
        return fmt::format("{}", fmt::join(list, ","));
    };
    const auto set = [single](Scene& scene, std::string_view text) {
        std::vector<std::size_t> list = parse_terms_per_chain(text);
        scene.terms = list.empty() ? single.parse_flag("terms", text) : Count::all();
        scene.curve.terms_per_chain = std::move(list);
    };
    return {.name = "terms",
            .group = SettingGroup::series,
            .hint = single.hint,
            .help =
                "Keep the first N terms of each chain (enough to look exact); with --split, a list gives each its own",
            .get = get,
            .set = set,
            .form = {ValueType::whole_numbers, single.form.words}};
}

void add_series_settings(SettingsTable& table) {
    table.group = SettingGroup::series;
    table.rows.push_back(terms_setting());
    table.add("tolerance", field(&Scene::tolerance), or_auto(number("PX", 1e-6, 1e4)),
              "Choose N so that the series is this close to the curve; with --split, for each stroke");
    table.add("order", curve_field(&CurveSettings::order), choice<Ordering>({"auto", "radius", "frequency"}),
              "Put the largest circle first, or order them 0, 1, -1, 2, -2, ...");
    table.add("samples", curve_field(&CurveSettings::samples), count("M|input", 2, limits::points, "input"),
              "Resample the curve to M points, or transform the input's own points");
    table.add("frequencies", curve_field(&CurveSettings::frequencies), choice<Frequencies>({"signed", "positive"}),
              "Use the frequencies on both sides of 0, or those from 0 up");
    table.add("method", curve_field(&CurveSettings::method), choice<Method>({"fft", "dft", "simpson"}),
              "How the coefficients are computed");
    table.add("smoothing", field(&Scene::smoothing), choice<Smoothing>({"none", "fejer", "lanczos"}),
              "Damp the highest terms, to reduce ringing");
    table.add("close", curve_field(&CurveSettings::closure),
              choice<Closure>({"auto", "lift", "line", "retrace", "jump"}),
              "How an open stroke gets back to its start");
    table.add("keep-order", curve_field(&CurveSettings::keep_order), flag(),
              "Draw the strokes in the file's order, not by the shortest way");
    table.add("split", curve_field(&CurveSettings::split), flag(), "Give each stroke a chain of its own");
    table.add("quaternion", curve_field(&CurveSettings::quaternion), flag(),
              "In space, use the quaternion series in place of circles");
    table.add("scale", curve_field(&CurveSettings::scale), number("FACTOR", -1e9, 1e9), "Scale the curve");
    table.add("rotate", curve_field(&CurveSettings::rotate), number("DEGREES", -3600, 3600),
              "Turn the scaled curve about the origin");
    table.add("move", curve_field(&CurveSettings::move), point("X,Y"), "Move the scaled and turned curve");
    table.add("weights", curve_field(&CurveSettings::weights), weights(),
              "The weights of the two curves for --add (1,1)");
    table.add("blend", field(&Scene::motion, &Motion::blend), or_auto(number("SHARE", 0, 1)),
              "Hold --morph at this point (it goes there and back in each period)");
}

Codec<std::string> reader_name() {
    std::vector<std::string> names{"auto", "generic"};
    for (const Reader& reader : all_readers()) names.emplace_back(reader.name);
    return word(names);
}

void add_tracing_settings(SettingsTable& table) {
    const auto tracing = [](auto member) { return reading_field(&ReadOptions::trace, member); };
    table.add("trace", tracing(&TraceOptions::method),
              choice<Tracing>({"auto", "outline", "centreline", "edges", "classic", "regions", "lines", "paper",
                               "photo", "tour", "shapes"}),
              "How a picture becomes lines");
    table.add("threshold", tracing(&TraceOptions::threshold), or_auto(number("LEVEL", 0, 1)),
              "How far ink must differ from a picture's background, 0 to 1");
    table.add("speck", tracing(&TraceOptions::speck), or_auto(number("PX", 0, 1e5)),
              "Drop the shapes of a picture that are smaller than this");
    table.add("crop", tracing(&TraceOptions::crop), or_auto(crop()),
              "Take only this part of a picture, in pixels from its top left corner");
    table.add("detail", tracing(&TraceOptions::detail),
              or_auto(whole_number("POINTS", least_tour_detail, most_tour_detail)),
              "How many points a photograph's tour visits (it suits the picture, or a plotter's pen)");
    table.add("dense-where", tracing(&TraceOptions::dense_where), choice<DenseWhere>({"auto", "dark", "bright"}),
              "Where a photograph's tour is dense (bright on a dark background, and dark on paper)");
    table.add("vignette", tracing(&TraceOptions::vignette), flag(), "Fade a photograph's tour out towards an oval");
}

void add_input_settings(SettingsTable& table) {
    table.group = SettingGroup::input;
    table.add("read-as", reading_field(&ReadOptions::read_as), reader_name(),
              "The file's format; see 'epicycles formats'");
    table.add(
        "page", reading_field(&ReadOptions::page), whole_number("N", 1, limits::points),
        "Which page of a PDF or TIFF, drawing of Quick, Draw!, layer of a 3D print, or frame of a video to print");
    table.add("3d", reading_field(&ReadOptions::space), flag(), "Read z too, and draw the curve in space");
    table.add("period", reading_field(&ReadOptions::period), or_auto(number("S", 1e-6, limits::sound_seconds)),
              "The period of a sound that is read, in seconds (it is detected)");
    table.add("hidden", reading_field(&ReadOptions::hidden), choice<Hidden>({"drop", "keep"}),
              "Take only the lines that a viewer shows, or every shape's whole outline");
    table.add("projection", reading_field(&ReadOptions::projection), choice<Projection>({"auto", "none", "conformal"}),
              "Whether longitude and latitude become a map with true shapes");
    table.add("columns", reading_field(&ReadOptions::columns), text("X,Y[,Z][,STROKE]"),
              "A table's columns, by name or by number from 1");
    table.add("decimal", reading_field(&ReadOptions::decimal), choice<Decimal>({"auto", "point", "comma"}),
              "A table's decimal mark");
    table.add("unordered", reading_field(&ReadOptions::unordered), flag(),
              "Join the points by a short tour, whatever their order in the file");
    add_tracing_settings(table);
    table.add("font", curve_field(&CurveSettings::font), text("NAME|FILE"), "The font for --text");
    table.rows.back().may_name_file = true;
    table.add("range", curve_field(&CurveSettings::range), interval(), "The range of t for --formula (-pi,pi)");
    table.add("flip-y", curve_field(&CurveSettings::flip_y), flag(), "Negate y, for points in screen coordinates");
}

Codec<std::optional<double>> line_width() {
    return or_auto(number("PX", 0.05, 200));
}

void add_picture_settings(SettingsTable& table) {
    const auto camera = [](auto member) { return field(&Scene::camera, member); };
    const auto look = [](auto member) { return field(&Scene::look, member); };
    table.group = SettingGroup::picture;
    table.add("size", field(&Scene::size), or_auto(size()),
              "The picture's size in pixels (1920x1080; 800x450 for GIF)");
    table.add("center", camera(&Camera::centre), or_auto(point("X,Y")), "The point at the picture's middle");
    table.add("span", camera(&Camera::span), or_auto(number("S", 1e-290, 1e290)),
              "The picture's height in the curve's units");
    table.add("zoom", camera(&Camera::zoom), number("FACTOR", 1e-3, limits::zoom), "Magnify, and slow time to match");
    table.add("follow", camera(&Camera::follow), flag(), "Keep the tip in the middle");
    table.add("joint", camera(&Camera::joint), joint(), "Follow the joint after J terms; this implies --follow");
    table.add("angles", camera(&Camera::angles), or_auto(angles()),
              "From where a curve in space is seen, in degrees; 0,90 is from above");
    table.add("theme", look(&Look::theme), choice<Theme>({theme_names.begin(), theme_names.end()}),
              "The set of colours; contrast has wide, bright lines for projectors");
    table.add("style", look(&Look::style), choice<Styling>({"ink", "plain"}),
              "Arrows, a tapering trail and colours by depth; or even lines");
    table.add("background", look(&Look::background), or_auto(colour()), "A CSS colour, or transparent");
    table.add("layers", look(&Look::layers), or_auto(layers()),
              fmt::format("Draw only these layers, out of {}", fmt::join(layer_names, ",")));
    table.add("trail", look(&Look::trail), number("F", 0, 1e6), "The trail covers the last F periods (1)");
    table.add("fade", look(&Look::fade), number("L", 0, 100), "The trail's opacity is (1 - age)^L (0.6)");
    table.add("dense-fade", look(&Look::dense_fade), number("L", 0, 100),
              "The same for a dense line, such as a photograph's; --fade sets it too (0)");
    table.add("line-width", look(&Look::line_width), line_width(), "The width of the lines of every layer");
    table.add("show-travel", look(&Look::show_travel), flag(), "Draw the moves between strokes too");
    table.add("two-chains", look(&Look::two_chains), flag(), "Draw one chain for x and one for y");
    table.add("show-jumps", look(&Look::show_jumps), flag(),
              "Draw the series where an open curve jumps back to its start");
    table.add("wave", look(&Look::wave), flag(), "Unroll the tip's height to the right of the chain");
    table.add("inset", look(&Look::inset), flag(),
              "Magnify the tip in a corner; or, when zoomed in, show the whole there");
    table.add("caption", look(&Look::caption), text("TEXT|none"),
              "Text with {terms}, {circles}, {error}, {zoom} and {time} filled in (N for --rise, the zoom for --dive)");
}

void add_layer_settings(SettingsTable& table) {
    table.group = SettingGroup::layers;
    for (std::size_t layer = 0; layer < layer_count; ++layer) {
        const std::string name = layer_names.at(layer);
        const auto colour_field = [layer](auto& scene) -> auto& { return scene.look.colours.at(layer); };
        const auto width_field = [layer](auto& scene) -> auto& { return scene.look.widths.at(layer); };
        table.add(name + "-colour", colour_field, or_auto(colour()), "The colour of the " + name);
        if (layer != index_of(Layer::fill))
            table.add(name + "-width", width_field, line_width(), "The width of the " + name);
    }
}

void add_time_settings(SettingsTable& table) {
    const auto motion = [](auto member) { return field(&Scene::motion, member); };
    table.group = SettingGroup::time;
    table.add("time", motion(&Motion::time), number("T", 0, limits::time),
              "Periods from the curve's start: the time of a still, and where a recording begins (0)");
    table.add("duration", motion(&Motion::duration), number("S", 0.001, 1e6),
              "Seconds in one period, and in a recording (20)");
    table.add("fps", motion(&Motion::fps), or_auto(number("R", 0.01, 1000)), "Frames in a second (60; 25 for GIF)");
    table.add("speed", motion(&Motion::speed), number("FACTOR", 0, 1e6), "Periods in one duration (1)");
    table.add("ending", motion(&Motion::ending), choice<Ending>({"none", "loop", "hold", "reveal"}),
              "Loop without a seam; or fade the circles and hold the lines, or the filled drawing");
    table.add("dive", motion(&Motion::dive), or_auto(number("ZOOM", 1, limits::zoom)),
              "Dive to the tip, this far, and come back");
    table.add("rise", motion(&Motion::rise), flag(), "Let N rise from 1");
    table.add("orbit", motion(&Motion::orbit), flag(), "Go once round a curve in space");
    table.add("motion-blur", motion(&Motion::blur), whole_number("SAMPLES", 1, 256),
              "Average this many pictures for each frame (1)");
}

void add_sound_settings(SettingsTable& table) {
    table.group = SettingGroup::sound;
    table.add("sound", field(&Scene::sound, &Sound::on), flag(),
              "Play the series, left as x and right as y, in a video or in the window");
    table.add("pitch", field(&Scene::sound, &Sound::pitch), number("HZ", 1, 20000),
              "Periods in a second of sound (60)");
}

void add_machine_settings(SettingsTable& table) {
    const auto plot = [](auto member) { return field(&Scene::plot, member); };
    table.group = SettingGroup::machines;
    table.add("paper", plot(&Plot::paper), paper(),
              "The sheet, in millimetres (A4); a sand table is as wide as its shorter side");
    table.add("margin", plot(&Plot::margin), number("MM", 0, 5000), "The width left blank on each side (10)");
    table.add("accuracy", plot(&Plot::accuracy), number("MM", 0.001, 100),
              "How far the lines may be from the series (0.05)");
    table.add("pen-width", plot(&Plot::pen_width), number("MM", 0.01, 100),
              "The width of the pen or of the ball's track, which gives a photograph its detail (0.5)");
    table.add("feed", plot(&Plot::feed), number("MM/MIN", 1, 1e6), "The pen's speed (3000)");
    table.add("pen-up", plot(&Plot::pen_up), text("GCODE"),
              "The command that lifts the pen; | begins another line (G0 Z5)");
    table.add("pen-down", plot(&Plot::pen_down), text("GCODE"), "The command that lowers the pen (G1 Z0)");
}

std::vector<Setting> make_settings() {
    SettingsTable table;
    add_series_settings(table);
    add_input_settings(table);
    add_picture_settings(table);
    add_layer_settings(table);
    add_time_settings(table);
    add_sound_settings(table);
    add_machine_settings(table);
    return std::move(table.rows);
}

} // namespace

std::span<const Setting> all_settings() {
    static const std::vector<Setting> settings = make_settings();
    return settings;
}

const Setting& setting_named(std::string_view name) {
    const std::span<const Setting> settings = all_settings();
    const auto found = std::ranges::find(settings, name, &Setting::name);
    if (found == settings.end()) throw UsageError("there is no setting '{}'", excerpt(name));
    return *found;
}

} // namespace epi
