// The controls of a panel. Most are a row with a label on the left and a control that fills the rest. Each function
// that takes a value returns true if the user changed it.
#pragma once

#include "base/colour.hpp"
#include "editor/editor.hpp"
#include "views/view_settings.hpp"

#include <imgui.h>
#include <imgui_stdlib.h>

#include <functional>
#include <optional>
#include <span>
#include <string>

namespace epi::ui {

ImVec4 to_imgui(Colour colour);
/// So many times the size of the font. All other sizes are given in these.
float em(float count = 1);

void heading(const char* title);
/// Dim text that wraps.
void note(const std::string& text);
/// Explains the last item while the cursor rests on it.
void hint(const char* text);
/// Starts a row. The next item fills the rest of it.
void label(const char* text);
/// A row with a name, and a value at the right.
void figure(const char* name, const std::string& value);

/// A button of this width. A `lit` one shows as chosen.
bool lit_button(const char* text, float width, bool lit);
/// One of `columns` equal buttons in a row; `column` counts from 0.
bool button(const char* text, int column = 0, int columns = 1, bool lit = false, bool enabled = true);
/// A name that starts with '#' is only an identifier, and gets no label. `format` is printf's.
bool slider(const char* name, double& value, double low, double high, const char* format, bool logarithmic = false);
/// A box in which the setting `name` is typed, as its flag's value would be.
void setting(Editor& editor, const char* title, const char* name);
bool colour_button(const char* id, Colour& colour);
bool choice(const char* name, int& index, std::span<const char* const> names);

/// `names` are in the order of the enumerators.
template <class Enum>
bool choice(const char* name, Enum& value, std::initializer_list<const char*> names) {
    int index = static_cast<int>(value);
    const bool changed = choice(name, index, std::span(names.begin(), names.size()));
    value = static_cast<Enum>(index);
    return changed;
}

/// Lets the user choose among the formats of a kind that pass `test`. `chosen` is a format's usual extension.
void format_choice(const char* title, OutputKind kind, std::string& chosen,
                   const std::function<bool(const OutputFormat&)>& test);

/// Begins a modal dialog in the middle of the window, and opens it if `is_open`. If this returns true, draw the
/// contents and call end_dialog().
bool begin_dialog(const char* id, bool is_open, ImVec2 size);
void end_dialog(bool stays_open);

/// Why the scene's view cannot obey the setting. Nothing is ruled out while there is no model.
std::optional<std::string> why_unavailable(const Editor& editor, ViewSetting setting);

/// During its life, text is large enough for an audience.
class LargeText {
public:
    LargeText();
    ~LargeText();
    LargeText(const LargeText&) = delete;
    LargeText& operator=(const LargeText&) = delete;
};

/// If it is given a reason, the controls drawn during its life are disabled, and show the reason under the cursor.
class Unavailable {
public:
    explicit Unavailable(std::optional<std::string> reason);
    ~Unavailable();
    Unavailable(const Unavailable&) = delete;
    Unavailable& operator=(const Unavailable&) = delete;

private:
    std::optional<std::string> reason_;
};

} // namespace epi::ui
