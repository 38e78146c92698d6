#pragma once

#include "gpu/commands.hpp"
#include "ui/interface_font.hpp"
#include "ui/window.hpp"

#include <optional>

namespace epi {

/// Dear ImGui with its two back ends and its font. All that depends on ImGui's version is in here.
class Gui {
public:
    Gui(const Window& window, Device& device, vk::RenderPass pass);
    ~Gui();
    Gui(const Gui&) = delete;
    Gui& operator=(const Gui&) = delete;

    /// Whether the font still suits the screen. At a fractional scale, rounding moves the ratio with every resize.
    [[nodiscard]] bool suits(const Window& window) const {
        return window.interface_scale() == scale_ && std::abs(window.pixel_ratio() - ratio_) < 0.05;
    }
    /// Between frames: gets the letters of `text`, and of what is being typed, that the font lacks.
    void prepare_for(std::string text);
    void begin(bool paper);
    /// ImGui takes in quick typing a key at a time, so that needs further frames.
    static bool has_input_waiting();
    /// Ends the frame, and draws it inside the render pass.
    static void draw(const Commands& commands);

private:
    void start_drawing();
    void load_font();

    Device& device_;
    vk::RenderPass pass_;
    InterfaceFont font_;
    vk::raii::DescriptorPool descriptors_ = nullptr;
    double scale_;
    double ratio_;
    std::optional<bool> paper_;
};

} // namespace epi
