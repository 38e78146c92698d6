// The parser reads one command at a time, by the path grammar of the SVG specification, and draws it with a Pen.
// A command is drawn only after all its arguments have been read, so an error never leaves half a segment.
#include "formats/svg/path_data.hpp"
#include "base/error.hpp"
#include "base/limits.hpp"
#include "base/text.hpp"
#include "curve/pen.hpp"

namespace epi {
namespace {

constexpr std::string_view path_command_letters = "MmLlHhVvCcSsQqTtAaZz";

/// An error of syntax. The parser throws a plain Error when a limit is exceeded.
class PathSyntaxError : public Error {
public:
    using Error::Error;
};

void skip_separators(std::string_view& text) {
    while (!text.empty() && (is_space(text.front()) || text.front() == ',')) text.remove_prefix(1);
}

class PathParser {
public:
    explicit PathParser(std::string_view text) : rest_(text) {}

    void run() {
        std::optional<char> command;
        std::size_t count = 0;
        skip_separators(rest_);
        while (!rest_.empty()) {
            command = next_command(command);
            ++count;
            if (count > limits::points) throw Error("more than the limit of {} points", grouped(limits::points));
            execute(*command);
            skip_separators(rest_);
        }
    }
    /// Returns the number of bytes that have not been parsed.
    [[nodiscard]] std::size_t remaining() const { return rest_.size(); }
    std::vector<Stroke> finish() { return pen_.finish(); }

private:
    /// Reads a command letter. If a number comes next, the previous command repeats, but a move repeats as a line.
    char next_command(std::optional<char> previous) {
        const char letter = rest_.front();
        if (is_letter(letter)) {
            if (!previous && letter != 'M' && letter != 'm') throw PathSyntaxError("path data must begin with M");
            if (path_command_letters.find(letter) == npos) unexpected("a path command");
            rest_.remove_prefix(1);
            return letter;
        }
        if (!previous || *previous == 'Z' || *previous == 'z') unexpected("a path command");
        if (*previous == 'M') return 'L';
        if (*previous == 'm') return 'l';
        return *previous;
    }
    [[noreturn]] void unexpected(std::string_view wanted) const {
        if (rest_.empty()) throw PathSyntaxError("the path data ends where {} should be", wanted);
        constexpr std::size_t quoted_bytes = 12;
        throw PathSyntaxError("the path data has '{}' where {} should be", excerpt(rest_.substr(0, quoted_bytes)),
                              wanted);
    }
    double read_number() {
        const auto value = take_listed_number(rest_);
        if (!value) unexpected("a number");
        if (!(std::abs(*value) <= limits::coordinate)) throw Error("the path data has a number that is not finite");
        return *value;
    }
    Point read_point() {
        const double x = read_number();
        const double y = read_number();
        return {x, y};
    }
    /// A flag is one digit, and needs no separator after it.
    bool read_flag() {
        skip_separators(rest_);
        if (!rest_.starts_with('0') && !rest_.starts_with('1')) unexpected("an arc's 0 or 1");
        const bool set = rest_.front() == '1';
        rest_.remove_prefix(1);
        return set;
    }

    /// Reads the arguments of one command, and draws it.
    void execute(char command) {
        const bool relative = command >= 'a';
        const char kind = relative ? static_cast<char>(command - 'a' + 'A') : command;
        const Point current = pen_.position();
        const Point base = relative ? current : Point();
        // S and T reflect the previous control point, but only after a curve of the same degree.
        const auto reflected_control = [&](char one, char other) {
            return previous_kind_ == one || previous_kind_ == other ? 2.0 * current - control_ : current;
        };
        switch (kind) {
        case 'M': pen_.move(base + read_point()); break;
        case 'L': pen_.line(base + read_point()); break;
        case 'H': pen_.line({base.real() + read_number(), current.imag()}); break;
        case 'V': pen_.line({current.real(), base.imag() + read_number()}); break;
        case 'C':
        case 'S': {
            const Point first = kind == 'C' ? base + read_point() : reflected_control('C', 'S');
            control_ = base + read_point();
            pen_.cubic(first, control_, base + read_point());
            break;
        }
        case 'Q':
        case 'T':
            control_ = kind == 'Q' ? base + read_point() : reflected_control('Q', 'T');
            pen_.quadratic(control_, base + read_point());
            break;
        case 'A': {
            const Point radii = read_point();
            const double tilt = read_number() * pi / 180;
            const bool large = read_flag();
            const bool sweep = read_flag();
            pen_.arc(radii, tilt, large, sweep, base + read_point());
            break;
        }
        default: pen_.close();
        }
        previous_kind_ = kind;
    }

    std::string_view rest_;
    Pen pen_;
    Point control_;                     ///< The last control point of the latest Bézier curve.
    std::optional<char> previous_kind_; ///< The latest command, in upper case.
};

} // namespace

std::optional<double> take_listed_number(std::string_view& text) {
    skip_separators(text);
    return take_number(text);
}

PathData parse_path_data(std::string_view text) {
    PathParser parser(text);
    PathData data;
    const auto offset = [&] { return text.size() - parser.remaining(); };
    try {
        parser.run();
    } catch (const PathSyntaxError& error) {
        data.error = PathDataError{.message = error.what(), .offset = offset(), .exceeds_limits = false};
    } catch (const Error& error) {
        data.error = PathDataError{.message = error.what(), .offset = offset(), .exceeds_limits = true};
    }
    data.strokes = parser.finish();
    return data;
}

bool looks_like_path_data(std::string_view text) {
    if (!text.starts_with('M') && !text.starts_with('m')) return false;
    text.remove_prefix(1);
    const auto x = take_listed_number(text);
    const auto y = take_listed_number(text);
    constexpr std::size_t checked_bytes = 200;
    constexpr std::string_view allowed = "MmLlHhVvCcSsQqTtAaZzEe0123456789+-., \t\n";
    return x && y && text.substr(0, checked_bytes).find_first_not_of(allowed) == npos;
}

Drawing read_bare_path(std::string_view text) {
    PathData data = parse_path_data(text);
    if (data.error) throw error_at(line_at(text, data.error->offset), "{}", data.error->message);
    Drawing drawing{.strokes = std::move(data.strokes)};
    drawing.transform(Affine::scaling(1, -1));
    return drawing;
}

} // namespace epi
