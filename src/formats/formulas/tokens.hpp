// Cuts a formula into numbers, names and symbols, whether it was typed, printed, or written in LaTeX or in code.
#pragma once

#include "base/error.hpp"

#include <set>
#include <span>
#include <string>
#include <string_view>
#include <vector>

namespace epi {

struct FormulaToken {
    enum class Kind { number, name, symbol };

    Kind kind = Kind::symbol;
    std::string text; ///< The plain spelling: "−" is "-", "**" is "^", "π" is "pi", and "Sin" is "sin".
    double value = 0;
    std::size_t position = 0; ///< Counted in characters, from 1.
    bool after_space = false;
    bool starts_line = false;

    [[nodiscard]] bool is(std::string_view symbol) const { return kind == Kind::symbol && text == symbol; }
    [[nodiscard]] bool is_name() const { return kind == Kind::name; }
    [[nodiscard]] bool is_number() const { return kind == Kind::number; }
    [[nodiscard]] bool opens() const { return is("(") || is("[") || is("{"); }
    [[nodiscard]] bool closes() const { return is(")") || is("]") || is("}"); }
};

using FormulaTokens = std::span<const FormulaToken>;
using FormulaNames = std::set<std::string, std::less<>>;

/// Returns the tokens, and after them a symbol with no text. Every word stays whole. Throws Error for a character that
/// has no meaning in a formula.
std::vector<FormulaToken> tokenise_words(std::string_view text);

/// Returns the tokens as tokenise_words() does, but splits a word such as "isint" into "i", "sin" and "t" if all of its
/// parts are built in or are among `defined`.
std::vector<FormulaToken> tokenise_names(std::string_view text, const FormulaNames& defined);

/// True for the names that stand for the variable unless a formula defines them.
bool is_variable_name(std::string_view name);

/// Returns the error for a mistake at a token.
template <class... Args>
Error error_at(const FormulaToken& token, fmt::format_string<Args...> format, Args&&... args) {
    return Error("position {}: {}", token.position, fmt::format(format, std::forward<Args>(args)...));
}

} // namespace epi
