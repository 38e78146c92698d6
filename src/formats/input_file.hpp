// The file that is handed to each reader, to recognise and to read.
#pragma once

#include <optional>
#include <string>
#include <string_view>

namespace epi {

/// The content and the extension of a file. A gzipped file is unpacked at once, and text is decoded when it is first
/// asked for. One object serves one thread at a time.
class InputFile {
public:
    /// `bytes` must outlive this object. Throws Error if they are gzipped and cannot be unpacked.
    explicit InputFile(std::string_view bytes, std::string_view name = "");
    InputFile(const InputFile&) = delete;
    InputFile& operator=(const InputFile&) = delete;
    ~InputFile() = default;

    [[nodiscard]] std::string_view bytes() const { return bytes_; }
    /// Returns what extension_of() gives for the file's name.
    [[nodiscard]] std::string_view extension() const { return extension_; }
    /// Returns the content as UTF-8 with line feeds, without any Markdown code fence around it. Throws Error if it is
    /// damaged UTF-16 or UTF-32.
    [[nodiscard]] std::string_view text() const;

private:
    std::string unpacked_; ///< The storage behind `bytes_`, if the file was gzipped.
    std::string_view bytes_;
    std::string extension_;
    mutable std::string decoded_; ///< The storage behind `text_`, if the bytes had to be converted.
    mutable std::optional<std::string_view> text_;
};

/// Returns the extension in lower case and without its dot, or "" if there is none. "Map.SVG.gz" gives "svg".
std::string extension_of(std::string_view name);

} // namespace epi
