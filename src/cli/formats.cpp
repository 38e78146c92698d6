#include "cli/command.hpp"
#include "export/output_formats.hpp"
#include "formats/readers.hpp"
#include "system/files.hpp"

namespace epi {
namespace {

/// `extensions` are separated by spaces, and have no dots.
std::string format_row(std::string_view name, std::string_view title, std::string_view extensions) {
    std::string dotted;
    for (const std::string_view extension : words(extensions)) dotted.append(" .").append(extension);
    const std::string row = fmt::format("{:<11}{:<35}{}", name, title, dotted);
    return fmt::format("{}\n", trim(row));
}

std::string formats_that_are_read() {
    std::string table;
    for (const Reader& reader : all_readers()) table += format_row(reader.name, reader.title, reader.extensions);
    return table;
}

std::string formats_that_are_written() {
    std::string tables;
    for (std::size_t kind = 0; kind < output_kind_commands.size(); ++kind) {
        tables += fmt::format("\nWritten by 'epicycles {}':\n", output_kind_commands.at(kind));
        for (const OutputFormat& format : all_output_formats())
            if (format.kind == static_cast<OutputKind>(kind))
                tables += format_row(format.name, format.title, format.extensions);
    }
    return tables;
}

std::string desktop_entry_line() {
    std::string line = "MimeType=";
    for (const Reader& reader : all_readers())
        for (const std::string_view type : words(reader.media_types)) line.append(type).append(";");
    return line + "\n";
}

void list_formats(const Arguments& arguments) {
    if (arguments.is_on("desktop"))
        write_file("-", desktop_entry_line());
    else
        write_file("-", formats_that_are_read() + formats_that_are_written());
}

} // namespace

Command formats_command() {
    const Option desktop{.name = "desktop",
                         .help = "Print the media types that are read, as a line of a desktop entry"};
    return {.name = "formats",
            .summary = "List the formats that are read, and then those that each command writes",
            .examples = {"epicycles outline track.txt --read-as thr"},
            .options = {desktop},
            .run = list_formats};
}

} // namespace epi
