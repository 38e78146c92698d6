// The commands are run on a simulated plotter. Coordinates are in user units, which the commands IP and SC map to
// plotter units of 1/40 mm. Arcs and curves stay exact, and filled shapes are drawn as their outlines.
#include "formats/machines/hpgl.hpp"
#include "base/limits.hpp"
#include "base/text.hpp"
#include "curve/pen.hpp"
#include "formats/machines/hpgl_commands.hpp"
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

/// Returns the map from user units to plotter units. `frame` holds the scaling points P1 and P2. `scaling` holds the
/// numbers of SC: x min, x max, y min, y max, and an optional type. With fewer than four, there is no scaling.
Affine hpgl_user_to_plotter(const Box& frame, std::span<const double> scaling) {
    constexpr double isotropic = 1;    // Both axes get the smaller of their two scales.
    constexpr double point_factor = 2; // The second and fourth numbers are the scales themselves.
    if (scaling.size() < 4) return {};
    const double type = scaling.size() > 4 ? scaling[4] : 0;
    const double x_min = scaling[0];
    const double y_min = scaling[2];
    double x_scale = type == point_factor ? scaling[1] : frame.width() / (scaling[1] - x_min);
    double y_scale = type == point_factor ? scaling[3] : frame.height() / (scaling[3] - y_min);
    if (!std::isnormal(x_scale * y_scale)) throw Error("IP and SC leave no room to draw in");
    if (type == isotropic) {
        const double smaller = std::min(std::abs(x_scale), std::abs(y_scale));
        x_scale = std::copysign(smaller, x_scale);
        y_scale = std::copysign(smaller, y_scale);
    }
    return Affine::translation(frame.low) * Affine::scaling(x_scale, y_scale) * Affine::translation({-x_min, -y_min});
}

/// A simulated plotter. Its strokes are in plotter units.
class HpglPlotter {
public:
    /// Commands that are unknown, or that do not affect the lines, are ignored.
    void execute(const PlotterCommand& command) {
        const std::string& name = command.name;
        const std::span<const double> numbers = command.numbers;
        const auto require = [&](std::size_t count) {
            if (numbers.size() < count) throw Error("{} needs {} numbers", name, count);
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
            arc(point_at(numbers, 0, name == "AR"), numbers[2] * pi / 180);
        } else if (name == "AT" || name == "RT") { // Arc through three points.
            require(4);
            arc_through(point_at(numbers, 0, name == "RT"), point_at(numbers, 2, name == "RT"));
        } else if (name == "BZ" || name == "BR") { // Bézier curves.
            require(6);
            cubics(numbers, name == "BR");
        } else if (name == "CI") { // Circle.
            require(1);
            wedge(numbers[0], 0, tau);
        } else if (name == "EW" || name == "WG") { // Outlined or filled wedge.
            require(3);
            wedge(numbers[0], numbers[1] * pi / 180, std::clamp(numbers[2] * pi / 180, -tau, tau));
        } else if (name == "EA" || name == "ER" || name == "RA" || name == "RR") { // Outlined or filled rectangle.
            require(2);
            rectangle_to(point_at(numbers, 0, name == "ER" || name == "RR"));
        } else if (name == "SP") { // Select pen.
            select_pen(static_cast<std::size_t>(numbers.empty() ? 0 : std::abs(numbers[0])));
        } else if (name == "PM") { // Polygon mode. 0 starts a polygon, and 1 or 2 closes it.
            if (!numbers.empty() && numbers[0] > 0) close_polygon();
        } else if (name == "IN" || name == "DF" || name == "SC" || name == "IP") {
            configure(name, numbers);
        }
    }

    std::vector<Stroke> finish() {
        collect_strokes();
        return std::move(strokes_);
    }

private:
    static constexpr Box default_frame{.low = {0, 0}, .high = {10000, 7200}};

    [[nodiscard]] Point to_plotter(Point user, bool relative) const {
        return relative ? pen_.position() + user_to_plotter_.linear(user) : user_to_plotter_(user);
    }

    /// Returns the point whose x is `numbers[index]`, in plotter units.
    [[nodiscard]] Point point_at(std::span<const double> numbers, std::size_t index, bool relative) const {
        return to_plotter({numbers[index], numbers[index + 1]}, relative);
    }

