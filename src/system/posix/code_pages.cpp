// Converts text with iconv.
#include "system/code_pages.hpp"
#include "base/error.hpp"

#include <iconv.h>

#include <array>
#include <cerrno>
#include <cstdint>
#include <memory>

namespace epi {

std::size_t append_decoded(std::string_view bytes, CodePage page, std::string& text) {
    const char* const name = name_of(page);
    iconv_t opened = iconv_open("UTF-8", name);
    if (reinterpret_cast<std::intptr_t>(opened) == -1)
        throw Error("this system cannot read {} text; save it as UTF-8", name);
    const std::unique_ptr<std::remove_pointer_t<iconv_t>, int (*)(iconv_t)> converter(opened, iconv_close);
    std::array<char, 4096> chunk{};
    char* input = const_cast<char*>(bytes.data()); // iconv() only reads through this pointer.
    std::size_t input_left = bytes.size();
    while (input_left > 0) {
        char* output = chunk.data();
        std::size_t output_left = chunk.size();
        const std::size_t result = iconv(converter.get(), &input, &input_left, &output, &output_left);
        const bool invalid_input = result == SIZE_MAX && errno != E2BIG; // E2BIG only means that the chunk is full.
        text.append(chunk.data(), output);
        if (invalid_input) break;
    }
    return bytes.size() - input_left;
}

} // namespace epi
