// This is a recursive descent parser. From the loosest to the tightest, the levels are: a ? b : c, ||, &&, comparisons,
// sums, products, signs and powers. Values that stand side by side are multiplied. Where readers of a printed formula
// would disagree on what it means, as for t/2pi, the parser asks for brackets and does not guess.

#include "formats/formulas/expression.hpp"

#include "base/text.hpp"

#include <algorithm>
#include <array>

namespace epi {
namespace {

class ExpressionParser {
public:
    ExpressionParser(FormulaTokens tokens, FormulaScope& scope)
        : next_(tokens.data()), end_(tokens.data() + tokens.size()), scope_(scope), calculation_(scope.calculation()) {}

    FormulaValue parse_all() {
        check_equals_signs();
        const FormulaValue value = parse_choice();
        if (next_ != end_) refuse_next();
        return value;
    }

private:
    [[nodiscard]] bool next_is(std::string_view symbol) const { return next_ != end_ && next_->is(symbol); }
    [[nodiscard]] bool next_is_number() const { return next_ != end_ && next_->is_number(); }
    [[nodiscard]] bool next_opens() const { return next_ != end_ && next_->opens(); }
    [[nodiscard]] bool next_is_function() const {
        return next_ != end_ && next_->is_name() && find_function(next_->text) != nullptr;
    }
    /// True if the variable or a named value comes next.
    [[nodiscard]] bool next_is_plain_name() const { return next_ != end_ && next_->is_name() && !next_is_function(); }
    /// True for the t of "2t".
    [[nodiscard]] bool next_is_attached_name() const { return next_is_plain_name() && !next_->after_space; }
    [[nodiscard]] bool next_starts_factor() const {
        return next_ != end_ && (next_->is_name() || next_->opens() || (next_->is("|") && !in_bars_));
    }
    const FormulaToken& take() { return *next_++; }
    bool skip(std::string_view symbol) {
        if (!next_is(symbol)) return false;
        ++next_;
        return true;
    }

    /// A single "=" compares, but only in the condition of a choice.
    void check_equals_signs() const {
        const FormulaToken* stray = nullptr;
        for (const FormulaToken& token : FormulaTokens(next_, end_)) {
            if (token.is("=") && stray == nullptr) stray = &token;
            if (token.is("?")) stray = nullptr;
        }
        if (stray != nullptr)
            throw error_at(*stray, "this '=' defines no coordinate; solve for y or r, write \"x = ...; y = ...\", or "
                                   "compare with ==");
    }

    [[noreturn]] void refuse_next() const {
        const FormulaToken& token = *next_;
        if (next_is_number())
            throw error_at(token, "an operator is missing; write *{0} to multiply, or ^{0} for a power",
                           excerpt(token.text));
        if (next_is(",")) throw error_at(token, "a comma is out of place; decimals take a point");
        if (next_is(":")) throw error_at(token, "':' has no '?' before it; write a choice as t < 0 ? a : b");
        if (next_ == end_) throw error_at(token, "a bracket or a bar is never closed; add it here");
        throw error_at(token, "'{}' is out of place; remove it", excerpt(token.text));
    }

    FormulaValue apply(const Operation& operation, const FormulaToken& token, FormulaValue first, FormulaValue second) {
        if ((first.is_complex || second.is_complex) && operation.complex == nullptr)
            throw error_at(token, "{} needs real numbers; take re(), im() or abs() first", operation.name);
        return calculation_.apply(operation, first, second);
    }

    FormulaValue combine(std::string_view symbol, FormulaValue first, FormulaValue second) {
        return calculation_.apply(binary_operator(symbol), first, second);
    }

    /// A long chain of choices is a loop, so it does not count as nesting.
    FormulaValue parse_choice() {
        std::vector<std::pair<FormulaValue, FormulaValue>> cases;
        FormulaValue value = parse_binary(0);
        while (next_is("?")) {
            const FormulaScope::Nested nested(scope_, take());
            cases.emplace_back(value, parse_choice());
            if (!skip(":")) throw error_at(*next_, "':' is missing; write a choice as t < 0 ? a : b");
            value = parse_binary(0);
        }
        for (; !cases.empty(); cases.pop_back())
            value = calculation_.choose(cases.back().first, cases.back().second, value);
        return value;
    }

    /// Returns how tightly the next token binds, if it is an operator that is looser than a product. Otherwise -1.
    [[nodiscard]] int next_precedence() const {
        if (next_is("||")) return 0;
        if (next_is("&&")) return 1;
        for (const std::string_view comparison : {"<", ">", "<=", ">=", "==", "!=", "="})
            if (next_is(comparison)) return 2;
        return next_is("+") || next_is("-") ? 3 : -1;
    }

