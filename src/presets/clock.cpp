#include "presets/clock.hpp"
#include "base/text.hpp"
#include "curve/lettering.hpp"
#include "curve/pen.hpp"
#include "system/environment.hpp"

#include <chrono>
#include <ctime>
#include <vector>

namespace epi {

double local_hours() {
    const auto now = std::chrono::system_clock::now();
    const std::time_t whole = std::chrono::system_clock::to_time_t(now);
    const std::tm local = local_time(whole);
    const std::chrono::duration<double> fraction = now - std::chrono::system_clock::from_time_t(whole);
    return local.tm_hour + local.tm_min / 60.0 + (local.tm_sec + fraction.count()) / 3600;
}

std::optional<double> parse_hours(std::string_view text) {
    if (text == "now") return present_time;
    double hours = 0;
    double unit = 1;
    for (const std::string_view part : split(text, ':')) {
        const auto number = parse_number(part);
        if (!number || (unit < 1 && (*number < 0 || *number >= 60))) return std::nullopt;
        hours += *number * unit;
        unit /= 60;
    }
    return hours;
}

std::vector<Stroke> clock_face(int hours, double radius) {
    Pen pen;
    pen.ellipse({}, {radius, radius});
    const auto at = [](double turns, double distance) { return std::polar(distance, pi / 2 - tau * turns); };
    for (int mark = 0; mark < 5 * hours; ++mark) {
        pen.move(at(mark / (5.0 * hours), radius * (mark % 5 == 0 ? 0.93 : 0.97)));
        pen.line(at(mark / (5.0 * hours), radius));
    }
    std::vector<Stroke> face = pen.finish();
    for (int hour = 1; hour <= hours; ++hour) {
        const Point centre = at(static_cast<double>(hour) / hours, 1.13 * radius);
        for (Stroke& stroke : letter(std::to_string(hour), centre, 0.1 * radius, 0.5))
            face.push_back(std::move(stroke));
    }
    return face;
}

std::vector<Stroke> earth_symbol(double radius) {
    Pen pen;
    pen.ellipse({}, {radius, radius});
    for (const Point arm : {Point(radius, 0), Point(0, radius)}) {
        pen.move(-arm);
        pen.line(arm);
    }
    return pen.finish();
}

} // namespace epi
