#include "bench/quick_report.hpp"

#include "base/text.hpp"
#include "measuring/result.hpp"
#include "measuring/tables.hpp"

namespace epi {
namespace {

std::string crowded_frame_text(const Report& row, const std::string& prefix) {
    if (row.at(prefix + "frame").is_null()) return "the device's memory cannot hold them";
    return fmt::format("{:.1f} ms at a zoom of {:.1g}", row.at(prefix + "frame").get<double>(),
                       row.at(prefix + "zoom").get<double>());
}

std::string capacity_sentences(const Report& row) {
    const auto count = [&](const char* key) { return grouped(row.at(key).get<std::size_t>()); };
    const std::string holds = row.at("largest_N").is_null()
                                  ? "**none**"
                                  : fmt::format("**{}** ({})", count("largest_N"), crowded_frame_text(row, "its_"));
    const std::string fails = row.at("next_N").is_null() ? "No more terms were tried."
                                                         : fmt::format("{} terms are too many ({}).", count("next_N"),
                                                                       crowded_frame_text(row, "next_"));
    return fmt::format("The largest N that holds 60 frames a second at the most crowded zoom: {}.\n{}\n", holds, fails);
}

} // namespace

std::vector<std::string> quick_sections() {
    return {"overview", "start", "capacity"};
}

std::string quick_report(const Report& result) {
    Report rows = Report::array();
    for (const Report& row : result.at("overview"))
        rows.push_back({{"case", row.at("case")},
                        {"frame", row.at("median")},
                        {"noise %", row.at("noise")},
                        {"alone", row.at("single")},
                        {"slowest stage", row.at("slowest_stage")},
                        {"error px", row.at("error_px")}});
    const auto first_frame = [&](std::size_t row) {
        return result.at("start").at(row).at("to_first_frame").get<double>();
    };

    std::string text =
        fmt::format("### epicycles bench --quick\n\n{}\n{}\n", describe_result(result), as_markdown_table(rows));
    text += "Times are medians in ms, at 1920x1080 unless stated, and include reading the pixels back.\n"
            "`frame` is the time for each of overlapping frames, and `alone` that of one from start to finish.\n\n";
    text += capacity_sentences(result.at("capacity").front());
    return text + fmt::format("The first frame takes {:.0f} ms with empty caches, and {:.0f} ms with filled ones.\n",
                              first_frame(0), first_frame(1));
}

} // namespace epi
