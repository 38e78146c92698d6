#include "bench/benchmark.hpp"
#include "base/text.hpp"
#include "bench/frames.hpp"
#include "bench/sessions.hpp"
#include "bench/waits.hpp"
#include "bench/whole_runs.hpp"
#include "scene/settings.hpp"
#include "scene/sources.hpp"

#include <fmt/ranges.h>

#include <algorithm>
#include <vector>

namespace epi {
namespace {

struct Case {
    std::string name;
    std::string preset; ///< empty for the drawing
    std::size_t terms;
    std::string settings; ///< name=value, with spaces between
};

std::vector<Case> cases_of(const std::string& section) {
    const std::string bare = "center=0,0 span=7.2 layers=circles,chain line-width=1.5";
    std::vector<Case> cases;
    for (unsigned power = 10; power <= 24; power += 2) {
        const std::string name = fmt::format("2^{}", power);
        if (section == "terms")
            cases.push_back({name, fmt::format("rough:power={}", power), std::size_t{1} << power, bare});
        if (section == "drawing")
            cases.push_back({name, "", std::size_t{1} << power, fmt::format("time=1 terms={}", name)});
    }
    if (section == "curves")
        for (const std::size_t curves : {1U, 16U, 256U, 1024U, 4096U})
            cases.push_back({std::to_string(curves), fmt::format("garden:curves={}", curves), 4096 * curves, "time=1"});
    if (section == "zoom")
        for (int power = 1; power <= 9; ++power)
            cases.push_back({fmt::format("1e{}", power), "", 1U << 20U,
                             fmt::format("time=1.37 terms=2^20 follow=true zoom=1e{}", power)});
    if (section == "size")
        for (const char* size : {"1280x720", "1920x1080", "3840x2160", "7680x4320"})
            cases.push_back({size, "", 1U << 14U, fmt::format("time=1 terms=2^14 size={}", size)});
    if (section == "space")
        cases = {{"plane", "", 1U << 20U, "time=1 terms=2^20"},
                 {"the same in space", "", 1U << 20U, "time=1 terms=2^20 3d=true orbit=true"},
                 {"lorenz", "lorenz", 1U << 20U, "time=1 terms=2^20 orbit=true"},
                 {"torus-knot", "torus-knot", 1U << 20U, "time=1 terms=2^20 orbit=true"}};
    if (section == "features")
        cases = {{"no trail", "", 1U << 16U, "time=1 terms=2^16 layers=source,circles,chain,tip"},
                 {"plain", "", 1U << 16U, "time=1 terms=2^16"},
                 {"fejer", "", 1U << 16U, "time=1 terms=2^16 smoothing=fejer"},
                 {"spectrum", "", 1U << 16U, "time=1 terms=2^16 layers=source,circles,chain,trail,tip,spectrum"},
                 {"morph", "", 1U << 16U, "time=1 terms=2^16 morph=preset:heart"}};
    return cases;
}

Scene scene_of(const Case& one, Scene scene) {
    if (!one.preset.empty()) scene.analysis.source = {Source::Kind::preset, one.preset};
    for (const std::string_view item : words(one.settings)) {
        const auto sides = split(item, '=');
        if (sides.front() == "morph") {
            scene.analysis.combination = Combination::morph;
            scene.analysis.other = parse_source(std::string(sides.back()));
        } else {
            apply_setting(scene, sides.front(), sides.back());
        }
    }
    return scene;
}

std::string cell_of(const Report& value) {
    if (value.is_null()) return "-";
    if (value.is_string()) return value.get<std::string>();
    if (!value.is_number_float()) return value.dump();
    const auto number = value.get<double>();
    return number >= 1e6 ? fmt::format("{:.1e}", number) : fmt::format("{:.{}f}", number, number < 100 ? 2 : 0);
}

} // namespace

std::vector<std::string> bench_sections() {
    return {"terms", "drawing", "curves", "zoom",     "size",   "features", "motion",
            "waits", "fft",     "start",  "encoding", "window", "space",    "video"};
}

Report run_bench_section(const std::string& section, const BenchOptions& options) {
    if (section == "start") return measure_start(options);
    if (section == "motion") return measure_motion(options);
    if (section == "waits") return measure_waits(options);
    if (section == "fft") return measure_transforms(options);
    if (section == "window") return measure_sessions(options);
    if (section == "encoding") return measure_encoding(options);
    if (section == "video") return measure_film(options);
    Report rows = Report::array();
    for (const Case& one : cases_of(section))
        if (one.terms <= options.most_terms)
            rows.push_back(measure_frames(one.name, scene_of(one, options.scene()), options));
    return rows;
}

std::string as_table(const Report& rows) {
    if (rows.empty()) return "(every case is over --max-terms)\n";
    std::vector<std::string> lines(rows.size() + 1);
    for (const auto& [key, first] : rows.front().items()) {
        std::vector<std::string> cells{key};
        for (const Report& row : rows) cells.push_back(cell_of(row[key]));
        const std::size_t width = std::ranges::max(cells, {}, &std::string::size).size();
        for (std::size_t line = 0; line < lines.size(); ++line)
            lines[line] += fmt::format("{:>{}}", cells[line], width + 2);
    }
    return fmt::format("{}\n", fmt::join(lines, "\n"));
}

} // namespace epi
