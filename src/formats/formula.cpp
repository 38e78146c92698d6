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

class Expression {
public:
    /// `offset` is where the expression stands in what the user typed.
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
            parser_.Eval();
        } catch (const mu::ParserError& fault) {
            const std::size_t place =
                fault.GetPos() < 0 ? text.size() : std::min(text.size(), static_cast<std::size_t>(fault.GetPos()));
            const std::string& message = fault.GetMsg();
            const std::size_t own_position = std::min(message.find(" found at"), message.find(" at "));
            throw Error("position {}: {}", offset + place + 1, message.substr(0, own_position));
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

} // namespace

Formula parse_formula(std::string_view text, double begin, double end) {
    const std::size_t middle = text.find(';');
    const bool of_time = middle == npos;
    const auto x = std::make_shared<Expression>(of_time ? "t" : text.substr(0, middle), 0, true);
    const std::size_t last = of_time ? npos : text.find(';', middle + 1);
    const auto y = std::make_shared<Expression>(text.substr(0, last).substr(middle + 1), middle + 1, true);
    const auto finite = [](Expression& part, double t, char name) {
        const double value = part(t);
        if (!(std::abs(value) <= limits::coordinate)) throw Error("{}(t) is not finite at t = {}", name, t);
        return value;
    };
    Formula formula{[=](double t) { return Point{finite(*x, t, 'X'), finite(*y, t, 'Y')}; }, begin, end, of_time};
    if (last != npos)
        formula.height = [=, z = std::make_shared<Expression>(text.substr(last + 1), last + 1, true)](double t) {
            return finite(*z, t, 'Z');
        };
    return formula;
}

double evaluate_constant(std::string_view text) {
    if (const auto plain = parse_number(text)) return *plain;
    return Expression(text, 0, false)(0);
}

} // namespace epi
