#pragma once

#include "formats/content.hpp"
#include "formats/input_file.hpp"

#include <span>
#include <string_view>

namespace epi {

/// One kind of file. The help, the file dialog, completion and the desktop entry all follow from the table of these.
struct Reader {
    enum Trait : unsigned {
        binary = 1,
        generic = 2, ///< among those that `--read-as generic` tries
        paged = 4,
    };

    std::string_view name; ///< for `--read-as`
    std::string_view title;
    std::string_view extensions; ///< with spaces between, as are the next
    std::string_view media_types;
    unsigned traits = 0;
    bool (*recognises)(const InputFile& file) = nullptr;
    Content (*read)(const InputFile& file, const ReadOptions& options, Job& job) = nullptr;
};

/// In the order in which they are tried.
std::span<const Reader> all_readers();
/// The one that `read_as` names or that recognises the file. A kind that is known and not read is refused by name.
const Reader& reader_for(const InputFile& file, std::string_view read_as = "auto");
bool has_readable_extension(std::string_view name);

} // namespace epi
