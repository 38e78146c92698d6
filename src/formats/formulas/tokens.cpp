// The text is first respelt in ASCII, and each new character remembers its place in the original. The tokens are then
// cut from that plain text.

#include "formats/formulas/tokens.hpp"

#include "base/text.hpp"
#include "formats/formulas/operations.hpp"

#include <algorithm>
#include <array>
#include <cmath>

namespace epi {
namespace {

using Respelling = std::pair<std::string_view, std::string_view>;

/// A backslash separates two names, and is no space. Longer spellings come before their own beginnings.
// clang-format off
constexpr auto respellings = std::to_array<Respelling>({
    // Printed signs.
    {"−", "-"}, {"–", "-"}, {"‐", "-"}, {"×", "*"}, {"·", "*"}, {"⋅", "*"}, {"∙", "*"}, {"∗", "*"}, {"÷", "/"},
    {"⁄", "/"}, {"∕", "/"}, {"≤", "<="}, {"≥", ">="}, {"≠", "!="}, {"⟨", "("}, {"⟩", ")"}, {"∈", " in "},
    {"√", "\\sqrt\\"}, {"∛", "\\cbrt\\"}, {"½", "(1/2)"}, {"⅓", "(1/3)"}, {"⅔", "(2/3)"}, {"¼", "(1/4)"},
    {"¾", "(3/4)"},
    // Letters.
    {"π", "\\pi\\"}, {"𝜋", "\\pi\\"}, {"τ", "\\tau\\"}, {"θ", "\\theta\\"}, {"ϑ", "\\theta\\"}, {"𝜃", "\\theta\\"},
    {"Θ", "\\theta\\"}, {"φ", "\\phi\\"}, {"ϕ", "\\phi\\"}, {"ρ", "\\rho\\"}, {"α", "\\alpha\\"}, {"β", "\\beta\\"},
    {"γ", "\\gamma\\"}, {"δ", "\\delta\\"}, {"ω", "\\omega\\"}, {"ℯ", "e"}, {"𝑒", "e"}, {"ⅈ", "i"}, {"ί", "i"},
    {"𝑖", "i"}, {"𝑡", "t"}, {"𝑟", "r"}, {"𝑥", "x"}, {"𝑦", "y"}, {"𝑧", "z"},
    // No-break and thin spaces, and the invisible marks that come with a formula copied from a web page.
    {"\u00A0", " "}, {"\u2009", " "}, {"\u202F", " "}, {"\u200B", ""}, {"\u2061", ""}, {"\u2062", "\\"},
    // LaTeX.
    {"\\left", ""}, {"\\right", ""}, {"\\cdot", "*"}, {"\\times", "*"}, {"\\leq", "<="}, {"\\le", "<="},
    {"\\geq", ">="}, {"\\ge", ">="}, {"\\varphi", "\\phi"}, {"\\dfrac", "\\frac"}, {"\\tfrac", "\\frac"},
    {"\\quad", " "}, {"\\,", " "}, {"\\;", " "}, {"\\!", ""}, {"$", ""},
    // Python, JavaScript and MATLAB.
    {"**", "^"}, {".^", "^"}, {".*", "*"}, {"./", "/"}, {"numpy.", "\\"}, {"np.", "\\"}, {"cmath.", "\\"},
    {"math.", "\\"}, {"Math.", "\\"},
});

constexpr auto superscripts = std::to_array<Respelling>({
    {"⁰", "0"}, {"¹", "1"}, {"²", "2"}, {"³", "3"}, {"⁴", "4"}, {"⁵", "5"}, {"⁶", "6"}, {"⁷", "7"}, {"⁸", "8"},
    {"⁹", "9"}, {"⁻", "-"}, {"⁺", "+"}, {"ⁱ", "i"}, {"ᵗ", "t"}, {"ˣ", "x"}, {"ᶿ", "\\theta\\"},
});
// clang-format on

constexpr auto variable_names = std::to_array<std::string_view>({"t", "theta", "x", "phi"});
constexpr auto constant_names = std::to_array<std::string_view>({"pi", "tau", "e", "i", "j", "_pi", "_e"});

/// A formula in ASCII, with the position that each character had in what the user typed.
struct PlainFormula {
    std::string text;
    std::vector<std::size_t> positions; ///< It has one more, for the end.

