// Sets up Dear ImGui for the window, and starts and draws each of its frames.
#pragma once

#include "gpu/commands.hpp"
#include "ui/interface_font.hpp"
#include "ui/key_queue.hpp"
#include "ui/window.hpp"

#include <optional>

namespace epi {

/// Owns the Dear ImGui context, its GLFW and Vulkan back ends, and its font. All code that depends on the version of
/// ImGui belongs in this class. Only one Gui may exist at a time.
class Gui {
public:
    /// Prepares to draw in `pass`. The window, the device and the pass must outlive the Gui.
    Gui(const Window& window, Device& device, vk::RenderPass pass);
    /// Waits until the device is idle.
    ~Gui();
    Gui(const Gui&) = delete;
    Gui& operator=(const Gui&) = delete;

    /// Returns true if the window still has the scale that the font was made for. If not, make a new Gui.
    [[nodiscard]] bool suits(const Window& window) const;
    /// Adds to the font any missing characters of `text` and of the active text field. Call it between frames.
    void prepare_for(std::string text);
    /// Give it every event. Some versions of ImGui would otherwise lose quick taps of a key.
    void take(const Event& event);
    /// Starts an ImGui frame. It uses the light theme if `paper` is true, and otherwise the dark theme. `holds_keys`
    /// keeps what has been typed for a later frame, because a text field is about to get the focus.
    void begin(bool paper, bool holds_keys);
    /// Returns true if ImGui needs more frames to handle its input. It spreads fast typing over several frames.
    [[nodiscard]] bool has_input_waiting() const;
    /// Ends the ImGui frame and records its drawing. The render pass must be open in `commands`.
    static void draw(const Commands& commands);

private:
    void start_vulkan_back_end();
    void load_font();

    Device& device_;
    vk::RenderPass pass_;
    InterfaceFont font_;
    KeyQueue keys_;
    vk::raii::DescriptorPool descriptors_ = nullptr;
    double interface_scale_;          ///< The window's interface scale when this object was made.
    double pixel_ratio_;              ///< The window's pixel ratio when this object was made.
    std::optional<bool> light_theme_; ///< It is empty until the first frame sets a theme.
};

} // namespace epi
