// The commands are run on a simulated plotter. Coordinates are in user units, which HpglPage maps to the sheet, in
// plotter units of 1/40 mm. Curves stay exact unless an arc asks for long chords, and filled shapes are drawn as their
// outlines.
#include "formats/machines/hpgl.hpp"
#include "base/limits.hpp"
#include "base/text.hpp"
#include "curve/pen.hpp"
#include "formats/machines/clipping.hpp"
#include "formats/machines/hpgl_commands.hpp"
#include "formats/machines/hpgl_page.hpp"
#include "formats/omissions.hpp"

#include <algorithm>
#include <array>
#include <span>

namespace epi {
namespace {

constexpr double plotter_units_per_millimetre = 40;

/// Returns the raw bytes, because PE's data uses all eight bits and must not be converted from a code page.
/// Only a file that is clearly UTF-16, UTF-8 with a byte-order mark, or in a Markdown fence is decoded as text.
std::string_view hpgl_text(const InputFile& file) {
    const std::string_view bytes = file.bytes();
    const bool needs_decoding =
        bytes.find('\0') != npos || bytes.starts_with("\xEF\xBB\xBF") || trim(bytes).starts_with('`');
    return needs_decoding ? file.text() : bytes;
}

/// A simulated plotter. Its strokes are in plotter units.
class HpglPlotter {
public:
    explicit HpglPlotter(const Cancellation& cancellation) : cancellation_(cancellation) {}

    /// Commands that are unknown, or that do not affect the lines, are ignored.
    void execute(const PlotterCommand& command) {
        const std::string& name = command.name;
        const std::span<const double> numbers = command.numbers;
        const auto require = [&](std::size_t count) {
            if (numbers.size() < count) throw Error("{} needs {} numbers", name, count);
        };
        const auto chord_at = [&](std::size_t index) {
            return index < numbers.size() ? Chord(numbers[index]) : std::nullopt;
        };
        if (name == "PU" || name == "PD" || name == "PA" ||
            name == "PR") { // Pen up or down; plot absolute or relative.
            if (name == "PU" || name == "PD") pen_down_ = name == "PD";
            if (name == "PA" || name == "PR") relative_ = name == "PR";
            if (numbers.size() % 2 != 0) throw Error("{} has an x without a y", name);
            polyline(numbers);
        } else if (name == "PE") { // Polyline encoded.
            const bool was_relative = relative_;
            for (const PlotterCommand& step : unpack_polyline(command.packed)) execute(step);
            relative_ = was_relative;
        } else if (name == "AA" || name == "AR") { // Arc about a centre.
            require(3);
            arc(point_at(numbers, 0, name == "AR"), numbers[2] * pi / 180, chord_at(3));
        } else if (name == "AT" || name == "RT") { // Arc through three points.
            require(4);
            arc_through(point_at(numbers, 0, name == "RT"), point_at(numbers, 2, name == "RT"), chord_at(4));
        } else if (name == "BZ" || name == "BR") { // Bézier curves.
            require(6);
            cubics(numbers, name == "BR");
        } else if (name == "CI") { // Circle.
            require(1);
            wedge(numbers[0], 0, tau, chord_at(1));
        } else if (name == "EW" || name == "WG") { // Outlined or filled wedge.
            require(3);
            wedge(numbers[0], numbers[1] * pi / 180, std::clamp(numbers[2] * pi / 180, -tau, tau), chord_at(3));
        } else if (name == "EA" || name == "ER" || name == "RA" || name == "RR") { // Outlined or filled rectangle.
            require(2);
            rectangle_to(point_at(numbers, 0, name == "ER" || name == "RR"));
        } else if (name == "SP") { // Select pen.
            select_pen(static_cast<std::size_t>(numbers.empty() ? 0 : std::abs(numbers[0])));
        } else if (name == "PM") { // Polygon mode. 0 starts a polygon, and 1 or 2 closes it.
            if (!numbers.empty() && numbers[0] > 0) close_polygon();
        } else {
            configure(command);
        }
    }

    [[nodiscard]] std::size_t chords_drawn() const { return chords_drawn_; }

    std::vector<Stroke> finish() {
        collect_strokes();
        return std::move(strokes_);
    }

private:
    /// The last number of an arc's command, which says how long its chords are. Without one, the arc is exact.
    using Chord = std::optional<double>;

    [[nodiscard]] Point to_sheet(Point user, bool relative) const {
        return relative ? pen_.position() + page_.user_to_sheet().linear(user) : page_.user_to_sheet()(user);
    }

    /// Returns the point whose x is `numbers[index]`, in plotter units.
    [[nodiscard]] Point point_at(std::span<const double> numbers, std::size_t index, bool relative) const {
        return to_sheet({numbers[index], numbers[index + 1]}, relative);
    }

