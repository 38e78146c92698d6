#include "formats/tables/quick_draw.hpp"
#include "base/error.hpp"
#include "base/text.hpp"
#include "formats/tables/json_document.hpp"

#include <algorithm>

namespace epi {
namespace {

Drawing doodle_of(const Json& record) {
    const Json& strokes = record.contains("drawing") ? record["drawing"] : record;
    if (!strokes.is_array()) throw Error("it has no 'drawing' that lists strokes");
    const auto is_numbers = [](const Json& list) {
        return list.is_array() && std::ranges::all_of(list, [](const Json& item) { return item.is_number(); });
    };
    Drawing drawing{.listed = true};
    for (std::size_t index = 0; index < strokes.size(); ++index) {
        const Json& lists = strokes[index];
        if (!lists.is_array() || lists.size() < 2 || !is_numbers(lists[0]) || !is_numbers(lists[1]) ||
            lists[0].size() != lists[1].size())
            throw Error("stroke {} is not a list of x and an equally long list of y", index + 1);
        Stroke stroke;
        for (std::size_t i = 0; i < lists[0].size(); ++i)
            stroke.extend({lists[0][i].get<double>(), -lists[1][i].get<double>()});
        if (stroke.points.size() > 1) drawing.strokes.push_back(std::move(stroke));
    }
    return drawing;
}

} // namespace

bool is_quick_draw(const InputFile& file) {
    std::string start(file.text().substr(0, 4096));
    std::erase_if(start, is_space);
    if (start.starts_with("[[[")) return file.extension() == "ndjson";
    const std::size_t key = start.find("\"drawing\":[[[");
    // The same key may hold lists of [x, y] pairs, which are for the JSON reader.
    return key != npos && start.find('{') < key &&
           (file.extension() == "ndjson" || start.find("\"word\":") != npos || start.find("\"key_id\":") != npos);
}

Drawing read_quick_draw(const InputFile& file, const ReadOptions& options, Job& job) {
    const std::string_view text = file.text();
    const std::vector<std::string_view> lines = split(text, '\n');
    std::vector<std::size_t> filled;
    for (std::size_t line = 0; line < lines.size(); ++line)
        if (!lines[line].empty() && !lines[line].starts_with('#') && !lines[line].starts_with("//"))
            filled.push_back(line);
    const bool one_to_a_line = filled.size() > 1 && Json::accept(lines[filled.front()]);
    Json records = one_to_a_line ? Json() : parse_literals(text);
    if (records.size() == 1 && records[0].is_array() && !records[0].empty() && records[0][0].is_object())
        records = Json(records[0]);
    const std::size_t count = one_to_a_line ? filled.size() : records.size();
    if (options.page > count)
        throw Error("it has {} drawings, so --page {} is past the end", grouped(count), options.page);
    if (count > 1 && options.page == 1)
        job.warnings.add(fmt::format("this is the first of {} drawings; --page chooses another", grouped(count)));
    if (!one_to_a_line) return {doodle_of(records[options.page - 1])};
    const std::size_t line = filled[options.page - 1];
    try {
        return {doodle_of(parse_literals(lines[line]).at(0))};
    } catch (const std::exception& fault) {
        std::string_view cause = fault.what();
        if (cause.starts_with("line 1: ")) cause.remove_prefix(8);
        throw error_at(line + 1, "{}", cause);
    }
}

} // namespace epi
