// Keyboard layouts, and keys that are quicker than a frame.

#include "editor/keyboard_layout.hpp"
#include "support/testing.hpp"
#include "ui/key_queue.hpp"

#include <GLFW/glfw3.h>

namespace epi::test {
namespace {

TEST_CASE("A key stands for its US character only where its layout leaves a shortcut out of reach") {
    const KeyNames russian_q{.own = "й", .us = 'q', .layout_is_latin = false};
    const KeyNames greek_q{.own = ";", .us = 'q', .layout_is_latin = false};
    const KeyNames azerty_zero{.own = "à", .us = '0'};
    const KeyNames azerty_a{.own = "a", .us = 'q'};
    const KeyNames dvorak_apostrophe{.own = "'", .us = 'q'};
    CHECK(stand_in_character(russian_q, false) == 'q');
    CHECK(stand_in_character(greek_q, true) == 'q');
    CHECK(stand_in_character(azerty_zero, false) == '0');
    CHECK(stand_in_character({.own = "ю", .us = '.', .layout_is_latin = false}, false) == '.');
    // These type a character themselves, and must not act twice.
    CHECK(stand_in_character(azerty_zero, true) == 0);
    CHECK(stand_in_character({.own = ".", .us = '.'}, false) == 0);
    CHECK(stand_in_character(azerty_a, false) == 0);
    CHECK(stand_in_character(dvorak_apostrophe, false) == 0);

    CHECK(control_letter(russian_q) == 'q');
    CHECK(control_letter(azerty_a) == 'a');
    CHECK(control_letter(dvorak_apostrophe) == 0);
}

TEST_CASE("Keys that are tapped between two frames all arrive, in order") {
    KeyQueue queue;
    const auto tap = [&](int code, char32_t typed = 0) {
        queue.add(event::Key{.code = code});
        if (typed != 0) queue.add(event::Character{typed});
        queue.add(event::KeyUp{code});
    };
    tap(GLFW_KEY_A, 'a');
    tap(GLFW_KEY_A, 'a');
    tap(GLFW_KEY_BACKSPACE);
    tap(GLFW_KEY_BACKSPACE);
    tap(GLFW_KEY_B, 'b');
    tap(GLFW_KEY_ENTER);
    std::vector<std::u32string> frames;
    while (!queue.empty()) {
        frames.push_back(queue.next_frame());
        if (queue.keys_down().contains(GLFW_KEY_BACKSPACE)) frames.back() += '<';
        if (queue.keys_down().contains(GLFW_KEY_ENTER)) frames.back() += '!';
    }
    CHECK((frames == std::vector<std::u32string>{U"aa", U"<", U"", U"<", U"b", U"!", U""}));
}

} // namespace

} // namespace epi::test
