#pragma once

#include "base/colour.hpp"
#include "editor/editor.hpp"

#include <imgui.h>
#include <imgui_stdlib.h>

#include <span>
#include <string>

/// Rows of a panel: a label on the left, and a control that fills the rest. Each says whether it changed its value.
namespace epi::ui {

ImVec4 to_imgui(Colour colour);
/// The size of the font, in which all other sizes are given.
float em(float count = 1);

void heading(const char* title);
void note(const std::string& text);
/// Explains the last item while the cursor rests on it.
void hint(const char* text);
void label(const char* text);
void figure(const char* name, const std::string& value);

/// One of `columns` equal buttons in a row; `column` counts from 0. A `lit` one shows as chosen.
bool button(const char* text, int column = 0, int columns = 1, bool lit = false, bool enabled = true);
bool slider(const char* name, double& value, double low, double high, const char* format, bool logarithmic = false);
/// A setting of the scene, typed as its flag's value is.
void setting(Editor& editor, const char* title, const char* name);
bool colour_button(const char* id, Colour& colour);
bool choice(const char* name, int& index, std::span<const char* const> names);

template <class Enum>
bool choice(const char* name, Enum& value, std::initializer_list<const char*> names) {
    int index = static_cast<int>(value);
    const bool changed = choice(name, index, std::span(names.begin(), names.size()));
    value = static_cast<Enum>(index);
    return changed;
}

} // namespace epi::ui
