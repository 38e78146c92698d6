#include "formats/machines/hpgl_commands.hpp"
#include "base/error.hpp"
#include "base/text.hpp"

#include <algorithm>
#include <cmath>

namespace epi {

namespace {

/// Decodes the numbers of a PE command. Their digits come lowest first, and the last digit of a number is taken from a
/// second range of bytes. The lowest bit of the result is its sign.
class PackedNumberDecoder {
public:
    void use_seven_bits() {
        base_ = 32;
        last_digit_zero_ = 95;
    }

    /// Returns the number that this byte completes, if any. Bytes that are not digits are ignored.
    std::optional<double> add(unsigned char byte) {
        constexpr int inner_digit_zero = 63;
        constexpr double max_place_value = 1e12;
        if (byte >= inner_digit_zero && byte < inner_digit_zero + base_) {
            value_ += (byte - inner_digit_zero) * place_value_;
            place_value_ *= base_;
            if (place_value_ > max_place_value) throw Error("PE has a number that is too long");
            return std::nullopt;
        }
        if (byte < last_digit_zero_ || byte >= last_digit_zero_ + base_) return std::nullopt;
        const double encoded = value_ + (byte - last_digit_zero_) * place_value_;
        value_ = 0;
        place_value_ = 1;
        const double magnitude = std::floor(encoded / 2);
        return std::fmod(encoded, 2) != 0 ? -magnitude : magnitude;
    }

private:
    int base_ = 64;
    int last_digit_zero_ = 191; ///< The byte that stands for a last digit of 0.
    double value_ = 0;
    double place_value_ = 1;
};

} // namespace

void PlotterCommands::skip(std::size_t count) {
    rest_.remove_prefix(std::min(count, rest_.size()));
}

std::string_view PlotterCommands::take_until(char terminator) {
    const std::string_view taken = rest_.substr(0, rest_.find(terminator));
    skip(taken.size() + 1);
    return taken;
}

void PlotterCommands::skip_escape() {
    if (rest_.starts_with("\x1B.")) {
        // A plotter's device control sequence has one more character, and perhaps numbers that end with a colon.
        skip(3);
        const std::size_t end = rest_.find_first_not_of("0123456789; ");
        if (end != npos && rest_[end] == ':') skip(end + 1);
    } else if (rest_.size() > 1 && rest_[1] >= '!' && rest_[1] <= '/') {
        // A sequence of PCL, the language of printers, that has parameters ends with a capital.
        const auto is_terminator = [](char c) { return c >= '@' && c <= '^'; };
        const auto* const end = std::find_if(rest_.begin() + 2, rest_.end(), is_terminator);
        skip(static_cast<std::size_t>(end - rest_.begin()) + 1);
    } else {
        skip(2);
    }
}

void PlotterCommands::skip_to_command() {
    while (!rest_.empty() && !is_letter(rest_.front())) {
        const char c = rest_.front();
        if (c == '\x1B')
            skip_escape();
        else if (rest_.starts_with("@PJL")) // This is a line of a printer's job language.
            take_until('\n');
        else if (static_cast<unsigned char>(c) <= ' ' || c == ';' || c == ',')
            skip(1);
        else if (c == '!') // This is a manufacturer's extension.
            take_until(';');
        else
            throw Error("'{}' stands where a command should be", excerpt(words(rest_.substr(0, 12)).front()));
    }
}

void PlotterCommands::take_numbers(PlotterCommand& command) {
    constexpr double max_value = 1e12;
    while (true) {
        skip(rest_.find_first_not_of(" \t\r\n,"));
        if (rest_.starts_with('"')) {
            skip(1);
            take_until('"');
            continue;
        }
        const std::size_t sign_length = rest_.find_first_of("+-") == 0 ? 1 : 0;
        const std::string_view digits = rest_.substr(0, rest_.find_first_not_of("0123456789.", sign_length));
        if (digits.empty()) return;
        const auto value = parse_number(digits);
        if (!value || !(std::abs(*value) < max_value))
            throw Error("{} has '{}' for a number", command.name, excerpt(digits));
        command.numbers.push_back(*value);
        skip(digits.size());
    }
}

void PlotterCommands::take_parameters(PlotterCommand& command) {
    const std::string& name = command.name;
    if (name == "LB" || name == "BL" || name == "WD") { // These are followed by the text of a label.
        take_until(label_terminator_);
    } else if (name == "PE") {
        command.packed = take_until(';');
    } else if (name == "CO" && !trim(rest_).starts_with('"')) { // This is a comment without its quotes.
        take_until(';');
    } else {
        // DT (define terminator) and SM (symbol mode) take one character, which may be a letter.
        const bool has_character = (name == "DT" || name == "SM") && !rest_.empty() && rest_.front() != ';';
        if (name == "DT") label_terminator_ = has_character ? rest_.front() : default_label_terminator;
        if (name == "IN" || name == "DF") label_terminator_ = default_label_terminator;
        if (has_character) skip(1);
        take_numbers(command);
    }
}

std::optional<PlotterCommand> PlotterCommands::next() {
    skip_to_command();
    if (rest_.empty()) return std::nullopt;
    if (rest_.size() < 2 || !is_letter(rest_[1])) throw Error("'{}' is not a command", excerpt(rest_.substr(0, 2)));
    const auto capital = [](char letter) { return letter >= 'a' ? static_cast<char>(letter - 'a' + 'A') : letter; };
    PlotterCommand command{.name = {capital(rest_[0]), capital(rest_[1])}, .offset = offset()};
    skip(2);
    take_parameters(command);
    return command;
}

std::vector<PlotterCommand> unpack_polyline(std::string_view packed) {
    enum class Meaning { coordinate, pen, fraction_bits };
    constexpr double max_fraction_bits = 26;

    std::vector<PlotterCommand> commands;
    PackedNumberDecoder decoder;
    Meaning next_number = Meaning::coordinate;
    double unit = 1;
    // These describe the point that is being read, and are reset after it.
    bool pen_up = false;
    bool absolute = false;
    std::vector<double> coordinates;
    for (const char c : packed) {
        if (c == '7') decoder.use_seven_bits();
        if (c == ':') next_number = Meaning::pen;
        if (c == '>') next_number = Meaning::fraction_bits;
        if (c == '<') pen_up = true;
        if (c == '=') absolute = true;
        const auto number = decoder.add(static_cast<unsigned char>(c));
        if (!number) continue;
        if (next_number == Meaning::pen)
            commands.push_back({.name = "SP", .numbers = {*number}});
        else if (next_number == Meaning::fraction_bits)
            unit = std::exp2(-std::clamp(*number, -max_fraction_bits, max_fraction_bits));
        else
            coordinates.push_back(*number * unit);
        next_number = Meaning::coordinate;
        if (coordinates.size() < 2) continue;
        commands.push_back({.name = absolute ? "PA" : "PR"});
        commands.push_back({.name = pen_up ? "PU" : "PD", .numbers = coordinates});
        pen_up = false;
        absolute = false;
        coordinates.clear();
    }
    return commands;
}

} // namespace epi