    void append(std::string_view plain, std::size_t position) {
        text += plain;
        positions.resize(text.size(), position);
    }
};

const Respelling* find_respelling(std::span<const Respelling> table, std::string_view text) {
    const auto found = std::ranges::find_if(table, [&](const Respelling& row) { return text.starts_with(row.first); });
    return found == table.end() ? nullptr : &*found;
}

bool starts_character(char byte) {
    return (static_cast<unsigned char>(byte) & 0xC0U) != 0x80;
}

[[noreturn]] void refuse_character(std::string_view rest, std::size_t position) {
    const auto* const next = std::find_if(rest.begin() + 1, rest.end(), starts_character);
    const std::string_view character(rest.begin(), next);
    std::string_view advice;
    if (character == "°") advice = "; angles are in radians, so multiply by pi/180";
    if (character == "%") advice = "; write mod(a, b)";
    if (character == "±") advice = "; draw one sign at a time";
    if (character == "&") advice = "; write && for \"and\"";
    throw Error("position {}: '{}' has no meaning in a formula{}", position,
                is_utf8(character) ? excerpt(character) : "?", advice);
}

/// Returns what is in the braces if `rest` begins with a LaTeX command that only sets a name's font.
std::optional<Respelling> latex_name_at(std::string_view rest) {
    for (const std::string_view command : {"\\operatorname{", "\\mathrm{", "\\text{"}) {
        const std::size_t end = rest.starts_with(command) ? rest.find('}') : npos;
        if (end == npos) continue;
        const std::string_view name = rest.substr(command.size(), end - command.size());
        if (std::ranges::all_of(name, [](char c) { return is_letter(c) || c == ' '; }))
            return Respelling{rest.substr(0, end + 1), name};
    }
    return std::nullopt;
}

/// Returns the start of `rest`, and its plain spelling.
Respelling respell_next(std::string_view rest, std::size_t position) {
    if (const auto name = latex_name_at(rest)) return *name;
    if (const Respelling* const known = find_respelling(respellings, rest)) return *known;
    constexpr std::string_view signs = "+-*/^()[]{}<>=!?:,;|&._\\";
    const char c = rest.front();
    if (!is_letter(c) && !is_digit(c) && !is_space(c) && signs.find(c) == npos) refuse_character(rest, position);
    return {rest.substr(0, 1), rest.substr(0, 1)};
}

PlainFormula respell(std::string_view rest) {
    PlainFormula plain;
    std::size_t position = 1;
    bool in_superscript = false;
    while (!rest.empty()) {
        const Respelling* const raised = find_respelling(superscripts, rest);
        if (in_superscript != (raised != nullptr)) plain.append(in_superscript ? ")" : "^(", position);
        in_superscript = raised != nullptr;
        const auto [original, spelling] = in_superscript ? *raised : respell_next(rest, position);
        plain.append(spelling, position);
        position += static_cast<std::size_t>(std::ranges::count_if(original, starts_character));
        rest.remove_prefix(original.size());
    }
    if (in_superscript) plain.append(")", position);
    plain.positions.push_back(position);
    return plain;
}

bool is_name_letter(char c) {
    return is_letter(c) || c == '_';
}

/// Returns the longest name that `word` begins with, or "". Built-in names may have capitals.
std::string longest_name(std::string_view word, const FormulaNames& defined) {
    constexpr std::size_t max_name_length = 32;
    for (std::size_t size = std::min(word.size(), max_name_length); size > 0; --size) {
        if (defined.contains(word.substr(0, size))) return std::string(word.substr(0, size));
        std::string name = lower(word.substr(0, size));
        // A capital T is usually a period, and not the variable.
        const bool is_variable = is_variable_name(name) && word.front() != 'T';
        // The names "re" and "im" are too easily found within a misspelt word.
        const bool is_function =
            find_function(name) != nullptr && (size == word.size() || (name != "re" && name != "im"));
        if (is_variable || is_function || std::ranges::count(constant_names, name) > 0) return name;
    }
    return {};
}

/// Returns the names that `word` begins with, up to a digit or its end. Returns none if a part is unknown.
std::vector<std::string> split_into_names(std::string_view word, const FormulaNames& defined) {
    std::vector<std::string> names;
    while (!word.empty() && is_name_letter(word.front())) {
        std::string name = longest_name(word, defined);
        // "sine" is a misspelling, and not sin(e).
        const bool ends_function = name == "e" && !names.empty() && find_function(names.back()) != nullptr;
        if (name.empty() || ends_function) return {};
        word.remove_prefix(name.size());
        names.push_back(std::move(name));
    }
    return names;
}

class FormulaScanner {
public:
    /// Words stay whole if `defined` is null.
    FormulaScanner(std::string_view text, const FormulaNames* defined) : plain_(respell(text)), defined_(defined) {}

