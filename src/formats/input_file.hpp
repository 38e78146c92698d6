#pragma once

#include <optional>
#include <string>
#include <string_view>

namespace epi {

/// A file's bytes, unpacked if they were gzipped, and what may be known of them without a reader.
class InputFile {
public:
    /// The bytes must outlive this.
    explicit InputFile(std::string_view bytes, std::string_view name = "");
    InputFile(const InputFile&) = delete;
    InputFile& operator=(const InputFile&) = delete;
    ~InputFile() = default;

    [[nodiscard]] std::string_view bytes() const { return bytes_; }
    /// In lower case, without the dot, and before any ".gz".
    [[nodiscard]] std::string_view extension() const { return extension_; }
    /// As UTF-8 with line feeds.
    [[nodiscard]] std::string_view text() const;

private:
    std::string unpacked_;
    std::string_view bytes_;
    std::string extension_;
    mutable std::string decoded_;
    mutable std::optional<std::string_view> text_;
};

/// In lower case, without the dot, and before any ".gz".
std::string extension_of(std::string_view name);

} // namespace epi
