#include "formats/svg/path_data.hpp"
#include "base/error.hpp"
#include "base/limits.hpp"
#include "base/text.hpp"
#include "curve/pen.hpp"

namespace epi {
namespace {

/// In the syntax, as against a number or a size beyond the limits.
class PathMistake : public Error {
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
        char command = 0;
        std::size_t count = 0;
        for (skip_separators(rest_); !rest_.empty(); skip_separators(rest_)) {
            if (is_letter(rest_.front())) {
                if (command == 0 && rest_.front() != 'M' && rest_.front() != 'm')
                    throw PathMistake("path data must begin with M");
                if (std::string_view("MmLlHhVvCcSsQqTtAaZz").find(rest_.front()) == std::string_view::npos)
                    unexpected("a path command");
                command = rest_.front();
                rest_.remove_prefix(1);
            } else if (command == 0 || command == 'Z' || command == 'z') {
                unexpected("a path command");
            } else if (command == 'M' || command == 'm') {
                command = command == 'M' ? 'L' : 'l';
            }
            if (++count > limits::points) throw Error("more than the limit of {} points", grouped(limits::points));
            obey(command);
        }
    }
    [[nodiscard]] std::size_t remaining() const { return rest_.size(); }
    std::vector<Stroke> finish() { return pen_.finish(); }

private:
    [[noreturn]] void unexpected(std::string_view wanted) const {
        if (rest_.empty()) throw PathMistake("the path data ends where {} should be", wanted);
        throw PathMistake("the path data has '{}' where {} should be", excerpt(rest_.substr(0, 12)), wanted);
    }
    double number() {
        const auto value = take_listed_number(rest_);
        if (!value) unexpected("a number");
        if (!(std::abs(*value) <= limits::coordinate)) throw Error("the path data has a number that is not finite");
        return *value;
    }
    Point pair() {
        const double x = number();
        return {x, number()};
    }
    bool flag() {
        skip_separators(rest_);
        if (!rest_.starts_with('0') && !rest_.starts_with('1')) unexpected("an arc's 0 or 1");
        const bool set = rest_.front() == '1';
        rest_.remove_prefix(1);
        return set;
    }

    void obey(char command) {
        const bool relative = command >= 'a';
        const char kind = relative ? static_cast<char>(command - 'a' + 'A') : command;
        const Point here = pen_.position();
        const Point base = relative ? here : Point();
        const auto mirrored = [&](char one, char other) {
            return previous_ == one || previous_ == other ? 2.0 * here - control_ : here;
        };
        switch (kind) {
        case 'M': pen_.move(base + pair()); break;
        case 'L': pen_.line(base + pair()); break;
        case 'H': pen_.line({base.real() + number(), here.imag()}); break;
        case 'V': pen_.line({here.real(), base.imag() + number()}); break;
        case 'C':
        case 'S': {
            const Point first = kind == 'C' ? base + pair() : mirrored('C', 'S');
            control_ = base + pair();
            pen_.cubic(first, control_, base + pair());
            break;
        }
        case 'Q':
        case 'T':
            control_ = kind == 'Q' ? base + pair() : mirrored('Q', 'T');
            pen_.quadratic(control_, base + pair());
            break;
        case 'A': {
            const Point radii = pair();
            const double tilt = number() * pi / 180;
            const bool large = flag();
            const bool sweep = flag();
            pen_.arc(radii, tilt, large, sweep, base + pair());
            break;
        }
        default: pen_.close();
        }
        previous_ = kind;
    }

    std::string_view rest_;
    Pen pen_;
    Point control_;
    char previous_ = 0;
};

} // namespace

std::optional<double> take_listed_number(std::string_view& text) {
    skip_separators(text);
    return take_number(text);
}

PathData parse_path_data(std::string_view text) {
    PathParser parser(text);
    PathData data;
    try {
        parser.run();
    } catch (const Error& fault) {
        data.fault = fault.what();
        data.beyond_limits = dynamic_cast<const PathMistake*>(&fault) == nullptr;
        data.fault_offset = text.size() - parser.remaining();
    }
    data.strokes = parser.finish();
    return data;
}

bool looks_like_path_data(std::string_view text) {
    if (!text.starts_with('M') && !text.starts_with('m')) return false;
    text.remove_prefix(1);
    return take_listed_number(text) && take_listed_number(text) &&
           text.substr(0, 200).find_first_not_of("MmLlHhVvCcSsQqTtAaZzEe0123456789+-., \t\n") == std::string_view::npos;
}

Drawing read_bare_path(std::string_view text) {
    PathData data = parse_path_data(text);
    if (!data.fault.empty()) throw error_at(line_at(text, data.fault_offset), "{}", data.fault);
    Drawing drawing{.strokes = std::move(data.strokes)};
    drawing.transform(Affine::scaling(1, -1));
    return drawing;
}

} // namespace epi
