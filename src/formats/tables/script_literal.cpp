#include "formats/tables/script_literal.hpp"
#include "base/error.hpp"
#include "base/limits.hpp"
#include "base/text.hpp"

#include <algorithm>
#include <cmath>

namespace epi {
namespace {

bool in_name(char c) {
    return is_letter(c) || is_digit(c) || c == '_' || c == '$' || c == '.';
}

/// The next place that is neither blank nor in a comment.
std::size_t skip_blank(std::string_view text, std::size_t at) {
    while (at < text.size()) {
        if (is_space(text[at]))
            ++at;
        else if (text.substr(at).starts_with("\u00A0"))
            at += 2;
        else if (text.substr(at).starts_with("//"))
            at = text.find('\n', at);
        else if (text.substr(at).starts_with("/*"))
            at = std::min(text.size(), text.find("*/", at + 2)) + 2;
        else
            break;
    }
    return std::min(at, text.size());
}

bool opens(std::string_view text, std::size_t at) {
    return at < text.size() && (text[at] == '[' || text[at] == '{');
}

/// The next literal that is assigned to something outside any function.
std::size_t next_assigned(std::string_view text, std::size_t at) {
    int depth = 0;
    for (at = skip_blank(text, at); at < text.size(); at = skip_blank(text, at + 1)) {
        const bool exported = text.substr(at).starts_with("export default");
        const std::size_t value = text[at] == '=' || exported ? skip_blank(text, at + (exported ? 14 : 1)) : npos;
        if (depth == 0 && opens(text, value)) return value;
        if (text[at] == '{') ++depth;
        if (text[at] == '}') --depth;
    }
    return npos;
}

class Rewriter {
public:
    explicit Rewriter(std::string_view text) : text_(text) {}

    std::string run() {
        const std::size_t first = find_literal(text_);
        const bool script = first != skip_blank(text_, 0);
        json_ = "[";
        for (std::size_t start = first; start < text_.size();) {
            pass_to(start);
            if (start != first) json_ += ',';
            copy_literal();
            start = script ? next_assigned(text_, at_) : text_.find_first_not_of(",; \t\n", skip_blank(text_, at_));
            if (start < text_.size()) start = skip_blank(text_, start);
            if (start < text_.size() && !opens(text_, start))
                throw error_at(line_at(text_, start), "'{}' follows the data", excerpt(text_.substr(start, 12)));
        }
        return json_ + "]";
    }

private:
    void pass_to(std::size_t place) {
        json_.append(static_cast<std::size_t>(std::ranges::count(text_.substr(at_, place - at_), '\n')), '\n');
        if (place > at_) json_ += ' ';
        at_ = place;
    }
    [[nodiscard]] char upcoming() const {
        const std::size_t next = skip_blank(text_, at_);
        return next < text_.size() ? text_[next] : '\0';
    }
    [[noreturn]] void refuse(const std::string& why) const {
        throw error_at(line_at(text_, std::min(at_, text_.size() - 1)), "{}", why);
    }

    void copy_literal() {
        std::size_t depth = 0;
        do {
            pass_to(skip_blank(text_, at_));
            if (at_ == text_.size()) refuse("the data is cut off: a bracket is never closed");
            const char c = text_[at_];
            if (c == '"' || c == '\'')
                copy_string(c);
            else if (in_name(c) || c == '-' || c == '+')
                copy_word();
            else
                copy_mark(c, depth);
        } while (depth > 0);
    }

    void copy_mark(char c, std::size_t& depth) {
        ++at_;
        if (c == '(') c = '[';
        if (c == ')') c = ']';
        if ((c == '[' || c == '{') && ++depth > limits::nesting)
            refuse(fmt::format("nested deeper than the limit of {} levels", limits::nesting));
        if (c == ']' || c == '}') --depth;
        if (c != ',' || std::string_view("]})").find(upcoming()) == npos) json_ += c;
    }

    void copy_string(char quote) {
        json_ += '"';
        for (++at_; at_ < text_.size() && text_[at_] != quote; ++at_) {
            if (text_[at_] == '\\' && at_ + 1 < text_.size()) {
                if (text_[++at_] != '\'') json_ += '\\';
            } else if (text_[at_] == '"') {
                json_ += '\\';
            }
            json_ += text_[at_];
        }
        if (at_ == text_.size()) refuse("the data is cut off inside a string");
        ++at_;
        json_ += '"';
    }

    void copy_word() {
        const std::size_t start = at_++;
        while (at_ < text_.size() && (in_name(text_[at_]) || text_[at_] == '-' || text_[at_] == '+')) ++at_;
        const std::string_view word = text_.substr(start, at_ - start);
        if (upcoming() == ':') {
            json_.append("\"").append(word).append("\"");
        } else if (const auto number = parse_number(word)) {
            if (!std::isfinite(*number)) refuse(fmt::format("'{}' is not a finite number", excerpt(word)));
            json_ += fmt::format("{}", *number);
        } else if (word == "true" || word == "false" || word == "null") {
            json_ += word;
        } else if (word != "new" && !((word.ends_with("Vector") || word.ends_with("Point")) && upcoming() == '(')) {
            refuse(fmt::format("'{}' is not a number; only plain values can be read", excerpt(word)));
        }
    }

    std::string_view text_;
    std::size_t at_ = 0;
    std::string json_;
};

} // namespace

std::size_t find_literal(std::string_view text) {
    const std::size_t start = skip_blank(text, 0);
    return opens(text, start) ? start : next_assigned(text.substr(0, 4096), start);
}

std::string literals_as_json(std::string_view text) {
    return Rewriter(text).run();
}

} // namespace epi
