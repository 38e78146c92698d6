#pragma once

#include "draw/display_list.hpp"
#include "render/chain_stage.hpp"
#include "render/paint_stage.hpp"
#include "render/space_stage.hpp"

#include <deque>
#include <span>
#include <vector>

namespace epi {

/// A pass that leaves one colour attachment in the layout `after`. Unless it `clears`, it finds it in that layout too.
RenderPass make_render_pass(const Device& device, vk::Format format, vk::ImageLayout after, bool clears = true);

vk::raii::ImageView make_view(const Device& device, vk::Image image, vk::Format format);
vk::raii::Framebuffer make_framebuffer(const Device& device, vk::RenderPass pass, vk::ImageView view,
                                       vk::Extent2D extent);

/// What a frame is drawn on.
struct DrawTarget {
    vk::Framebuffer framebuffer;
    std::span<std::uint32_t> pixels; ///< its RGBA8 image, where the host has cleared it and may write to it
};

/// Runs the stages in order. The window and every recording draw through this.
class Renderer {
public:
    Renderer(Device& device, const RenderOptions& options, const RenderPass& pass);

    /// Records the compute stages, begins the render pass and draws. The caller may add to the pass, and ends it.
    /// Panes must lie inside the framebuffer.
    FrameWork record(Commands& commands, DisplayList list, const DrawTarget& target, Deadline& deadline);
    /// After the pass: copies out the numbers of circles and links, for add_drawn() once the commands have run.
    std::vector<BufferPtr> download_drawn(Commands& commands) const;
    static void add_drawn(std::span<const BufferPtr> drawn, FrameWork& work);

    bool refresh_shaders() { return pipelines_.refresh(); }
    [[nodiscard]] const RenderOptions& options() const { return pipelines_.options(); }

private:
    /// Takes from the viewport the lines that the CPU draws sooner than a CPU device would.
    void splat_lines(Viewport& viewport, const ViewportWork& shared);

    const RenderPass& pass_;
    Pipelines pipelines_;
    std::deque<ChainStage> chains_;
    SpaceStage space_{pipelines_};
    cpu::Splatter splatter_;
    PaintStage painter_;
};

} // namespace epi
