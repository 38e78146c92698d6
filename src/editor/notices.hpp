#pragma once

#include "base/stopwatch.hpp"

#include <string>

namespace epi {

/// The one message that the window shows. An error stays until something replaces or clears it.
class Notice {
public:
    void say(std::string text) { set(std::move(text), false); }
    void complain(std::string text) { set(std::move(text), true); }
    void clear() { set({}, false); }
    void clear_error() {
        if (error_) clear();
    }

    [[nodiscard]] std::string text() const { return error_ || age_.seconds() < 12 ? text_ : ""; }
    [[nodiscard]] bool is_error() const { return error_; }

private:
    void set(std::string text, bool error) {
        text_ = std::move(text);
        error_ = error;
        age_.lap();
    }

    std::string text_;
    bool error_ = false;
    Stopwatch age_;
};

} // namespace epi
