#include "formats/formulas/statements.hpp"

#include "base/text.hpp"
#include "formats/formulas/operations.hpp"

#include <algorithm>

namespace epi {
namespace {

constexpr std::size_t max_formula_statements = 256;

bool is_joining_word(const FormulaToken& token) {
    return token.is_name() &&
           (token.text == "and" || token.text == "for" || token.text == "where" || token.text == "with");
}

bool is_less_than(const FormulaToken& token) {
    return token.is("<") || token.is("<=");
}

/// Returns the number of tokens in a leading "x =" or "x(t) =", or 0. The variable t is never defined.
std::size_t heading_size(FormulaTokens tokens) {
    if (tokens.size() < 2 || !tokens[0].is_name() || tokens[0].text == "t") return 0;
    if (find_function(lower(tokens[0].text)) != nullptr) return 0;
    if (tokens[1].is("=")) return 2;
    constexpr std::size_t with_parameter = 5;
    const bool has_parameter = tokens.size() >= with_parameter && tokens[1].opens() && tokens[2].is_name() &&
                               tokens[3].closes() && tokens[4].is("=");
    return has_parameter ? with_parameter : 0;
}

void check_brackets(FormulaTokens tokens) {
    std::vector<const FormulaToken*> open;
    for (const FormulaToken& token : tokens) {
        if (token.opens()) open.push_back(&token);
        if (!token.closes()) continue;
        if (open.empty()) throw error_at(token, "'{}' closes no bracket; remove it, or add one before it", token.text);
        open.pop_back();
    }
    if (!open.empty()) throw error_at(*open.back(), "this '{}' is never closed; add the bracket", open.back()->text);
}

/// Returns the indices of the tokens that are inside no brackets. The outermost brackets are among them.
std::vector<std::size_t> outer_indices(FormulaTokens tokens) {
    std::vector<std::size_t> indices;
    int depth = 0;
    for (std::size_t i = 0; i < tokens.size(); ++i) {
        if (tokens[i].closes()) --depth;
        if (depth == 0) indices.push_back(i);
        if (tokens[i].opens()) ++depth;
    }
    return indices;
}

bool is_in_brackets(FormulaTokens tokens) {
    return !tokens.empty() && tokens.front().opens() && outer_indices(tokens).size() == 2;
}

FormulaTokens without_ends(FormulaTokens tokens) {
    return tokens.subspan(1, tokens.size() - 2);
}

/// True for the comma of "1,5".
bool may_be_decimal_comma(FormulaTokens tokens, std::size_t index) {
    return tokens[index].is(",") && index > 0 && index + 1 < tokens.size() && tokens[index - 1].is_number() &&
           tokens[index + 1].is_number() && !tokens[index].after_space && !tokens[index + 1].after_space;
}

[[noreturn]] void refuse_decimal_comma(const FormulaToken& comma) {
    throw error_at(comma, "a comma is out of place; decimals take a point, and coordinates are separated by ';'");
}

/// Returns the items of a list without its brackets. A comma such as that of "1,5" may only be the one separator.
std::vector<FormulaTokens> list_items(FormulaTokens tokens) {
    std::vector<FormulaTokens> items;
    const FormulaToken* doubtful = nullptr;
    std::size_t start = 0;
    for (const std::size_t i : outer_indices(tokens)) {
        if (!tokens[i].is(",") && !tokens[i].is(";")) continue;
        if (doubtful == nullptr && may_be_decimal_comma(tokens, i)) doubtful = &tokens[i];
        items.push_back(tokens.subspan(start, i - start));
        start = i + 1;
    }
    items.push_back(tokens.subspan(start));
    if (doubtful != nullptr && items.size() > 2) refuse_decimal_comma(*doubtful);
    return items;
}

/// Recognises "a < t < b" and "t in [a, b]", which may be in braces.
std::optional<FormulaRange> as_range(FormulaTokens tokens) {
    if (is_in_brackets(tokens)) tokens = without_ends(tokens);
    if (tokens.size() > 2 && tokens[1].is_name() && tokens[1].text == "in" && is_in_brackets(tokens.subspan(2))) {
        const std::vector<FormulaTokens> ends = list_items(without_ends(tokens.subspan(2)));
        if (ends.size() == 2) return FormulaRange{.from = ends[0], .to = ends[1], .variable = tokens.data()};
    }
    const auto sign = static_cast<std::size_t>(std::ranges::find_if(tokens, is_less_than) - tokens.begin());
    if (sign + 3 >= tokens.size() || !tokens[sign + 1].is_name() || !is_less_than(tokens[sign + 2]))
        return std::nullopt;
    if (std::ranges::any_of(tokens, [](const FormulaToken& token) { return token.is("?"); })) return std::nullopt;
    return FormulaRange{.from = tokens.first(sign), .to = tokens.subspan(sign + 3), .variable = &tokens[sign + 1]};
}

/// True if a statement begins at this token, although no separator stands before it.
bool begins_statement(FormulaTokens tokens, std::size_t index) {
    const FormulaToken& before = tokens[index - 1];
    const FormulaToken& token = tokens[index];
    const bool ends_value = before.kind != FormulaToken::Kind::symbol || before.closes() || before.is("|");
    if (!ends_value || is_joining_word(before)) return false;
    if (token.starts_line && (token.kind != FormulaToken::Kind::symbol || token.opens())) return true;
    const FormulaTokens rest = tokens.subspan(index);
    if (token.after_space && heading_size(rest) > 0) return find_function(before.text) == nullptr;
    // Desmos writes a range in braces at the end.
    const bool may_be_range = token.is("{") && std::ranges::find(rest, "}", &FormulaToken::text) == rest.end() - 1;
    return may_be_range && as_range(rest).has_value();
}

struct FormulaPart {
    FormulaTokens tokens;
    bool after_semicolon = false;
};

std::vector<FormulaPart> split_parts(FormulaTokens tokens) {
    std::vector<FormulaPart> parts;
    std::size_t start = 0;
    bool after_semicolon = true;
    for (const std::size_t i : outer_indices(tokens)) {
        if (may_be_decimal_comma(tokens, i)) refuse_decimal_comma(tokens[i]);
        const bool is_separator = tokens[i].is(";") || tokens[i].is(",") || is_joining_word(tokens[i]);
        if (!is_separator && (i == start || !begins_statement(tokens, i))) continue;
        // ", and" is one separator.
        if (i > start || !is_joining_word(tokens[i]))
            parts.push_back({tokens.subspan(start, i - start), after_semicolon});
        if (parts.size() >= max_formula_statements)
            throw error_at(tokens[i], "more than the limit of {} statements", max_formula_statements);
        start = is_separator ? i + 1 : i;
        after_semicolon = tokens[i].is(";");
    }
    // As in code, a semicolon may end the last statement. But "cos(t);" lacks its y.
    const bool is_finished = start == tokens.size() && (parts.size() > 1 || (start > 0 && heading_size(tokens) > 0));
    if (!is_finished) parts.push_back({tokens.subspan(start), after_semicolon});
    return parts;
}

/// True for a formula such as "x = 0 ? 1 : sin(x)/x", whose start only looks like a definition.
bool starts_with_comparison(FormulaTokens tokens) {
    const auto has = [&](std::string_view text) { return std::ranges::count(tokens, text, &FormulaToken::text) > 0; };
    return heading_size(tokens) == 2 && is_variable_name(tokens[0].text) && has("?") && !has("t");
}

FormulaStatement statement_of(FormulaTokens tokens, bool is_alone) {
    const std::size_t size = is_alone && starts_with_comparison(tokens) ? 0 : heading_size(tokens);
    return {.name = size > 0 ? tokens[0].text : "",
            .parameter = size > 2 ? tokens[2].text : "",
            .start = tokens.data(),
            .body = tokens.subspan(size)};
}

/// Returns the coordinates in "(a, b)", "<a, b>" or "(x, y) = (a, b)". Anything else is one item.
std::vector<FormulaTokens> coordinates_in(FormulaTokens body) {
    const std::vector<std::size_t> outer = outer_indices(body);
    constexpr std::size_t tokens_in_equation = 5;
    if (outer.size() == tokens_in_equation && body.front().opens() && body[outer[2]].is("=")) {
        const std::vector<FormulaTokens> names = list_items(body.subspan(1, outer[1] - 1));
        if (names.size() > 1 && !names[0].empty() && names[0][0].text == "x")
            return coordinates_in(body.subspan(outer[3]));
    }
    const bool is_in_angles = body.size() > 2 && body.front().is("<") && body.back().is(">");
    if (!is_in_brackets(body) && !is_in_angles) return {body};
    return list_items(without_ends(body));
}

/// True for "<a, b>" and "r(t) = <a, b>". The signs that enclose the list do not count as brackets elsewhere.
bool is_vector_in_angles(FormulaTokens tokens) {
    const FormulaTokens body = tokens.subspan(heading_size(tokens));
    return body.size() > 2 && body.front().is("<") && body.back().is(">");
}

} // namespace

FormulaNames defined_names(FormulaTokens tokens) {
    FormulaNames names;
    for (std::size_t i = 0; i < tokens.size(); ++i) {
        const std::size_t size = heading_size(tokens.subspan(i));
        if (size > 0) names.insert(tokens[i].text);
        if (size > 2) names.insert(tokens[i + 2].text);
    }
    return names;
}

FormulaStatements split_statements(FormulaTokens tokens) {
    tokens = tokens.first(tokens.size() - 1);
    check_brackets(tokens);
    const std::vector<FormulaPart> parts =
        is_vector_in_angles(tokens) ? std::vector<FormulaPart>{{.tokens = tokens}} : split_parts(tokens);
    FormulaStatements statements;
    for (const FormulaPart& part : parts) {
        // In a plain list such as "cos(t); 0 < t < 1", the comparison is a coordinate.
        const bool is_plain_list =
            part.after_semicolon && heading_size(tokens) == 0 && coordinates_in(parts.front().tokens).size() == 1;
        if (!statements.list.empty() && !statements.range && !is_plain_list && heading_size(part.tokens) == 0) {
            statements.range = as_range(part.tokens);
            if (statements.range) continue;
        }
        const FormulaStatement statement = statement_of(part.tokens, parts.size() == 1);
        const std::vector<FormulaTokens> coordinates = coordinates_in(statement.body);
        if (coordinates.size() == 1) {
            statements.list.push_back(statement);
            continue;
        }
        for (const FormulaTokens coordinate : coordinates)
            statements.list.push_back({.parameter = statement.parameter, .start = statement.start, .body = coordinate});
    }
    return statements;
}

} // namespace epi
