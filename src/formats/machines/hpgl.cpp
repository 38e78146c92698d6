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

constexpr double units_in_millimetre = 40;
constexpr Box usual_frame{{0, 0}, {10000, 7200}};
constexpr std::array<std::uint32_t, 7> pen_colours{0x000000, 0xff0000, 0x00ff00, 0xffff00,
                                                   0x0000ff, 0xff00ff, 0x00ffff};

/// Packed points use all eight bits, so they must not be taken for a code page.
std::string_view plot_of(const InputFile& file) {
    const std::string_view bytes = file.bytes();
    return bytes.find('\0') != npos || bytes.starts_with("\xEF\xBB\xBF") || trim(bytes).starts_with('`') ? file.text()
                                                                                                         : bytes;
}

/// Draws in the plotter's units.
class Plotter {
public:
    void obey(const PlotterCommand& command) {
        const std::string& name = command.name;
        const std::span<const double> numbers = command.numbers;
        const auto require = [&](std::size_t count) {
            if (numbers.size() < count) throw Error("{} needs {} numbers", name, count);
        };
        const auto point = [&](std::size_t at, bool relative) {
            return place({numbers[at], numbers[at + 1]}, relative);
        };
        if (name == "PU" || name == "PD" || name == "PA" || name == "PR") {
            plot(name, numbers);
        } else if (name == "PE") {
            const bool relative = relative_;
            for (const PlotterCommand& step : unpack_polyline(command.packed)) obey(step);
            relative_ = relative;
        } else if (name == "AA" || name == "AR") {
            require(3);
            turn(point(0, name == "AR"), numbers[2] * pi / 180);
        } else if (name == "AT" || name == "RT") {
            require(4);
            turn_through(point(0, name == "RT"), point(2, name == "RT"));
        } else if (name == "BZ" || name == "BR") {
            require(6);
            for (std::size_t at = 0; at + 6 <= numbers.size(); at += 6)
                if (const Point to = point(at + 4, name == "BR"); down_)
                    pen_.cubic(point(at, name == "BR"), point(at + 2, name == "BR"), to);
                else
                    pen_.move(to);
        } else if (name == "CI") {
            require(1);
            wedge(numbers[0], 0, tau);
        } else if (name == "EW" || name == "WG") {
            require(3);
            wedge(numbers[0], numbers[1] * pi / 180, std::clamp(numbers[2] * pi / 180, -tau, tau));
        } else if (name == "EA" || name == "ER" || name == "RA" || name == "RR") {
            require(2);
            box_to(point(0, name[1] == 'R'));
        } else {
            set_up(name, numbers);
        }
    }

    std::vector<Stroke> finish() {
        put_pen_back();
        return std::move(strokes_);
    }

private:
    [[nodiscard]] Point place(Point user, bool relative) const {
        return relative ? pen_.position() + scale_.linear(user) : scale_(user);
    }

    void plot(std::string_view name, std::span<const double> numbers) {
        if (name == "PU" || name == "PD") down_ = name == "PD";
        if (name == "PA" || name == "PR") relative_ = name == "PR";
        if (numbers.size() % 2 != 0) throw Error("{} has an x without a y", name);
        for (std::size_t at = 0; at < numbers.size(); at += 2)
            if (const Point to = place({numbers[at], numbers[at + 1]}, relative_); down_)
                pen_.line(to);
            else if (to != pen_.position())
                pen_.move(to);
    }

    /// Circles are round in the user's units.
    void turn(Point centre, double angle) {
        const Affine circle = Affine{scale_.x_axis, scale_.y_axis, centre} *
                              Affine::similarity(scale_.inverse().linear(pen_.position() - centre));
        angle = std::clamp(angle, -tau, tau);
        const Point end = std::abs(angle) == tau ? pen_.position() : circle(std::polar(1.0, angle));
        if (down_)
            pen_.sweep(circle, 0, angle, end);
        else
            pen_.move(end);
    }

    void turn_through(Point via, Point end) {
        const Point a = scale_.inverse().linear(via - pen_.position());
        const Point b = scale_.inverse().linear(end - pen_.position());
        if (b == Point()) {
            turn(mix(end, via, 0.5), tau);
        } else if (std::abs(cross(a, b)) > 1e-9 * length(a) * length(b)) {
            const Point centre = (b * dot(a, a) - a * dot(b, b)) / Point(0, 2 * cross(a, b));
            const double angle = std::arg((b - centre) / -centre);
            turn(pen_.position() + scale_.linear(centre),
                 angle * cross(a, b) > 0 ? angle : angle + std::copysign(tau, cross(a, b)));
        } else if (down_) {
            pen_.line(end);
        } else {
            pen_.move(end);
        }
    }

