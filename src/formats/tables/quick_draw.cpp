#include "formats/tables/quick_draw.hpp"
#include "base/error.hpp"
#include "base/text.hpp"
#include "formats/tables/json_document.hpp"

#include <algorithm>

namespace epi {
namespace {

/// `record` is an object with the key "drawing", or only the list of strokes.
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
        // The data set's y points down.
        Stroke stroke;
        for (std::size_t i = 0; i < lists[0].size(); ++i)
            stroke.extend({lists[0][i].get<double>(), -lists[1][i].get<double>()});
        if (stroke.points.size() > 1) drawing.strokes.push_back(std::move(stroke));
    }
    return drawing;
}

/// Returns the indices of the lines that are neither empty nor comments.
std::vector<std::size_t> find_record_lines(const std::vector<std::string_view>& lines) {
    std::vector<std::size_t> indices;
    for (std::size_t index = 0; index < lines.size(); ++index) {
        const std::string_view line = lines[index];
        if (!line.empty() && !line.starts_with('#') && !line.starts_with("//")) indices.push_back(index);
    }
    return indices;
}

/// Throws Error if there is no such page, and warns if the user may not know that there are others.
void check_doodle_page(std::size_t page, std::size_t count, Warnings& warnings) {
    if (page > count) throw Error("it has {} drawings, so --page {} is past the end", grouped(count), page);
    if (count > 1 && page == 1)
        warnings.add(fmt::format("this is the first of {} drawings; --page chooses another", grouped(count)));
}

Drawing doodle_on_line(std::string_view line, std::size_t line_number) {
    try {
        return doodle_of(parse_literals(line).at(0));
    } catch (const std::exception& error) {
        // The parser saw only this line, so the line number in its message is wrong.
        constexpr std::string_view wrong_prefix = "line 1: ";
        std::string_view cause = error.what();
        if (cause.starts_with(wrong_prefix)) cause.remove_prefix(wrong_prefix.size());
        throw error_at(line_number, "{}", cause);
    }
}

} // namespace

bool is_quick_draw(const InputFile& file) {
    constexpr std::size_t sample_size = 4096;
    std::string start(file.text().substr(0, sample_size));
    std::erase_if(start, is_space);
    if (start.starts_with("[[[")) return file.extension() == "ndjson";
    const std::size_t key = start.find("\"drawing\":[[[");
    const bool has_drawing = key != npos && start.find('{') < key;
    // The same key may hold lists of [x, y] pairs, which are for the JSON reader, so a second sign is needed.
    const bool has_other_keys = start.find("\"word\":") != npos || start.find("\"key_id\":") != npos;
    return has_drawing && (file.extension() == "ndjson" || has_other_keys);
}

Drawing read_quick_draw(const InputFile& file, const ReadOptions& options, Job& job) {
    const std::vector<std::string_view> lines = split(file.text(), '\n');
    const std::vector<std::size_t> record_lines = find_record_lines(lines);
    // The data set's files are large and have a record on each line, so only the wanted line is parsed.
    const bool one_record_per_line = record_lines.size() > 1 && Json::accept(lines[record_lines.front()]);
    if (one_record_per_line) {
        check_doodle_page(options.page, record_lines.size(), job.warnings);
        const std::size_t index = record_lines[options.page - 1];
        return doodle_on_line(lines[index], index + 1);
    }
    const Json literals = parse_literals(file.text());
    const bool is_one_array_of_records =
        literals.size() == 1 && literals[0].is_array() && !literals[0].empty() && literals[0][0].is_object();
    const Json& records = is_one_array_of_records ? literals[0] : literals;
    check_doodle_page(options.page, records.size(), job.warnings);
    return doodle_of(records[options.page - 1]);
}

} // namespace epi
