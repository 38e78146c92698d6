#include "formats/machines/hpgl_commands.hpp"
#include "base/error.hpp"
#include "base/text.hpp"

#include <algorithm>
#include <cmath>

namespace epi {

std::string_view PlotterCommands::take_until(char end) {
    const std::string_view taken = rest_.substr(0, rest_.find(end));
    rest_.remove_prefix(std::min(rest_.size(), taken.size() + 1));
    return taken;
}

void PlotterCommands::skip_escape() {
    const auto skip = [this](std::size_t count) { rest_.remove_prefix(std::min(count, rest_.size())); };
    if (rest_.starts_with("\x1B.")) { // a plotter's own: one letter, and perhaps numbers up to a colon
        skip(3);
        if (const std::size_t end = rest_.find_first_not_of("0123456789; "); end != npos && rest_[end] == ':')
            skip(end + 1);
    } else if (rest_.size() > 1 && rest_[1] >= '!' && rest_[1] <= '/') { // PCL's, which ends in a capital
        const auto* const end =
            std::find_if(rest_.begin() + 2, rest_.end(), [](char c) { return c >= '@' && c <= '^'; });
        skip(static_cast<std::size_t>(end - rest_.begin()) + 1);
    } else {
        skip(2);
    }
}

void PlotterCommands::take_numbers(PlotterCommand& command) {
    for (;;) {
        rest_.remove_prefix(std::min(rest_.size(), rest_.find_first_not_of(" \t\r\n,")));
        if (rest_.starts_with('"')) {
            rest_.remove_prefix(1);
            take_until('"');
            continue;
        }
        const std::string_view digits =
            rest_.substr(0, rest_.find_first_not_of("0123456789.", rest_.find_first_of("+-") == 0 ? 1 : 0));
        if (digits.empty()) return;
        const auto value = parse_number(digits);
        if (!value || !(std::abs(*value) < 1e12))
            throw Error("{} has '{}' for a number", command.name, excerpt(digits));
        command.numbers.push_back(*value);
        rest_.remove_prefix(digits.size());
    }
}

std::optional<PlotterCommand> PlotterCommands::next() {
    while (!rest_.empty() && !is_letter(rest_.front())) {
        if (rest_.front() == '\x1B')
            skip_escape();
        else if (rest_.starts_with("@PJL"))
            take_until('\n');
        else if (static_cast<unsigned char>(rest_.front()) <= ' ' || rest_.front() == ';' || rest_.front() == ',')
            rest_.remove_prefix(1);
        else if (rest_.front() == '!') // a maker's own command
            take_until(';');
        else
            throw Error("'{}' stands where a command should be", excerpt(words(rest_.substr(0, 12)).front()));
    }
    if (rest_.empty()) return std::nullopt;
    if (rest_.size() < 2 || !is_letter(rest_[1])) throw Error("'{}' is not a command", excerpt(rest_.substr(0, 2)));
    PlotterCommand command{
        {static_cast<char>(rest_[0] & ~0x20), static_cast<char>(rest_[1] & ~0x20)}, {}, {}, offset()};
    rest_.remove_prefix(2);
    if (command.name == "IN" || command.name == "DF") label_end_ = '\3';
    if (command.name == "LB" || command.name == "BL" || command.name == "WD") {
        take_until(label_end_);
    } else if (command.name == "PE") {
        command.packed = take_until(';');
    } else if (command.name == "CO" && !trim(rest_).starts_with('"')) {
        take_until(';');
    } else {
        const bool takes_letter =
            (command.name == "DT" || command.name == "SM") && !rest_.empty() && rest_.front() != ';';
        if (command.name == "DT") label_end_ = takes_letter ? rest_.front() : '\3';
        if (takes_letter) rest_.remove_prefix(1);
        take_numbers(command);
    }
    return command;
}

std::vector<PlotterCommand> unpack_polyline(std::string_view packed) {
    std::vector<PlotterCommand> commands;
    int base = 64;
    double unit = 1;
    char awaited = 0; // the flag that the next number belongs to
    bool up = false;
    bool absolute = false;
    double value = 0;
    double place = 1;
    std::vector<double> point;
    for (const char letter : packed) {
        const int code = static_cast<unsigned char>(letter);
        if (letter == '7') base = 32;
        if (letter == ':' || letter == '>') awaited = letter;
        up = up || letter == '<';
        absolute = absolute || letter == '=';
        const int last_digits = base == 64 ? 191 : 95;
        const bool last = code >= last_digits && code < last_digits + base;
        if (!last && (code < 63 || code >= 63 + base)) continue;
        value += (code - (last ? last_digits : 63)) * std::exchange(place, last ? 1 : place * base);
        if (place > 1e12) throw Error("PE has a number that is too long");
        if (!last) continue;
        const double number = (std::fmod(value, 2) != 0 ? -1 : 1) * std::floor(value / 2); // the sign is the lowest bit
        value = 0;
        if (awaited == ':') commands.push_back({"SP", {number}});
        if (awaited == '>') unit = std::exp2(-std::clamp(number, -26.0, 26.0));
        if (std::exchange(awaited, 0) == 0) point.push_back(number * unit);
        if (point.size() < 2) continue;
        commands.push_back({std::exchange(absolute, false) ? "PA" : "PR"});
        commands.push_back({std::exchange(up, false) ? "PU" : "PD", std::exchange(point, {})});
    }
    return commands;
}

} // namespace epi
