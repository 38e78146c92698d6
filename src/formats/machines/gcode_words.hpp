// The syntax of one line of G-code. A line is called a block, and each letter with its number is called a word.
#pragma once

#include <algorithm>
#include <array>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace epi {

/// The G codes that the reader knows. They are counted in tenths, so that G90.1 is 901.
namespace g_code {
constexpr int rapid = 0;
constexpr int line = 10;
constexpr int clockwise_arc = 20;
constexpr int anticlockwise_arc = 30;
constexpr int dwell = 40;
constexpr int cubic_spline = 50;
constexpr int quadratic_spline = 51;
constexpr int begin_nurbs = 52;
constexpr int set_offsets = 100;
constexpr int xy_plane = 170;
constexpr int zx_plane = 180;
constexpr int yz_plane = 190;
constexpr int inches = 200;
constexpr int millimetres = 210;
constexpr int home = 280;
constexpr int second_home = 300;
constexpr int first_probe = 380;
constexpr int last_probe = 389;
constexpr int scale = 510;
constexpr int local_coordinates = 520;
constexpr int machine_coordinates = 530;
constexpr int rotate = 680;
constexpr int first_canned_cycle = 730;
constexpr int cancel_canned_cycle = 800;
constexpr int last_canned_cycle = 899;
constexpr int absolute = 900;
constexpr int absolute_centres = 901;
constexpr int relative = 910;
constexpr int relative_centres = 911;
constexpr int set_position = 920;
constexpr int reset_position = 921;
} // namespace g_code

/// The M codes that the reader knows. They are counted in tenths too, so that M3 is 30.
namespace m_code {
constexpr int end = 20;
constexpr int spindle_clockwise = 30;
constexpr int spindle_anticlockwise = 40;
constexpr int spindle_off = 50;
constexpr int coolant_off = 90;
constexpr int end_and_rewind = 300;
constexpr int absolute_extrusion = 820;
constexpr int relative_extrusion = 830;
constexpr int call_local_subroutine = 970;
constexpr int call_subroutine = 980;
constexpr int fan_on = 1060; ///< A laser that is fitted to a 3D printer often uses the fan's output.
constexpr int fan_off = 1070;
constexpr int set_servo = 2800;
constexpr int play_tone = 3000; ///< Some pen plotters move their servo with this code.
} // namespace m_code

/// Returns the line in upper case, without its comments, spaces, line number, checksum and leading slash.
std::string gcode_block(std::string_view line);

/// Returns true for a command that draws nothing and has parameters of its own, which may be bare letters or free text.
/// Examples are "G29 A", "M486 AName" and "M0 Click". `block` comes from gcode_block().
bool is_other_command(std::string_view block);

/// The words of one block.
class GcodeWords {
public:
    /// `block` comes from gcode_block(). Throws Error if it is malformed, or uses variables or expressions.
    explicit GcodeWords(std::string_view block);

    [[nodiscard]] const std::vector<int>& g_codes() const { return g_codes_; }
    [[nodiscard]] const std::vector<int>& m_codes() const { return m_codes_; }
    [[nodiscard]] bool has_g(int code) const { return std::ranges::count(g_codes_, code) > 0; }
    [[nodiscard]] bool has_m(int code) const { return std::ranges::count(m_codes_, code) > 0; }
    /// Returns the number after a capital letter, if the block has that letter.
    const std::optional<double>& operator[](char letter) const {
        return values_.at(static_cast<std::size_t>(letter - 'A'));
    }

private:
    void take_word(std::string_view& block);

    std::vector<int> g_codes_;
    std::vector<int> m_codes_;
    std::array<std::optional<double>, 26> values_;
};

} // namespace epi
