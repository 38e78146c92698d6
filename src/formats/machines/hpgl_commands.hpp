#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace epi {

struct PlotterCommand {
    std::string name; ///< in upper case
    std::vector<double> numbers;
    std::string_view packed; ///< of PE
    std::size_t offset = 0;
};

/// Cuts HPGL into commands, past a printer's escape sequences, labels and comments.
class PlotterCommands {
public:
    explicit PlotterCommands(std::string_view text) : text_(text), rest_(text) {}

    std::optional<PlotterCommand> next();
    [[nodiscard]] std::size_t offset() const { return text_.size() - rest_.size(); }

private:
    void skip_escape();
    std::string_view take_until(char end);
    void take_numbers(PlotterCommand& command);

    std::string_view text_;
    std::string_view rest_;
    char label_end_ = '\3';
};

/// What PE's letters stand for, as the commands PU, PD, SP, and PA or PR without points.
std::vector<PlotterCommand> unpack_polyline(std::string_view packed);

} // namespace epi
