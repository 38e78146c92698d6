// The syntax of HPGL. A command is two letters, followed by numbers and an optional semicolon.
#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace epi {

struct PlotterCommand {
    std::string name; ///< Two letters, in upper case.
    std::vector<double> numbers;
    std::string_view packed; ///< The encoded data of a PE command.
    std::size_t offset = 0;  ///< The byte of the text at which the command starts.
};

/// Splits HPGL into commands. It skips escape sequences, and the text of labels and comments.
class PlotterCommands {
public:
    /// `text` must outlive this object and the commands that it returns.
    explicit PlotterCommands(std::string_view text) : text_(text), rest_(text) {}

    /// Returns the next command, or nothing at the end. Throws Error for text that is not HPGL.
    std::optional<PlotterCommand> next();
    /// Returns the number of bytes that have been read.
    [[nodiscard]] std::size_t offset() const { return text_.size() - rest_.size(); }

private:
    static constexpr char default_label_terminator = '\3';

    void skip(std::size_t count);
    void skip_escape();
    void skip_to_command();
    std::string_view take_until(char terminator);
    void take_numbers(PlotterCommand& command);
    void take_parameters(PlotterCommand& command);

    std::string_view text_;
    std::string_view rest_;
    char label_terminator_ = default_label_terminator;
};

/// Decodes the data of a PE (polyline encoded) command into plain commands. Each point becomes PA or PR with no
/// numbers, and then PU or PD with the point. A change of pen becomes SP. Throws Error for a number that is too long.
std::vector<PlotterCommand> unpack_polyline(std::string_view packed);

} // namespace epi
