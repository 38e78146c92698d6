// Helpful errors for formats that people often try and that the program cannot read.
#pragma once

#include "base/warnings.hpp"
#include "formats/input_file.hpp"

namespace epi {

/// Throws Error if the file has the signature of a well-known format that has no reader. The message names the format
/// and says what to save the file as. Call it after the binary readers have declined the file, because it refuses
/// every zip archive and every MP4 container.
void refuse_unsupported_format(const InputFile& file);

/// Throws Error for XML that has no SVG in it, and names its kind. Warns if the SVG is inside something else.
void check_xml_is_svg(std::string_view text, Warnings& warnings);

/// Throws the Error for a format that is known but not read. `format` is a noun phrase, such as "a PLY mesh".
[[noreturn]] void refuse_format(std::string_view format, std::string_view save_as);

} // namespace epi
