#include "formats/machines/gcode_moves.hpp"
#include "base/limits.hpp"
#include "base/text.hpp"

#include <algorithm>
#include <array>

namespace epi {
namespace {

constexpr float unset = std::numeric_limits<float>::quiet_NaN();

/// The words of one line. Codes are in tenths, so that G90.1 is 901.
struct Words {
    explicit Words(std::string_view block) {
        while (!block.empty() && !has_m(1170) && !has_m(1180)) { // those take a message
            const char letter = block.front();
            if (block.find_first_of("#[") < 2)
                throw Error("variables and expressions cannot be read; save it as plain G-code");
            if (!is_letter(letter)) throw Error("'{}' is not a word of G-code", excerpt(block));
            // No exponents: in X1E2, E is the extruder.
            const std::string_view digits = block.substr(1, block.find_first_not_of("+-.0123456789", 1) - 1);
            const auto value = digits.empty() ? 0 : parse_number(digits);
            if (!value || !(std::abs(*value) < 1e8)) throw Error("{}{} is not a number", letter, excerpt(digits));
            if (digits.empty() && !has_g(280) && m_codes.empty()) throw Error("{} has no number", letter);
            if (letter == 'G' || letter == 'M')
                (letter == 'G' ? g_codes : m_codes).push_back(static_cast<int>(std::lround(*value * 10)));
            values.at(static_cast<std::size_t>(letter - 'A')) = value;
            block.remove_prefix(1 + digits.size());
        }
    }

    [[nodiscard]] bool has_g(int code) const { return std::ranges::count(g_codes, code) > 0; }
    [[nodiscard]] bool has_m(int code) const { return std::ranges::count(m_codes, code) > 0; }
    const std::optional<double>& operator[](char letter) const {
        return values.at(static_cast<std::size_t>(letter - 'A'));
    }

    std::vector<int> g_codes;
    std::vector<int> m_codes;
    std::array<std::optional<double>, 26> values;
};

class Machine {
public:
    std::vector<MachineMove> moves;

    void obey(const Words& words) {
        set_modes(words);
        set_tool(words);
        const auto is_setting = [](int code) { return code > 90; };
        const auto takes_axes = [&](int code) { return words.has_g(code); };
        if (std::ranges::any_of(std::array{280, 300, 530}, takes_axes)) {
            known_ = false;
        } else if (words.has_g(920)) {
            rename_position(words);
        } else if (!std::ranges::any_of(std::array{40, 100, 520}, takes_axes) &&
                   (!words.g_codes.empty() || std::ranges::none_of(words.m_codes, is_setting))) {
            move(words);
        }
    }

private:
    void set_modes(const Words& words) {
        for (const int code : words.g_codes) {
            if (code <= 30 || code == 50 || (code >= 730 && code < 900 && code != 800) || code / 10 == 38)
                motion_ = code;
            if (code == 170 || code == 180 || code == 190) in_plane_ = code == 170;
            if (code == 200 || code == 210) unit_ = code == 200 ? 25.4 : 1;
            if (code == 900 || code == 910) relative_ = code == 910;
            if (code == 901 || code == 911) absolute_centres_ = code == 901;
            if (code == 921) origin_ = {};
        }
    }

    void set_tool(const Words& words) {
        const auto setting_or = [&](float earlier) { return static_cast<float>(words['S'].value_or(earlier)); };
        if (words.has_m(980) || words.has_m(970)) throw Error("subroutines cannot be read; save it as plain G-code");
        if (words.has_m(3000) || words.has_m(2800)) servo_ = setting_or(servo_);
        if (words.has_m(820) || words.has_m(830)) relative_extrusion_ = words.has_m(830);
        const bool starts = words.has_m(30) || words.has_m(40) || words.has_m(1060);
        if (starts || (words.m_codes.empty() && !words.has_g(40))) strength_ = setting_or(strength_);
        on_ = starts || (on_ && !words.has_m(50) && !words.has_m(1070));
    }

    void rename_position(const Words& words) {
        if (words['X']) origin_.real(position_.real() - *words['X'] * unit_);
        if (words['Y']) origin_.imag(position_.imag() - *words['Y'] * unit_);
        if (words['Z']) height_ = *words['Z'] * unit_;
        extruded_ = words['E'].value_or(extruded_);
    }

