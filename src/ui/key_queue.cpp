#include "ui/key_queue.hpp"

#include <GLFW/glfw3.h>

namespace epi {

void KeyQueue::add(const Event& event) {
    if (const auto* const key = std::get_if<event::Key>(&event)) {
        // A printable key acts through its character, unless Ctrl is held. ImGui repeats held keys itself.
        const bool is_printable =
            key->code < GLFW_KEY_ESCAPE || (key->code >= GLFW_KEY_KP_0 && key->code < GLFW_KEY_KP_ENTER);
        if (!key->repeats && key->code >= 0 && (key->control || !is_printable)) waiting_.emplace_back(*key);
    }
    if (const auto* const release = std::get_if<event::KeyUp>(&event)) waiting_.emplace_back(*release);
    if (const auto* const character = std::get_if<event::Character>(&event)) waiting_.emplace_back(*character);
}

std::u32string KeyQueue::next_frame() {
    std::u32string typed;
    std::set<int> released;
    while (!waiting_.empty()) {
        const auto& event = waiting_.front();
        if (const auto* const character = std::get_if<event::Character>(&event))
            typed += static_cast<char32_t>(character->code);
        if (const auto* const release = std::get_if<event::KeyUp>(&event))
            if (down_.erase(release->code) > 0) released.insert(release->code);
        if (const auto* const key = std::get_if<event::Key>(&event)) {
            // ImGui must see a key up before it is down again, and it drops the characters of a frame with Ctrl.
            if (released.contains(key->code) || !typed.empty()) break;
            down_.insert(key->code);
            waiting_.pop_front();
            break;
        }
        waiting_.pop_front();
    }
    return typed;
}

} // namespace epi
