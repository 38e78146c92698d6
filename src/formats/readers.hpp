// The table of file formats that are read. The help, the file dialog, completion and the desktop entry follow from it.
#pragma once

#include "formats/content.hpp"
#include "formats/input_file.hpp"

#include <span>
#include <string_view>

namespace epi {

/// One format of file.
struct Reader {
    struct Traits {
        bool is_binary = false;
        bool is_generic = false; ///< True if `--read-as generic` tries it.
        bool has_pages = false;  ///< True if `--page` chooses a part of the file.
    };

    std::string_view name; ///< The value of `--read-as`.
    std::string_view title;
    std::string_view extensions;  ///< Without dots, and separated by spaces.
    std::string_view media_types; ///< Separated by spaces.
    Traits traits;
    bool (*recognises)(const InputFile& file) = nullptr;
    Content (*read)(const InputFile& file, const ReadOptions& options, Job& job) = nullptr;
};

/// All readers, in the order in which they are tried.
std::span<const Reader> all_readers();

/// Returns the reader that `read_as` names, or else the first that recognises the file. Throws for a format that is
/// known but not read, with its name.
const Reader& reader_for(const InputFile& file, std::string_view read_as = "auto");

/// True if some reader lists the extension of this file name.
bool has_readable_extension(std::string_view name);

} // namespace epi