    void move(const Words& words) {
        MachineMove step{.from = position_, .power = on_ ? strength_ : 0, .servo = servo_};
        const Point base = relative_ ? position_ : origin_;
        if (words['X']) position_.real(base.real() + *words['X'] * unit_);
        if (words['Y']) position_.imag(base.imag() + *words['Y'] * unit_);
        if (words['Z']) height_ = *words['Z'] * unit_ + (relative_ && !std::isnan(height_) ? height_ : 0);
        if (words['E']) {
            const double amount = *words['E'] + (relative_ || relative_extrusion_ ? extruded_ : 0);
            step.extrudes = amount > std::exchange(extruded_, amount);
        }
        const bool arc = (motion_ == 20 || motion_ == 30) && in_plane_;
        if (!words['X'] && !words['Y'] && !(arc && (words['I'] || words['J']))) return;
        step.to = position_;
        step.height = static_cast<float>(height_);
        step.rapid = motion_ == 0;
        step.from_unknown = (!std::exchange(known_, true) && !relative_) || motion_ > 50;
        const auto pair = [&](char x, char y) { return Point(words[x].value_or(0), words[y].value_or(0)) * unit_; };
        if (motion_ == 50) {
            step.shape = MachineMove::Shape::spline;
            step.first = step.from + pair('I', 'J');
            step.second = step.to + pair('P', 'Q');
        } else if (arc && !step.from_unknown) {
            bend(step, words, pair('I', 'J'));
        }
        if (moves.size() == limits::machine_moves)
            throw Error("more than the limit of {} moves", grouped(limits::machine_moves));
        moves.push_back(step);
    }

    void bend(MachineMove& step, const Words& words, Point centre) const {
        const double way = motion_ == 30 ? 1 : -1;
        const Point half = (step.to - step.from) / 2.0;
        if (words['I'] || words['J']) {
            step.first = centre + (absolute_centres_ ? origin_ : step.from);
        } else if (words['R']) {
            const double radius = *words['R'] * unit_;
            if (half == Point()) return;
            if (std::abs(radius) < 0.98 * length(half) - 0.01)
                throw Error("the arc's radius is too small to reach its end");
            const double rise = std::sqrt(std::max(0.0, radius * radius / dot(half, half) - 1));
            step.first = step.from + half * Point(1, way * std::copysign(rise, radius));
        } else {
            throw Error("the arc has no centre (I, J) and no radius (R)");
        }
        if (step.first == step.from) return;
        const double turn = way * std::arg((step.to - step.first) / (step.from - step.first));
        step.angle = way * (turn > 1e-12 ? turn : std::min(tau, turn + tau));
        step.shape = MachineMove::Shape::arc;
    }

    Point position_;
    Point origin_;
    double height_ = unset;
    double extruded_ = 0;
    double unit_ = 1;
    float strength_ = 1;
    float servo_ = unset;
    int motion_ = 10;
    bool known_ = false;
    bool on_ = false;
    bool in_plane_ = true;
    bool relative_ = false;
    bool relative_extrusion_ = false;
    bool absolute_centres_ = false;
};

} // namespace

std::string gcode_block(std::string_view line) {
    std::string block;
    int depth = 0;
    for (const char c : line) {
        if (depth == 0 && (c == ';' || (c == '*' && block.find('[') == npos))) break;
        if (c == '(') ++depth;
        if (depth == 0 && !is_space(c)) block += c >= 'a' && c <= 'z' ? static_cast<char>(c - 'a' + 'A') : c;
        if (c == ')' && depth > 0) --depth;
    }
    if (block.starts_with('/')) block.erase(0, 1);
    if (block.starts_with('N') && block.size() > 1 && is_digit(block[1]))
        block.erase(0, block.find_first_not_of("0123456789", 1));
    return block;
}

std::vector<MachineMove> gcode_moves(std::string_view text, Omissions& omitted, const Cancellation& cancellation) {
    Machine machine;
    std::size_t number = 0;
    bool ended = false;
    for_each_line(text, [&](std::string_view line) {
        cancellation.check();
        ++number;
        const std::string block = gcode_block(line);
        // A tape mark, a setting of GRBL, or a remark.
        if (ended || block.empty() || block.starts_with('%') || block.starts_with('$') || block.starts_with('/'))
            return;
        if (block.starts_with('#') && block.find('=') == npos) return;
        if (block.starts_with('O') && (block.size() == 1 || !is_letter(block[1]))) {
            if (block.find_first_not_of("0123456789", 1) != npos)
                throw Error("subroutines and loops cannot be read; save it as plain G-code");
        } else if (block.size() > 1 && is_letter(block[0]) && is_letter(block[1])) {
            omitted.add(number, fmt::format("the command '{}'", excerpt(words(line).front())));
        } else if (block.starts_with('M') && block.find_first_of("\"'") != npos) {
            return; // a printer's name, or a file's
        } else {
            const Words words(block.starts_with("M115") ? "" : block);
            machine.obey(words);
            ended = words.has_m(20) || words.has_m(300);
        }
    });
    return std::move(machine.moves);
}

} // namespace epi