    std::vector<FormulaToken> run() {
        while (offset_ < plain_.text.size()) {
            const std::string_view rest = std::string_view(plain_.text).substr(offset_);
            const char c = rest.front();
            if (is_space(c) || c == '\\') {
                after_space_ = after_space_ || c != '\\';
                starts_line_ = starts_line_ || c == '\n';
                ++offset_;
            } else if (is_digit(c) || (c == '.' && rest.size() > 1 && is_digit(rest[1]))) {
                scan_number(rest);
            } else if (is_name_letter(c)) {
                scan_word(rest);
            } else {
                scan_symbol(rest);
            }
        }
        add(FormulaToken::Kind::symbol, "");
        return std::move(tokens_);
    }

private:
    FormulaToken& add(FormulaToken::Kind kind, std::string_view text) {
        tokens_.push_back({.kind = kind,
                           .text = std::string(text),
                           .position = plain_.positions[offset_],
                           .after_space = std::exchange(after_space_, false),
                           .starts_line = std::exchange(starts_line_, false)});
        offset_ += text.size();
        return tokens_.back();
    }

    void scan_number(std::string_view rest) {
        std::string_view after = rest;
        const double value = take_number(after).value_or(0);
        FormulaToken& token = add(FormulaToken::Kind::number, rest.substr(0, rest.size() - after.size()));
        token.value = value;
        if (!std::isfinite(value)) throw error_at(token, "{} is too large a number", excerpt(token.text));
    }

    void scan_word(std::string_view rest) {
        const auto continues_word = [](char c) { return is_name_letter(c) || is_digit(c); };
        const std::string_view word(rest.begin(), std::ranges::find_if_not(rest, continues_word));
        const auto names = defined_ != nullptr ? split_into_names(word, *defined_) : std::vector<std::string>();
        for (const std::string& name : names) add(FormulaToken::Kind::name, name);
        if (names.empty()) add(FormulaToken::Kind::name, word);
    }

    void scan_symbol(std::string_view rest) {
        constexpr auto pairs = std::to_array<std::string_view>({"<=", ">=", "==", "!=", "&&", "||"});
        const bool is_pair = std::ranges::count(pairs, rest.substr(0, 2)) > 0;
        if (!is_pair && rest.find_first_of("!&.") == 0) refuse_character(rest, plain_.positions[offset_]);
        add(FormulaToken::Kind::symbol, rest.substr(0, is_pair ? 2 : 1));
    }

    PlainFormula plain_;
    const FormulaNames* defined_;
    std::vector<FormulaToken> tokens_;
    std::size_t offset_ = 0;
    bool after_space_ = false;
    bool starts_line_ = false;
};

} // namespace

std::vector<FormulaToken> tokenise_words(std::string_view text) {
    return FormulaScanner(text, nullptr).run();
}

std::vector<FormulaToken> tokenise_names(std::string_view text, const FormulaNames& defined) {
    return FormulaScanner(text, &defined).run();
}

bool is_variable_name(std::string_view name) {
    return std::ranges::count(variable_names, name) > 0;
}

} // namespace epi
