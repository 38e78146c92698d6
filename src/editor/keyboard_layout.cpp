#include "editor/keyboard_layout.hpp"

#include "base/text.hpp"

namespace epi {

char stand_in_character(const KeyNames& key, bool shift) {
    if (key.own.empty()) return 0;
    const char own = key.own.front();
    // A Latin layout has every letter somewhere, so a key such as Dvorak's apostrophe must not stand for Q.
    if (is_letter(key.us)) return key.layout_is_latin || is_letter(own) ? '\0' : key.us;
    constexpr std::string_view punctuation_with_shortcuts = "+-=.?";
    const bool has_own_meaning = is_letter(own) || is_digit(own) || punctuation_with_shortcuts.find(own) != npos;
    // A clicker sends the full stop by its position. Other punctuation is typed by some key of every layout.
    const bool is_needed = is_digit(key.us) || key.us == '.';
    return is_needed && !has_own_meaning && !shift ? key.us : '\0';
}

char control_letter(const KeyNames& key) {
    if (!key.own.empty() && is_letter(key.own.front())) return lower(key.own).front();
    return is_letter(key.us) && (!key.layout_is_latin || key.own.empty()) ? key.us : '\0';
}

} // namespace epi
