// The coordinate systems of an HPGL plotter, and the window that it clips to.
#pragma once

#include "base/geometry.hpp"
#include "formats/machines/hpgl_commands.hpp"

#include <optional>
#include <vector>

namespace epi {

/// User units are scaled to plotter units, whose axes RO may turn. The sheet's coordinates are plotter units that are
/// never turned.
class HpglPage {
public:
    /// Obeys IN, DF, IP, IR, SC, RO, IW and PS, and ignores any other command. Throws Error for impossible numbers.
    void execute(const PlotterCommand& command);

    [[nodiscard]] const Affine& user_to_sheet() const { return user_to_sheet_; }
    /// Returns the window on the sheet, if one is set.
    [[nodiscard]] std::optional<Box> window() const;

private:
    /// This is what a plotter reaches on A4.
    static constexpr Point default_sheet{11040, 7721};

    [[nodiscard]] bool is_sideways() const { return quarter_turns_ % 2 == 1; }
    [[nodiscard]] Box default_frame() const;
    [[nodiscard]] Affine plotter_to_sheet() const;
    void set_frame(const std::vector<double>& numbers);
    void set_relative_frame(std::vector<double> percentages);
    void set_rotation(const std::vector<double>& numbers);
    void set_window(const std::vector<double>& numbers);

    Point sheet_ = default_sheet;
    int quarter_turns_ = 0;
    Box frame_ = default_frame(); ///< The scaling points P1 and P2.
    std::vector<double> scaling_; ///< The numbers of the last SC command.
    std::optional<Box> window_;   ///< In plotter units.
    bool is_hpgl2_ = false;       ///< True after a command that only HP-GL/2 has.
    Affine user_to_sheet_;
};

} // namespace epi
