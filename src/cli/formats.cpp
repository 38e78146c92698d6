#include "cli/command.hpp"
#include "formats/readers.hpp"
#include "system/files.hpp"

#include <fmt/ranges.h>

namespace epi {
namespace {

void list_formats(const Arguments& arguments) {
    std::string table;
    std::string types;
    for (const Reader& reader : all_readers()) {
        table += fmt::format("{:<11}{:<36}.{}\n", reader.name, reader.title, fmt::join(words(reader.extensions), " ."));
        for (const std::string_view type : words(reader.media_types)) types.append(type).append(";");
    }
    write_file("-", arguments.is_on("desktop") ? "MimeType=" + types + "\n" : table);
}

} // namespace

Command formats_command() {
    return {"formats",
            "List the kinds of file that are read",
            "  epicycles outline track.txt --read-as thr",
            {{"desktop", "", "Print their media types, as a line of a desktop entry"}},
            list_formats};
}

} // namespace epi
