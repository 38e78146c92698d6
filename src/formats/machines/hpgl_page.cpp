#include "formats/machines/hpgl_page.hpp"

#include "base/error.hpp"

#include <algorithm>
#include <array>
#include <span>

namespace epi {
namespace {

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

Box box_between(Point first, Point second) {
    Box box;
    box.add(first);
    box.add(second);
    return box;
}

bool is_only_in_hpgl2(std::string_view name) {
    constexpr std::array names{"BP", "BR", "BZ", "IR", "LA", "NP", "PC", "PE", "PW", "TR", "WU"};
    return std::ranges::count(names, name) > 0;
}

} // namespace

void HpglPage::execute(const PlotterCommand& command) {
    constexpr double min_sheet_side = 1000; // In the first HP-GL, PS has a small number that picks A3 or A4.
    const std::string& name = command.name;
    const std::vector<double>& numbers = command.numbers;
    if (is_only_in_hpgl2(name)) is_hpgl2_ = true;
    if (name == "IN") {
        quarter_turns_ = 0;
        frame_ = default_frame();
    }
    if (name == "IN" || name == "DF") {
        scaling_.clear();
        window_.reset();
    }
    if (name == "PS" && numbers.size() > 1 && numbers[0] >= min_sheet_side) sheet_ = {numbers[0], numbers[1]};
    if (name == "IP") set_frame(numbers);
    if (name == "IR") set_relative_frame(numbers);
    if (name == "SC") scaling_ = numbers;
    if (name == "RO") set_rotation(numbers);
    if (name == "IW") set_window(numbers);
    user_to_sheet_ = plotter_to_sheet() * hpgl_user_to_plotter(frame_, scaling_);
}

std::optional<Box> HpglPage::window() const {
    if (!window_) return std::nullopt;
    const Affine map = plotter_to_sheet();
    return box_between(map(window_->low), map(window_->high));
}

Box HpglPage::default_frame() const {
    constexpr Point size{10000, 7200};
    return {.low = {0, 0}, .high = is_sideways() ? Point(size.imag(), size.real()) : size};
}

/// The axes turn anticlockwise, and the origin moves to the corner that is then at the bottom left.
Affine HpglPage::plotter_to_sheet() const {
    constexpr std::array<Point, 4> x_axes{{{1, 0}, {0, 1}, {-1, 0}, {0, -1}}};
    const std::array<Point, 4> origins{{{0, 0}, {sheet_.real(), 0}, sheet_, {0, sheet_.imag()}}};
    return Affine::similarity(x_axes.at(quarter_turns_), origins.at(quarter_turns_));
}

/// Two points set the frame, one point moves it, and none resets it.
void HpglPage::set_frame(const std::vector<double>& numbers) {
    if (numbers.size() < 2) {
        frame_ = default_frame();
        return;
    }
    const Point low(numbers[0], numbers[1]);
    const Point high = numbers.size() >= 4 ? Point(numbers[2], numbers[3]) : frame_.high + low - frame_.low;
    frame_ = {.low = low, .high = high};
}

void HpglPage::set_relative_frame(std::vector<double> percentages) {
    for (std::size_t i = 0; i < percentages.size(); ++i) {
        const bool is_along_sheet = (i % 2 == 0) != is_sideways();
        percentages[i] *= (is_along_sheet ? sheet_.real() : sheet_.imag()) / 100;
    }
    set_frame(percentages);
}

void HpglPage::set_rotation(const std::vector<double>& numbers) {
    const double degrees = numbers.empty() ? 0 : numbers[0];
    if (std::fmod(degrees, 90) != 0) throw Error("RO turns by 0, 90, 180 or 270 degrees, and not by {}", degrees);
    quarter_turns_ = (static_cast<int>(std::fmod(degrees / 90, 4)) + 4) % 4;
}

/// The corners are in user units in HP-GL/2, and in plotter units in the first HP-GL. Where nothing shows which of the
/// two a file is in, they are user units unless that puts them far from the frame.
void HpglPage::set_window(const std::vector<double>& numbers) {
    window_.reset();
    if (numbers.empty()) return;
    if (numbers.size() < 4) throw Error("IW needs 4 numbers, or none");
    const Point first(numbers[0], numbers[1]);
    const Point second(numbers[2], numbers[3]);
    const Affine scale = hpgl_user_to_plotter(frame_, scaling_);
    const Box scaled = box_between(scale(first), scale(second));
    const Box frame = box_between(frame_.low, frame_.high);
    const auto is_near_frame = [&](Point corner) {
        return frame.overlaps({.low = corner, .high = corner}, frame.size());
    };
    const bool is_scaled = is_hpgl2_ || (is_near_frame(scaled.low) && is_near_frame(scaled.high));
    window_ = is_scaled ? scaled : box_between(first, second);
}

} // namespace epi
