#include "formats/input_file.hpp"
#include "base/text.hpp"
#include "formats/encoding.hpp"

namespace epi {

std::string extension_of(std::string_view name) {
    constexpr std::string_view gzip_suffix = ".gz";
    if (lower(name).ends_with(gzip_suffix)) name.remove_suffix(gzip_suffix.size());
    const std::size_t dot = name.rfind('.');
    return dot == npos ? "" : lower(name.substr(dot + 1));
}

InputFile::InputFile(std::string_view bytes, std::string_view name)
    : unpacked_(is_gzip(bytes) ? gunzip(bytes) : ""), bytes_(is_gzip(bytes) ? unpacked_ : bytes),
      extension_(extension_of(name)) {}

std::string_view InputFile::text() const {
    if (text_) return *text_;
    text_ = as_utf8(bytes_, decoded_);
    if (has_code_fence(*text_)) {
        decoded_ = without_code_fence(*text_);
        text_ = decoded_;
    }
    return *text_;
}

} // namespace epi
