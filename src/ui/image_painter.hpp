// Draws images among the panels' controls. Dear ImGui 1.86 has no textures but its font's, so this has a pipeline of
// its own, which ImGui calls back.
#pragma once

#include "base/image.hpp"
#include "render/pipelines.hpp"

#include <deque>
#include <imgui.h>
#include <map>
#include <memory>

namespace epi {

class ImagePainter {
public:
    /// The device and the pass must outlive this.
    ImagePainter(Device& device, vk::RenderPass pass) : pipelines_(device, {}, pass) {}

    /// Starts a frame that will be drawn with `commands`, and frees the images that the last frame did not show.
    void begin_frame(Commands& commands);
    /// Adds an opaque image to the current ImGui window, at its own size in pixels. `corner` and `radius` are in
    /// ImGui's units.
    void add(const std::shared_ptr<const Image>& image, ImVec2 corner, float radius);

private:
    struct Upload {
        BufferPtr pixels;
        bool is_shown = false;
    };
    struct Placement {
        ImagePainter* painter = nullptr;
        BufferPtr pixels;
        Size size;
        ImVec2 corner;
        float radius = 0;
        float opacity = 1;
    };

    void paint(const Placement& placement, const ImVec4& clip);

    Pipelines pipelines_;
    Commands* commands_ = nullptr;
    std::map<std::shared_ptr<const Image>, Upload> uploads_;
    std::deque<Placement> placements_; ///< A deque, because ImGui keeps pointers to the elements.
};

} // namespace epi
