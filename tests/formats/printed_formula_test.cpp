// Tests the formulas of books, calculators and programming languages.

#include "formats/formula.hpp"
#include "support/testing.hpp"

#include <cmath>
#include <functional>

namespace epi::test {
namespace {

void expect_curve(const std::vector<const char*>& texts, const std::function<Point(double)>& curve) {
    for (const char* text : texts) {
        INFO(text);
        const Formula formula = parse_formula(text, -pi, pi);
        CHECK(!formula.is_function_of_time);
        for (const double t : {-2.0, 0.0, 0.7}) CHECK(length(formula.at(t) - curve(t)) < 1e-12);
    }
}

TEST_CASE("A parametric curve is read however it is printed") {
    expect_curve({"16sin(t)^3; 13cos t - 5cos(2t)", "16*sin(t)^3;\n13*cos(t)\n-5*cos(2*t)",
                  "x = 16 sin^3(t); y = 13 cos t − 5 cos 2t", "y=13cost-5cos2t, x=16sin³t",
                  "x(t) = 16·sin³ t\ny(t) = 13 cos t – 5 cos 2t", "x(u) = 16sin^3u y(u) = 13cos u - 5cos(2u)",
                  "(16sin(t)**3, 13cos(t) - 5cos(2t))", "r(t) = <16 pow(sin t, 3), 13cos t - 5cos 2*t>",
                  "(x, y) = [16sin^3θ; 13cosθ - 5cos2θ]", "{16 Sin[t]^3, 13 Cos[t] - 5 Cos[2 t]}",
                  "x = 16*np.sin(t).^3; y = 13*Math.cos(t) - 5*math.cos(2*t);",
                  R"(\left(16\sin^{3}t,\ 13\cos\left(t\right)-\frac{10}{2}\cdot\operatorname{cos}2t\right))",
                  "a = 4; x = a^2 sin^3 t and y = b cos t - 5cos 2t, where b = 13",
                  "s(t) = sin t; x = 16s(t)^3; y = 13re(e^(it)) - 5cos 2t"},
                 [](double t) { return Point(16 * std::pow(std::sin(t), 3), 13 * std::cos(t) - 5 * std::cos(2 * t)); });
    expect_curve({"x = y^2"}, [](double t) { return Point(t * t, t); });
    CHECK(parse_formula("z = 2t; x = cos t; y = sin t", 0, 1).height(0.5) == 1);
}

TEST_CASE("Polar and complex formulas are curves") {
    expect_curve({"r = 1 + cos(3*theta)", "r(θ) = 1 + cos 3θ", "ρ = 1 + cos3φ", "r=1+cos(3t)", "k = 3, r = 1 + cos kθ",
                  "r = 1 + cos 3t; θ = t", "r = 1 + cos 3t; x = r cos t; y = r sin t", "(1 + cos 3t)(cos t + isint)"},
                 [](double t) { return (1 + std::cos(3 * t)) * std::polar(1.0, t); });
    expect_curve({"z = e^(it) + 0.3e^(-4it)", "e^it + .3e^-4it", "z(t) = exp(1j*t) + 0.3*np.exp(-4j*t)",
                  "f(θ) = e^{iθ} + 3/10 e^{−4iθ}", "Exp[I t] + 0.3 conj(E^(I t))^4", "eⁱᵗ + 0.3/e^(4 i t)"},
                 [](double t) { return std::polar(1.0, t) + std::polar(0.3, -4 * t); });
}

TEST_CASE("One real expression is a function of time") {
    const double t = 0.7;
    const auto [text, value] = GENERATE_COPY(table<const char*, double>({
        {"y = x^2 - 2x", t * t - 2 * t},
        {"f(x) = |x - 1|√2", 0.3 * std::sqrt(2)},
        {"x(t) = sin t + sin 3t/3", std::sin(t) + std::sin(3 * t) / 3},
        {"cos 2 π t sin t", std::cos(tau * t) * std::sin(t)},
        {"cos t(1 - cos t)", std::cos(t) * (1 - std::cos(t))},
        {"sin t^2 + sin^-1 t", std::sin(t * t) + std::asin(t)},
        {"1/2t + 2e^t + 2e-1", t / 2 + 2 * std::exp(t) + 0.2},
        {"e^-t cos t", std::exp(-t) * std::cos(t)},
        {"t=2?1:0", 0},
        {"t=0.7?1:0", 1},
        {"x = 0 ? 1 : sin(x)/x", std::sin(t) / t},
    }));
    INFO(text);
    const Formula formula = parse_formula(text, -pi, pi);
    CHECK(formula.is_function_of_time);
    CHECK(length(formula.at(t) - Point(t, value)) < 1e-12);
}

TEST_CASE("Operators bind in the usual order") {
    const auto [text, value] = GENERATE(table<const char*, double>({
        {"-2^2", -4},
        {"2^3^2", 512},
        {"2^-1^2", 0.5},
        {"2^-2*3", 0.75},
        {"8/2/2*-3", -6},
        {"1==2<3", 1},
        {"3<2<1", 1},
        {"1||0&&0", 1},
        {"1+1&&0", 0},
        {"1?2:0?3:4", 2},
        {"1?0?5:6:7", 6},
        {"1?2:3+4", 2},
        {"log(e)+ln(_e)", 2},
        {"rint(-2.5)", -2},
        {"sum(1,2,3)+avg(1,2)", 7.5},
        {"min(3)+max(1?2:3,0)", 5},
        {"mod(-1,3)", 2},
        {"1.e1+.5", 10.5},
        {"log2(8)+log10(100)", 5},
        {"atan2(0,-1)/_pi", 1},
        {"sqrt(4)^3", 8},
        {"2pi/tau", 1},
    }));
    INFO(text);
    CHECK(evaluate_constant(text) == Approx(value));
}

TEST_CASE("A formula may give its own range") {
    const Formula formula = parse_formula(GENERATE("x = t cos t, y = t sin t, 0 ≤ t ≤ 6π", "r = θ for θ ∈ [0, 6π)",
                                                   R"(\left(t\cos t,t\sin t\right)\left\{0<t<6\pi\right\})"),
                                          -pi, pi);
    CHECK(formula.begin == 0);
    CHECK(formula.end == 6 * pi);
    CHECK(length(formula.at(2) - std::polar(2.0, 2.0)) < 1e-12);
    CHECK(parse_formula("t; 0<t<1", -pi, pi).at(-1) == Point(-1, 1));
}

TEST_CASE("A mistake or a double meaning gets its place and a fix") {
    const auto [text, message] = GENERATE(table<std::string, std::string>({
        {"π − sine(t)", "position 5: 'sine' is not known; did you mean sin?"},
        {"r = a cos θ", "position 5: 'a' is not known; the variable is t, and a constant needs a value"},
        {"cos(t; sin(t)", "position 4: this '(' is never closed"},
        {"x^2 + y^2 = 1", "position 11: this '=' defines no coordinate"},
        {"t=2", "compare with =="},
        {"t2", "position 2: an operator is missing; write *2 to multiply, or ^2"},
        {"t/2π", "position 2: it is not clear whether this divides by pi"},
        {"2^3t", "it is not clear whether t is in the exponent"},
        {"sin π/2 + t", "write sin(a/b) or sin(a)/b"},
        {"sin2(t)", "write sin^2(...)"},
        {"a = 2; acos t", "write a*cos or arccos"},
        {"(0,5cos t, sin t)", "position 3: a comma is out of place"},
        {"cos t i + sin t j", "write a vector as a pair"},
        {"e^(it); t", "position 1: a coordinate must be real"},
        {"floor(it)", "floor needs real numbers"},
        {"x = cos t; sin t", "only one coordinate has a name"},
        {"y = t; y = 2t", "position 8: y is defined twice"},
        {"x = y; y = x", "defined in terms of itself"},
        {"t; t; t; t", "position 10: a curve has at most three"},
        {"sin 30°", "radians"},
        {std::string(300, '(') + "t" + std::string(300, ')'), "256 levels"},
    }));
    expect_in(failure_of([&formula = text] { parse_formula(formula, 0, 1); }), message);
    expect_in(failure_of([] { evaluate_constant("2t"); }), "constant");
    expect_in(failure_of([] { model_of(scene_of("formula:1; 2")); }), "stays at one point");
}

} // namespace

} // namespace epi::test
