#include "formats/formula.hpp"
#include "base/error.hpp"
#include "base/limits.hpp"
#include "base/text.hpp"

#include <muParser.h>

#include <algorithm>
#include <cmath>
#include <memory>

namespace epi {
namespace {

/// One parsed expression. It cannot be copied, because the parser holds the address of `t_`.
class Expression {
public:
    /// `offset` is where the expression starts in all that the user typed. Errors count their positions from there.
    Expression(std::string_view text, std::size_t offset, bool has_variable) {
        if (trim(text).empty()) throw Error("position {}: an expression is missing", offset + 1);
        try {
            parser_.DefineConst("pi", pi);
            parser_.DefineConst("tau", tau);
            parser_.DefineConst("e", std::numbers::e);
            parser_.DefineFun("floor", +[](double x) { return std::floor(x); });
            parser_.DefineFun("mod", +[](double x, double y) { return x - y * std::floor(x / y); });
            if (has_variable) parser_.DefineVar("t", &t_);
            parser_.SetExpr(std::string(text));
            parser_.Eval(); // muParser finds mistakes only at the first evaluation.
        } catch (const mu::ParserError& error) {
            const std::size_t position =
                error.GetPos() < 0 ? text.size() : std::min(text.size(), static_cast<std::size_t>(error.GetPos()));
            const std::string& message = error.GetMsg();
            // muParser's message ends with a position too, but that one ignores `offset`.
            const std::size_t reason_end = std::min(message.find(" found at"), message.find(" at "));
            throw Error("position {}: {}", offset + position + 1, message.substr(0, reason_end));
        }
        if (parser_.GetNumResults() != 1)
            throw Error("position {}: a comma is out of place; decimals take a point", offset + text.find(',') + 1);
    }
    Expression(const Expression&) = delete;
    Expression& operator=(const Expression&) = delete;
    ~Expression() = default;

    double operator()(double t) {
        t_ = t;
        return parser_.Eval();
    }

private:
    double t_ = 0;
    mu::Parser parser_;
};

/// Returns the expression in t that stands in `text` from `start` to `end`. `end` may be npos.
std::shared_ptr<Expression> parse_coordinate(std::string_view text, std::size_t start, std::size_t end) {
    return std::make_shared<Expression>(text.substr(start, end - start), start, true);
}

/// Throws an Error that calls the expression `name` if its value is not finite.
double evaluate_coordinate(Expression& expression, double t, char name) {
    const double value = expression(t);
    if (!(std::abs(value) <= limits::coordinate)) throw Error("{}(t) is not finite at t = {}", name, t);
    return value;
}

} // namespace

Formula parse_formula(std::string_view text, double begin, double end) {
    const std::size_t x_end = text.find(';');
    // A lone expression is y, and x is then t itself.
    const bool is_function_of_time = x_end == npos;
    const std::size_t y_start = is_function_of_time ? 0 : x_end + 1;
    const std::size_t y_end = text.find(';', y_start);
    const auto x = parse_coordinate(is_function_of_time ? "t" : text, 0, x_end);
    const auto y = parse_coordinate(text, y_start, y_end);
    const auto point_at = [x, y](double t) {
        return Point{evaluate_coordinate(*x, t, 'X'), evaluate_coordinate(*y, t, 'Y')};
    };
    Formula formula{.at = point_at, .begin = begin, .end = end, .is_function_of_time = is_function_of_time};
    if (y_end != npos) {
        const auto z = parse_coordinate(text, y_end + 1, npos);
        formula.height = [z](double t) { return evaluate_coordinate(*z, t, 'Z'); };
    }
    return formula;
}

double evaluate_constant(std::string_view text) {
    if (const auto plain = parse_number(text)) return *plain;
    Expression constant(text, 0, false);
    return constant(0);
}

} // namespace epi