    /// These draw whatever the pen's state, and come back.
    void wedge(double radius, double start, double angle) {
        const Point centre = pen_.position();
        const bool down = std::exchange(down_, true);
        const Point rim = place(radius * Point(std::cos(start), std::sin(start)), true);
        pen_.move(std::abs(angle) < tau ? centre : rim);
        pen_.line(rim);
        turn(centre, angle);
        pen_.close();
        pen_.move(centre);
        down_ = down;
    }
    void box_to(Point corner) {
        const Point start = pen_.position();
        pen_.move(start);
        for (const Point to : {Point(corner.real(), start.imag()), corner, Point(start.real(), corner.imag())})
            pen_.line(to);
        pen_.close();
    }

    void set_up(std::string_view name, std::span<const double> numbers) {
        if (name == "SP") {
            const auto pen = static_cast<std::size_t>(numbers.empty() ? 0 : std::abs(numbers[0]));
            if (pen > 0 && pen != pen_number_) put_pen_back();
            if (pen > 0) pen_number_ = pen;
            if (pen == 0) down_ = false;
        }
        if (name == "PM" && !numbers.empty() && numbers[0] > 0) {
            const Point end = pen_.position();
            pen_.close();
            pen_.move(end);
        }
        if (name == "IN" || name == "DF") relative_ = false;
        if (name == "IN") down_ = false;
        if (name == "IN" || name == "DF" || name == "SC") scaling_.assign(numbers.begin(), numbers.end());
        if (name == "IN" || (name == "IP" && numbers.size() < 2)) frame_ = usual_frame;
        if (name == "IP" && numbers.size() >= 2) {
            const Point low(numbers[0], numbers[1]);
            frame_ = {low, numbers.size() >= 4 ? Point(numbers[2], numbers[3]) : frame_.high + low - frame_.low};
        }
        scale_ = {};
        if (scaling_.size() < 4) return;
        const double kind = scaling_.size() > 4 ? scaling_[4] : 0;
        double x = kind == 2 ? scaling_[1] : frame_.width() / (scaling_[1] - scaling_[0]);
        double y = kind == 2 ? scaling_[3] : frame_.height() / (scaling_[3] - scaling_[2]);
        if (!std::isnormal(x * y)) throw Error("IP and SC leave no room to draw in");
        if (const double least = std::min(std::abs(x), std::abs(y)); kind == 1) {
            x = std::copysign(least, x);
            y = std::copysign(least, y);
        }
        scale_ =
            Affine::translation(frame_.low) * Affine::scaling(x, y) * Affine::translation({-scaling_[0], -scaling_[2]});
    }

    void put_pen_back() {
        for (Stroke& stroke : pen_.finish()) {
            stroke.colour = Colour::hex(pen_colours.at((pen_number_ - 1) % pen_colours.size()));
            strokes_.push_back(std::move(stroke));
        }
    }

    Pen pen_;
    std::vector<Stroke> strokes_;
    Box frame_ = usual_frame;
    std::vector<double> scaling_;
    Affine scale_;
    std::size_t pen_number_ = 1;
    bool down_ = false;
    bool relative_ = false;
};

} // namespace

bool is_hpgl(const InputFile& file) try {
    if (file.extension() == "hpgl" || file.extension() == "hpg") return true;
    PlotterCommands commands(plot_of(file).substr(0, 65536));
    constexpr std::array known{"IN", "DF", "SP", "PU", "PD", "PA", "PR", "PE",
                               "CI", "IP", "SC", "BP", "VS", "PS", "CO", "LT"};
    int met = 0;
    for (int count = 0; count < 24; ++count) {
        const auto command = commands.next();
        if (!command) break;
        met += static_cast<int>(std::ranges::count(known, command->name));
        const bool draws = command->name.starts_with('P') || command->name == "CI";
        if (met >= 2 && 3 * met > count && draws && (!command->numbers.empty() || !command->packed.empty()))
            return true;
    }
    return false;
} catch (const Error&) {
    return false;
}

Drawing read_hpgl(const InputFile& file, const ReadOptions& /*options*/, Job& job) {
    const std::string_view text = plot_of(file);
    PlotterCommands commands(text);
    Plotter plotter;
    Omissions omitted;
    std::size_t moves = 0;
    try {
        while (const auto command = commands.next()) {
            job.cancellation.check();
            moves += 1 + (command->numbers.size() + command->packed.size()) / 2;
            if (moves > limits::machine_moves)
                throw Error("more than the limit of {} moves", grouped(limits::machine_moves));
            if (command->name == "LB" && omitted.size() == 0) omitted.add(line_at(text, command->offset), "labels");
            plotter.obey(*command);
        }
    } catch (const Error& fault) {
        throw Error("line {}, byte {}: {}", line_at(text, commands.offset()), commands.offset(), fault.what());
    }
    Drawing drawing{plotter.finish()};
    drawing.transform(Affine::similarity(1 / units_in_millimetre));
    omitted.report(!drawing.strokes.empty(), "the HPGL has no line", job);
    return drawing;
}

} // namespace epi
