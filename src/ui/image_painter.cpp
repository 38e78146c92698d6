#include "ui/image_painter.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <utility>

namespace epi {

void ImagePainter::begin_frame(Commands& commands) {
    commands_ = &commands;
    placements_.clear();
    std::erase_if(uploads_, [](const auto& upload) { return !upload.second.is_shown; });
    for (auto& [image, upload] : uploads_) upload.is_shown = false;
}

void ImagePainter::add(const std::shared_ptr<const Image>& image, ImVec2 corner, float radius) {
    Upload& upload = uploads_[image];
    upload.is_shown = true;
    if (!upload.pixels) {
        upload.pixels = pipelines_.device().buffer(image->bytes.size(), Memory::upload, "panel image");
        std::copy_n(image->bytes.data(), image->bytes.size(),
                    upload.pixels->view<std::uint8_t>(image->bytes.size()).data());
    }
    placements_.push_back({.painter = this,
                           .pixels = upload.pixels,
                           .size = image->size,
                           .corner = corner,
                           .radius = radius,
                           .opacity = ImGui::GetStyle().Alpha});
    const auto call_back = [](const ImDrawList* /*list*/, const ImDrawCmd* command) {
        const auto& placement = *static_cast<const Placement*>(command->UserCallbackData);
        placement.painter->paint(placement, command->ClipRect);
    };
    ImDrawList& list = *ImGui::GetWindowDrawList();
    list.AddCallback(call_back, &placements_.back());
    list.AddCallback(ImDrawCallback_ResetRenderState, nullptr); // NOLINT(performance-no-int-to-ptr)
}

void ImagePainter::paint(const Placement& placement, const ImVec4& clip) {
    const float ratio = ImGui::GetIO().DisplayFramebufferScale.x;
    const glm::vec2 size(placement.size.width, placement.size.height);
    const glm::vec2 corner(std::round(placement.corner.x * ratio), std::round(placement.corner.y * ratio));
    const float left = std::max({corner.x, clip.x * ratio, 0.0F});
    const float top = std::max({corner.y, clip.y * ratio, 0.0F});
    const float width = std::min(corner.x + size.x, clip.z * ratio) - left;
    const float height = std::min(corner.y + size.y, clip.w * ratio) - top;
    if (width < 1 || height < 1) return;

    // These are the push constants of shaders/image.frag.
    const std::array constants{glm::vec4(corner, size), glm::vec4(placement.radius * ratio, placement.opacity, 0, 0)};
    Commands& commands = *commands_;
    commands.forget_pipelines(); // ImGui has bound its own since the last image.
    pipelines_.bind(commands, {.vertex = "background", .fragment = "image"}, placement.pixels, placement.pixels,
                    constants);
    commands->setViewport(0, vk::Viewport{.x = left, .y = top, .width = width, .height = height, .maxDepth = 1});
    commands->setScissor(0, vk::Rect2D{{static_cast<std::int32_t>(left), static_cast<std::int32_t>(top)},
                                       {static_cast<std::uint32_t>(width), static_cast<std::uint32_t>(height)}});
    commands->draw(3, 1, 0, 0);
}

} // namespace epi
