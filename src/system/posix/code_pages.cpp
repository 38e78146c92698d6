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
    char* from = const_cast<char*>(bytes.data()); // which iconv only reads
    std::size_t left = bytes.size();
    for (bool stuck = false; left > 0 && !stuck;) {
        char* to = chunk.data();
        std::size_t room = chunk.size();
        stuck = iconv(converter.get(), &from, &left, &to, &room) == SIZE_MAX && errno != E2BIG;
        text.append(chunk.data(), to);
    }
    return bytes.size() - left;
}

} // namespace epi
