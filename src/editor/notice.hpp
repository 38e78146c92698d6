// The message that the window shows to the user.
#pragma once

#include "base/stopwatch.hpp"

#include <optional>
#include <string>
#include <vector>

namespace epi {

/// A new message replaces the last. News goes away after a few seconds, and an error stays until it is cleared.
class Notice {
public:
    void say(std::string text) { set(std::move(text), false); }
    /// Shows several messages together. It does nothing if there are none.
    void say_all(const std::vector<std::string>& lines) {
        std::string text;
        for (const std::string& line : lines) text += (text.empty() ? "" : "\n") + line;
        if (!text.empty()) say(std::move(text));
    }
    void complain(std::string text) { set(std::move(text), true); }
    void clear() { set({}, false); }
    void clear_error() {
        if (is_error_) clear();
    }

    /// A standing alert is shown above any message. Only this function takes it away again.
    void set_alert(std::optional<std::string> text) { alert_ = std::move(text); }

    /// All that is to be shown now. It is empty if there is nothing.
    [[nodiscard]] std::string text() const {
        std::string message = is_error_ || age_.seconds() < seconds_shown ? text_ : "";
        if (!alert_) return message;
        return message.empty() ? *alert_ : *alert_ + "\n" + message;
    }
    [[nodiscard]] bool is_error() const { return is_error_; }
    [[nodiscard]] bool has_alert() const { return alert_.has_value(); }

private:
    static constexpr double seconds_shown = 12;

    void set(std::string text, bool is_error) {
        text_ = std::move(text);
        is_error_ = is_error;
        age_.lap();
    }

    std::string text_;
    bool is_error_ = false;
    Stopwatch age_;
    std::optional<std::string> alert_;
};

} // namespace epi
