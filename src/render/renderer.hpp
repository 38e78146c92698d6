// The renderer, which turns a display list into Vulkan commands, and helpers that make what it draws into.
#pragma once

#include "draw/display_list.hpp"
#include "render/chain_stage.hpp"
#include "render/curve_stage.hpp"
#include "render/dense_stage.hpp"
#include "render/drawn_count.hpp"
#include "render/host_painter.hpp"
#include "render/paint_stage.hpp"
#include "render/space_stage.hpp"
#include "render/term_store.hpp"

#include <memory>
#include <optional>
#include <span>
#include <vector>

namespace epi {

/// Makes a render pass with one colour attachment, which it leaves in the layout `after`. If `clears` is false, the
/// pass keeps the image's contents, and the image must already be in that layout.
RenderPass make_render_pass(const Device& device, vk::Format format, vk::ImageLayout after, bool clears = true);

vk::raii::ImageView make_view(const Device& device, vk::Image image, vk::Format format);
vk::raii::Framebuffer make_framebuffer(const Device& device, vk::RenderPass pass, vk::ImageView view,
                                       vk::Extent2D extent);

/// What a frame is drawn on.
struct DrawTarget {
    vk::Framebuffer framebuffer;
    std::span<std::uint32_t> pixels; ///< The cleared RGBA8 image, if the host may write to it. Otherwise it is empty.
};

/// Runs the stages in order. The window and every recording draw through this.
class Renderer {
public:
    /// `device` and `pass` must outlive the renderer.
    Renderer(Device& device, const RenderOptions& options, const RenderPass& pass);

    /// Changes the options between frames. Unless only the work view changes, it waits for the device and drops all
    /// that was prepared. If the device refuses the options, it throws DeviceError and keeps the old ones.
    void set_options(const RenderOptions& options);

    /// Records the compute stages, begins the render pass and draws. The caller may add to the pass, and must end it.
    /// Viewports must lie inside the framebuffer. Throws TooManyTerms if the device has no room for a chain.
    FrameWork record(Commands& commands, DisplayList list, const DrawTarget& target, Deadline& deadline);
    /// After the pass, records copies of the numbers of circles, links and lines that the device drew.
    std::vector<DrawnCount> download_drawn(Commands& commands) const;
    /// Adds the numbers from download_drawn() to `work`. The commands must have finished.
    static void add_drawn(std::span<const DrawnCount> drawn, FrameWork& work);
    /// Adds a finished frame's statistics to the profiler's timeline, if there is one, with the device's memory and the
    /// bytes that have passed since the last call.
    void add_counters(const FrameWork& work);

    /// Makes every pipeline that a recording which starts with `first` can need. It does nothing on a CPU device, which
    /// compiles at the first draw anyway.
    void compile_ahead(const DisplayList& first);
    /// Starts to make every pipeline on another thread, with those for frames like `first` first. It does nothing on a
    /// CPU device, or while shaders come from a folder.
    void compile_in_background(const DisplayList& first);

    /// True if display lists should give their curves as CurveCuts. Any renderer can draw those, but on a CPU device
    /// the host's lines are faster.
    [[nodiscard]] bool cuts_curves() const {
        return options().chain == Placement::device && options().fft == Placement::device && stages_->curves.has_room();
    }

    /// Compiles the shaders again if their files have changed, and returns whether they had.
    bool refresh_shaders() { return stages_->pipelines.refresh(); }
    [[nodiscard]] Kernels& kernels() { return stages_->pipelines.kernels(); }
    [[nodiscard]] const RenderOptions& options() const { return stages_->pipelines.options(); }

private:
    struct ChainSlot {
        std::unique_ptr<ChainStage> stage;
        Identity series; ///< The one that the stage drew last.
    };

    /// All that depends on the options.
    struct Stages {
        Stages(Device& device, const RenderOptions& options, const RenderPass& pass);

        Pipelines pipelines;
        TermStore terms;
        std::vector<ChainSlot> chains;   ///< One stage for each chain of the frame, in the order of the list.
        std::optional<SpaceStage> space; ///< It holds its memory only while frames are in 3D.
        CurveStage curves{pipelines, terms};
        DenseStage dense{pipelines};
        HostPainter host;
        PaintStage painter{pipelines};
        Task<bool> compiling;
    };

    /// Returns the stage for the frame's chain of this index. A series keeps its stage, and so what was prepared for
    /// it, when it moves forward in the list.
    ChainStage& stage_for(const ChainDraw& chain, std::size_t index);
    /// Runs or records everything that comes before the render pass. Returns each viewport's cells that the CPU
    /// splatted.
    std::vector<CellBuffers> record_stages(Commands& commands, DisplayList& list, const DrawTarget& target,
                                           Deadline& deadline, FrameWork& work);
    /// Returns the diagrams that the work view draws for the first chain, after record_stages().
    [[nodiscard]] std::vector<Viewport> diagrams_for(const DisplayList& list) const;
    /// `cells` has an element for each viewport of the picture. The list's other viewports are diagrams.
    void paint(Commands& commands, const DisplayList& list, std::span<const CellBuffers> cells, FrameWork& work);

    const RenderPass& pass_;
    RenderOptions given_options_; ///< The options before their automatic choices were resolved.
    std::unique_ptr<Stages> stages_;
    Traffic counted_traffic_; ///< The device's totals at the last call of add_counters().
};

} // namespace epi
