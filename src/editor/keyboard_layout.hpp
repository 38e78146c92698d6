// Keeps the window's shortcuts within reach under any keyboard layout.
//
// A shortcut belongs to the key that types its character. But a Russian layout types no Q, and AZERTY types 0 only with
// Shift. There, a key also stands for the character that it has on a US keyboard.
#pragma once

#include <string_view>

namespace epi {

/// A printable key, as the user's layout and a US keyboard name it.
struct KeyNames {
    std::string_view own; ///< What it types without Shift, in UTF-8. It is empty if that is unknown.
    char us = 0;          ///< What it types on a US keyboard, in lower case.
    bool layout_is_latin = true;
};

/// The character that the key stands for although it does not type it, or 0 if there is none.
char stand_in_character(const KeyNames& key, bool shift);

/// The letter by which the key is known when Ctrl is held, or 0 if there is none.
char control_letter(const KeyNames& key);

} // namespace epi