    FormulaValue parse_binary(int lowest_precedence) {
        FormulaValue value = parse_product();
        while (next_precedence() >= lowest_precedence) {
            const int precedence = next_precedence();
            const FormulaToken& sign = take();
            value = apply(binary_operator(sign.text), sign, value, parse_binary(precedence + 1));
        }
        return value;
    }

    FormulaValue parse_product() {
        FormulaValue value = parse_signed();
        while (true) {
            if (skip("*"))
                value = combine("*", value, parse_signed());
            else if (next_is("/"))
                value = combine("/", value, parse_divisor());
            else if (next_starts_factor())
                value = combine("*", value, parse_power());
            else
                return value;
        }
    }

    /// A fraction of two numbers is a coefficient, as in 1/2t. But t/2pi has two readings.
    FormulaValue parse_divisor() {
        const bool after_number = (next_ - 1)->is_number();
        const FormulaToken& slash = take();
        const bool is_fraction = after_number && next_is_number();
        const FormulaValue divisor = parse_signed();
        if (!is_fraction && next_is_attached_name() && !(next_ - 1)->closes())
            throw error_at(slash, "it is not clear whether this divides by {0} too; write a/(b {0}) or (a/b) {0}",
                           excerpt(next_->text));
        return divisor;
    }

    FormulaValue parse_signed() {
        bool is_negative = false;
        while (next_is("-") || next_is("+")) is_negative = is_negative != take().is("-");
        const FormulaValue value = parse_power();
        return is_negative ? calculation_.apply(negation(), value) : value;
    }

    FormulaValue parse_power() {
        const FormulaScope::Nested nested(scope_, *next_);
        const bool is_exponential = next_is_plain_name() && next_->text == "e";
        const FormulaValue base = parse_value();
        if (!next_is("^")) return base;
        const FormulaToken& caret = take();
        const bool is_bracketed = next_opens();
        FormulaValue exponent = parse_signed();
        const auto continues_exponent = [&] {
            const bool is_bare_i = is_exponential && exponent.is_complex && !exponent.varies;
            return next_is_attached_name() || (is_bare_i && (next_opens() || next_is_plain_name()));
        };
        while (!is_bracketed && continues_exponent()) {
            // "e^2it" is a common way to type an exponential, but "t^2x" may well be a product.
            if (!is_exponential)
                throw error_at(caret, "it is not clear whether {0} is in the exponent; write a^(b {0}) or a^b * {0}",
                               excerpt(next_->text));
            exponent = combine("*", exponent, parse_power());
        }
        return combine("^", base, exponent);
    }

    FormulaValue parse_value() {
        if (next_is_number()) return calculation_.constant(take().value);
        if (next_is_function()) return parse_call();
        if (next_is_plain_name()) return parse_name();
        if (next_opens()) return parse_single_bracket();
        if (next_is("|")) return parse_bars();
        throw error_at(*next_, "an expression is missing; add a number, t or a function here");
    }

    /// A name that was defined as "r(t) =" may be used as "r(t)".
    FormulaValue parse_name() {
        const FormulaToken& name = take();
        const FormulaValue value = scope_.value_of(name);
        const FormulaStatement* const definition = scope_.definition(name.text);
        if (definition == nullptr || !next_opens() || next_->after_space) return value;
        const bool is_of_variable = end_ - next_ > 2 && next_[1].text == scope_.variable() && next_[2].closes();
        if (is_of_variable && (value.varies || !definition->parameter.empty())) {
            next_ += 3;
        } else if (!definition->parameter.empty()) {
            throw error_at(name, "{0} can only be used as {0}({1}); write it out for another argument",
                           excerpt(name.text), excerpt(definition->parameter));
        }
        return value;
    }

    /// Returns the values between the next bracket and its partner. There is exactly one, unless `is_list`.
    std::vector<FormulaValue> parse_bracket(bool is_list) {
        ++next_;
        const bool was_in_bars = std::exchange(in_bars_, false);
        std::vector<FormulaValue> values{parse_choice()};
        while (is_list && skip(",")) values.push_back(parse_choice());
        if (next_ == end_ || !next_->closes()) refuse_next();
        ++next_;
        in_bars_ = was_in_bars;
        return values;
    }

    FormulaValue parse_single_bracket() { return parse_bracket(false).front(); }

    FormulaValue parse_bars() {
        ++next_;
        const bool was_in_bars = std::exchange(in_bars_, true);
        const FormulaValue value = parse_choice();
        if (!skip("|")) refuse_next();
        in_bars_ = was_in_bars;
        return calculation_.apply(*find_function("abs"), value);
    }

