// Changes the locale with setlocale(). In msvcrt.dll all threads share one locale, so it is touched only if a program
// that uses the library has set another.
#include "system/plain_locale.hpp"

#include <clocale>
#include <string>

namespace epi {
namespace {

/// While this object exists, numbers are printed in the "C" locale.
class PlainLocale {
public:
    PlainLocale() {
        if (earlier_ != "C") std::setlocale(LC_NUMERIC, "C");
    }
    ~PlainLocale() {
        if (earlier_ != "C") std::setlocale(LC_NUMERIC, earlier_.c_str());
    }
    PlainLocale(const PlainLocale&) = delete;
    PlainLocale& operator=(const PlainLocale&) = delete;

private:
    std::string earlier_ = std::setlocale(LC_NUMERIC, nullptr);
};

} // namespace

void in_c_locale(const std::function<void()>& work) {
    const PlainLocale locale;
    work();
}

} // namespace epi
