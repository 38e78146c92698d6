// Spreads key events over frames for Dear ImGui 1.86. That version only looks at which keys are down when a frame
// starts, so it would miss a key that is pressed and released between two frames.
#pragma once

#include "ui/window.hpp"

#include <deque>
#include <set>
#include <string>
#include <variant>

namespace epi {

class KeyQueue {
public:
    /// Takes the events of the keyboard, and ignores all others.
    void add(const Event& event);
    /// Applies as many events as one frame can take without losing one or changing their order. Returns the characters
    /// that were typed. They come before the key that was pressed, if one was.
    std::u32string next_frame();

    /// The GLFW codes of the keys that are down in the present frame.
    [[nodiscard]] const std::set<int>& keys_down() const { return down_; }
    [[nodiscard]] bool empty() const { return waiting_.empty(); }

private:
    std::deque<std::variant<event::Key, event::KeyUp, event::Character>> waiting_;
    std::set<int> down_;
};

} // namespace epi