    /// Returns the vector from the pen to a point, in user units.
    [[nodiscard]] Point user_offset_to(Point point) const {
        return page_.user_to_sheet().inverse().linear(point - pen_.position());
    }

    void polyline(std::span<const double> numbers) {
        for (std::size_t i = 0; i < numbers.size(); i += 2) {
            const Point to = point_at(numbers, i, relative_);
            if (pen_down_)
                pen_.line(to);
            else if (to != pen_.position()) // A pen that is lifted and lowered in one place continues its stroke.
                pen_.move(to);
        }
    }

    void cubics(std::span<const double> numbers, bool relative) {
        for (std::size_t i = 0; i + 6 <= numbers.size(); i += 6) {
            const Point to = point_at(numbers, i + 4, relative);
            if (pen_down_)
                pen_.cubic(point_at(numbers, i, relative), point_at(numbers, i + 2, relative), to);
            else
                pen_.move(to);
        }
    }

    /// Turns anticlockwise about `centre`. The arc is circular in user units, so uneven scaling makes it elliptical.
    void arc(Point centre, double angle, Chord chord) {
        const Point user_radius = page_.user_to_sheet().inverse().linear(pen_.position() - centre);
        const Affine about_centre{
            .x_axis = page_.user_to_sheet().x_axis, .y_axis = page_.user_to_sheet().y_axis, .offset = centre};
        const Affine from_unit_circle = about_centre * Affine::similarity(user_radius);
        angle = std::clamp(angle, -tau, tau);
        const Point end = std::abs(angle) == tau ? pen_.position() : from_unit_circle(std::polar(1.0, angle));
        const int chords = chord_count(angle, length(user_radius), chord);
        if (!pen_down_) {
            pen_.move(end);
        } else if (chords == 0) {
            pen_.sweep(from_unit_circle, 0, angle, end);
        } else {
            chords_drawn_ += static_cast<std::size_t>(chords);
            for (int i = 1; i < chords; ++i) pen_.line(from_unit_circle(std::polar(1.0, angle * i / chords)));
            pen_.line(end);
        }
    }

    /// Returns the number of equal chords in an arc, or 0 if they are so short that a smooth arc is meant.
    [[nodiscard]] int chord_count(double angle, double radius, Chord chord) const {
        constexpr double smooth_step = 5.001 * pi / 180; // The default is 5 degrees.
        constexpr double rounding = 1e-9;
        if (!chord) return 0;
        const double step = chord_is_distance_ ? 2 * std::acos(1 - std::min(1.0, std::abs(*chord) / radius))
                                               : std::abs(std::remainder(*chord * pi / 180, tau));
        return step > smooth_step ? static_cast<int>(std::ceil(std::abs(angle) / step - rounding)) : 0;
    }

    /// An arc that ends where it starts is a whole circle with `via` opposite. Three points in a row give a line.
    void arc_through(Point via, Point end, Chord chord) {
        constexpr double min_sine = 1e-9;
        const Point a = user_offset_to(via);
        const Point b = user_offset_to(end);
        const double winding = cross(a, b); // This is positive if the arc runs anticlockwise.
        if (b == Point()) {
            arc(mix(end, via, 0.5), tau, chord);
        } else if (std::abs(winding) > min_sine * length(a) * length(b)) {
            const Point circumcentre = (b * dot(a, a) - a * dot(b, b)) / Point(0, 2 * winding);
            const double shorter_angle = std::arg((b - circumcentre) / -circumcentre);
            const double angle =
                shorter_angle * winding > 0 ? shorter_angle : shorter_angle + std::copysign(tau, winding);
            arc(pen_.position() + page_.user_to_sheet().linear(circumcentre), angle, chord);
        } else if (pen_down_) {
            pen_.line(end);
        } else {
            pen_.move(end);
        }
    }

    /// Draws a wedge about the pen, even if the pen is up, and returns to the centre. A whole circle gets no radii.
    void wedge(double radius, double start, double angle, Chord chord) {
        const Point centre = pen_.position();
        const Point rim = to_sheet(radius * Point(std::cos(start), std::sin(start)), true);
        const bool was_down = pen_down_;
        pen_down_ = true;
        pen_.move(std::abs(angle) < tau ? centre : rim);
        pen_.line(rim);
        arc(centre, angle, chord);
        pen_.close();
        pen_.move(centre);
        pen_down_ = was_down;
    }

    /// Draws a rectangle from the pen to the opposite corner, even if the pen is up, and returns to the start.
    void rectangle_to(Point corner) {
        const Point start = pen_.position();
        pen_.move(start);
        pen_.line({corner.real(), start.imag()});
        pen_.line(corner);
        pen_.line({start.real(), corner.imag()});
        pen_.close();
    }