    /// Returns the vector from the pen to a point, in user units.
    [[nodiscard]] Point user_offset_to(Point point) const {
        return user_to_plotter_.inverse().linear(point - pen_.position());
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
    void arc(Point centre, double angle) {
        const Point user_radius = user_to_plotter_.inverse().linear(pen_.position() - centre);
        const Affine about_centre{
            .x_axis = user_to_plotter_.x_axis, .y_axis = user_to_plotter_.y_axis, .offset = centre};
        const Affine from_unit_circle = about_centre * Affine::similarity(user_radius);
        angle = std::clamp(angle, -tau, tau);
        const Point end = std::abs(angle) == tau ? pen_.position() : from_unit_circle(std::polar(1.0, angle));
        if (pen_down_)
            pen_.sweep(from_unit_circle, 0, angle, end);
        else
            pen_.move(end);
    }

    /// An arc that ends where it starts is a whole circle with `via` opposite. Three points in a row give a line.
    void arc_through(Point via, Point end) {
        constexpr double min_sine = 1e-9;
        const Point a = user_offset_to(via);
        const Point b = user_offset_to(end);
        const double winding = cross(a, b); // This is positive if the arc runs anticlockwise.
        if (b == Point()) {
            arc(mix(end, via, 0.5), tau);
        } else if (std::abs(winding) > min_sine * length(a) * length(b)) {
            const Point circumcentre = (b * dot(a, a) - a * dot(b, b)) / Point(0, 2 * winding);
            const double shorter_angle = std::arg((b - circumcentre) / -circumcentre);
            const double angle =
                shorter_angle * winding > 0 ? shorter_angle : shorter_angle + std::copysign(tau, winding);
            arc(pen_.position() + user_to_plotter_.linear(circumcentre), angle);
        } else if (pen_down_) {
            pen_.line(end);
        } else {
            pen_.move(end);
        }
    }

    /// Draws a wedge about the pen, even if the pen is up, and returns to the centre. A whole circle gets no radii.
    void wedge(double radius, double start, double angle) {
        const Point centre = pen_.position();
        const Point rim = to_plotter(radius * Point(std::cos(start), std::sin(start)), true);
        const bool was_down = pen_down_;
        pen_down_ = true;
        pen_.move(std::abs(angle) < tau ? centre : rim);
        pen_.line(rim);
        arc(centre, angle);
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

    /// Executes IN (initialise), DF (defaults), SC (scale) or IP (input the scaling points).
    void configure(std::string_view name, std::span<const double> numbers) {
        if (name == "IN" || name == "DF") relative_ = false;
        if (name == "IN") {
            pen_down_ = false;
            frame_ = default_frame;
        }
        if (name == "IP")
            set_frame(numbers);
        else
            scaling_.assign(numbers.begin(), numbers.end());
        user_to_plotter_ = hpgl_user_to_plotter(frame_, scaling_);
    }

    /// Two points set the frame, one point moves it, and none resets it.
    void set_frame(std::span<const double> numbers) {
        if (numbers.size() < 2) {
            frame_ = default_frame;
            return;
        }
        const Point low(numbers[0], numbers[1]);
        const Point high = numbers.size() >= 4 ? Point(numbers[2], numbers[3]) : frame_.high + low - frame_.low;
        frame_ = {.low = low, .high = high};
    }

    /// Moves the strokes of the current pen to the result, and gives them its colour.
    void collect_strokes() {
        // These are the default colours of pens 1 to 7 in HP-GL/2. Higher numbers repeat them.
        constexpr std::array<std::uint32_t, 7> colours{0x000000, 0xff0000, 0x00ff00, 0xffff00,
                                                       0x0000ff, 0xff00ff, 0x00ffff};
        for (Stroke& stroke : pen_.finish()) {
            stroke.colour = Colour::hex(colours.at((pen_number_ - 1) % colours.size()));
            strokes_.push_back(std::move(stroke));
        }
    }

    Pen pen_;
    std::vector<Stroke> strokes_;
    Box frame_ = default_frame;   ///< The scaling points P1 and P2.
    std::vector<double> scaling_; ///< The numbers of the last SC command.
    Affine user_to_plotter_;
    std::size_t pen_number_ = 1;
    bool pen_down_ = false;
    bool relative_ = false;
};

} // namespace

bool is_hpgl(const InputFile& file) try {
    constexpr std::size_t max_bytes = 65536;
    constexpr int max_commands = 24;
    constexpr std::array common_names{"IN", "DF", "SP", "PU", "PD", "PA", "PR", "PE",
                                      "CI", "IP", "SC", "BP", "VS", "PS", "CO", "LT"};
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
    HpglPlotter plotter;
    Omissions omitted;
    std::size_t moves = 0;
    try {
        while (const auto command = commands.next()) {
            job.cancellation.check();
            moves += 1 + (command->numbers.size() + command->packed.size()) / 2;
            if (moves > limits::machine_moves)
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