    /// Refuses the names of functions that a printed formula may have meant otherwise.
    void check_function_name(const FormulaToken& name) const {
        const std::string_view rest = std::string_view(name.text).substr(1);
        if (name.text.starts_with('a') && find_function(rest) != nullptr && scope_.definition("a") != nullptr)
            throw error_at(name, "{} has two readings here; write a*{} or arc{}", name.text, rest, rest);
        // A superscript becomes a plain digit when it is copied from a page.
        const bool may_be_power = end_ - next_ > 1 && next_->is_number() && !next_->after_space && next_[1].opens();
        if (may_be_power)
            throw error_at(*next_, "{0}{1}(...) has two readings; write {0}^{1}(...) or {0}({1}*(...))", name.text,
                           excerpt(next_->text));
        if (name.text == "sqrt" && next_is("[") && (next_ + 2) < end_ && next_[1].is_number() && next_[3].is("{"))
            throw error_at(name, "write this root as a power, such as t^(1/3)");
    }

    /// Parses the 3 of "sin^3 t".
    FormulaValue parse_function_exponent() {
        if (next_opens()) return parse_single_bracket();
        const bool is_negative = skip("-");
        const FormulaValue value = parse_value();
        return is_negative ? calculation_.apply(negation(), value) : value;
    }

    FormulaValue parse_call() {
        const FormulaToken& name = take();
        const Operation& function = *find_function(name.text);
        check_function_name(name);
        if (!skip("^")) return call(function, name);
        const FormulaValue exponent = parse_function_exponent();
        if (exponent.varies || calculation_[exponent] != Point(-1)) return combine("^", call(function, name), exponent);
        const Operation* const inverse = find_function("a" + name.text);
        if (inverse == nullptr)
            throw error_at(name, "the inverse of {0} is not known; for its reciprocal, write 1/{0}", name.text);
        return call(*inverse, name);
    }

    FormulaValue call(const Operation& function, const FormulaToken& name) {
        std::vector<FormulaValue> arguments =
            next_opens() ? parse_bracket(true) : std::vector{parse_bare_argument(name)};
        if (function.name == "frac" && next_is("{")) arguments.push_back(parse_single_bracket());
        const auto count = static_cast<int>(arguments.size());
        if (function.arguments == 1 && count > 1)
            throw error_at(name, "{} takes one argument; decimals take a point", name.text);
        if (function.arguments == 2 && count != 2)
            throw error_at(name, "{0} takes two arguments, as in {0}(a, b)", name.text);
        FormulaValue value = arguments.front();
        if (function.arguments == 1) return apply(function, name, value, value);
        for (const FormulaValue argument : std::span(arguments).subspan(1))
            value = apply(function, name, value, argument);
        return function.name == "avg" ? combine("/", value, calculation_.constant(count)) : value;
    }

    /// An argument without brackets runs up to the variable, and then takes only the names that are attached to it.
    /// So "cos 2 pi t sin t" has two factors, and "sin 3t/3" is a third of a sine. A root takes only one value.
    FormulaValue parse_bare_argument(const FormulaToken& name) {
        FormulaValue value = parse_signed();
        if (name.text == "sqrt" || name.text == "cbrt") {
            if (next_is_attached_name())
                throw error_at(name, "it is not clear whether {0} is under the root; write {1}(a {0}) or {1}(a) {0}",
                               excerpt(next_->text), name.text);
            return value;
        }
        while (true) {
            if (!value.varies && next_is("*") && continues_argument(next_ + 1)) ++next_;
            const bool follows_star = (next_ - 1)->is("*");
            const bool continues = value.varies ? next_is_attached_name() && next_->text != "e"
                                                : follows_star || next_is_plain_name() || next_opens();
            if (!continues) break;
            value = combine("*", value, parse_power());
        }
        if (!value.varies && next_is("/"))
            throw error_at(*next_, "it is not clear what is divided; write {0}(a/b) or {0}(a)/b", name.text);
        return value;
    }

    [[nodiscard]] bool continues_argument(const FormulaToken* token) const {
        if (token == end_) return false;
        return token->is_number() || token->opens() || (token->is_name() && find_function(token->text) == nullptr);
    }

    const FormulaToken* next_;
    const FormulaToken* end_; ///< This is the token that ended the expression, so errors can give its position.
    FormulaScope& scope_;
    Calculation& calculation_;
    bool in_bars_ = false; ///< True if the next "|" closes an absolute value.
};

} // namespace

FormulaValue parse_expression(FormulaTokens tokens, FormulaScope& scope) {
    return ExpressionParser(tokens, scope).parse_all();
}

} // namespace epi
