// Changes the locale of one thread, with uselocale().
#include "system/plain_locale.hpp"

#include <clocale>
#if __has_include(<xlocale.h>)
#include <xlocale.h>
#endif

namespace epi {
namespace {

/// While this object exists, the calling thread uses the "C" locale.
class PlainLocale {
public:
    PlainLocale() = default;
    ~PlainLocale() {
        uselocale(earlier_);
        if (plain_ != nullptr) freelocale(plain_);
    }
    PlainLocale(const PlainLocale&) = delete;
    PlainLocale& operator=(const PlainLocale&) = delete;

private:
    locale_t plain_ = newlocale(LC_ALL_MASK, "C", nullptr);
    locale_t earlier_ = uselocale(plain_);
};

} // namespace

void in_c_locale(const std::function<void()>& work) {
    const PlainLocale locale;
    work();
}

} // namespace epi
