// Prints its arguments, as the C library takes them from the command line, with a NUL after each.

#include "system/open_file.hpp"
#include "system/windows/win32.hpp"

#include <span>

int wmain(int count, wchar_t** words) try {
    for (const wchar_t* word : std::span(words, static_cast<std::size_t>(count)).subspan(1))
        epi::File(epi::File::Standard::output).write(epi::win32::narrow(word) + '\0');
    return count;
} catch (const std::exception&) {
    return 0;
}