    void close_polygon() {
        const Point end = pen_.position();
        pen_.close();
        pen_.move(end);
    }

    /// Pen 0 means no pen.
    void select_pen(std::size_t number) {
        if (number == 0) {
            pen_down_ = false;
        } else if (number != pen_number_) {
            collect_strokes();
            pen_number_ = number;
        }
    }

    /// Executes the commands that set modes, coordinates and the window.
    void configure(const PlotterCommand& command) {
        const std::string& name = command.name;
        if (name == "IN") pen_down_ = false;
        if (name == "IN" || name == "DF") relative_ = false;
        if (name == "IN" || name == "DF" || name == "CT")
            chord_is_distance_ = !command.numbers.empty() && command.numbers[0] == 1;
        // What has been drawn so far is clipped to the window as it was.
        if (name == "IW" || (page_.window() && (name == "IN" || name == "DF" || name == "RO"))) collect_strokes();
        page_.execute(command);
    }

    /// Moves the strokes of the current pen to the result, clipped to the window, and gives them its colour.
    void collect_strokes() {
        // These are the default colours of pens 1 to 7 in HP-GL/2. Higher numbers repeat them.
        constexpr std::array<std::uint32_t, 7> colours{0x000000, 0xff0000, 0x00ff00, 0xffff00,
                                                       0x0000ff, 0xff00ff, 0x00ffff};
        constexpr double clip_tolerance = 0.1;
        const std::optional<Box> window = page_.window();
        for (Stroke& stroke : pen_.finish()) {
            cancellation_.check();
            stroke.colour = Colour::hex(colours.at((pen_number_ - 1) % colours.size()));
            if (window)
                std::ranges::move(parts_inside(stroke, *window, clip_tolerance), std::back_inserter(strokes_));
            else
                strokes_.push_back(std::move(stroke));
        }
    }

    const Cancellation& cancellation_;
    Pen pen_;
    std::vector<Stroke> strokes_;
    HpglPage page_;
    std::size_t chords_drawn_ = 0;
    std::size_t pen_number_ = 1;
    bool pen_down_ = false;
    bool relative_ = false;
    bool chord_is_distance_ = false; ///< True if CT has made a Chord the greatest distance from the true arc.
};

} // namespace

bool is_hpgl(const InputFile& file) try {
    constexpr std::size_t max_bytes = 65536;
    constexpr int max_commands = 24;
    constexpr std::array common_names{"IN", "DF", "SP", "PU", "PD", "PA", "PR", "PE", "CI", "IP",
                                      "SC", "BP", "VS", "PS", "CO", "LT", "RO", "IW", "CT"};
    if (file.extension() == "hpgl" || file.extension() == "hpg") return true;
    PlotterCommands commands(hpgl_text(file).substr(0, max_bytes));
    int common_count = 0;
    for (int index = 0; index < max_commands; ++index) {
        const auto command = commands.next();
        if (!command) break;
        common_count += static_cast<int>(std::ranges::count(common_names, command->name));
        // Any two letters parse as a command, so at least two, and a third of all, must be common ones.
        const bool plausible = common_count >= 2 && 3 * common_count > index;
        const bool draws = command->name.starts_with('P') || command->name == "CI";
        const bool has_data = !command->numbers.empty() || !command->packed.empty();
        if (plausible && draws && has_data) return true;
    }
    return false;
} catch (const Error&) {
    return false;
}

Drawing read_hpgl(const InputFile& file, const ReadOptions& /*options*/, Job& job) {
    const std::string_view text = hpgl_text(file);
    PlotterCommands commands(text);
    HpglPlotter plotter(job.cancellation);
    Omissions omitted;
    std::size_t moves = 0;
    try {
        while (const auto command = commands.next()) {
            job.cancellation.check();
            moves += 1 + (command->numbers.size() + command->packed.size()) / 2;
            if (moves + plotter.chords_drawn() > limits::machine_moves)
                throw Error("more than the limit of {} moves", grouped(limits::machine_moves));
            // Only the first label is looked up, because finding a line number means counting from the start.
            if (command->name == "LB" && omitted.size() == 0) omitted.add(line_at(text, command->offset), "labels");
            plotter.execute(*command);
        }
    } catch (const Error& error) {
        throw Error("line {}, byte {}: {}", line_at(text, commands.offset()), commands.offset(), error.what());
    }
    Drawing drawing{plotter.finish()};
    drawing.transform(Affine::similarity(1 / plotter_units_per_millimetre));
    omitted.report(!drawing.strokes.empty(), "the HPGL has no line", job);
    return drawing;
}

} // namespace epi
