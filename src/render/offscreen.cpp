#include "render/offscreen.hpp"
#include "base/error.hpp"
#include "render/renderer.hpp"

#include <algorithm>
#include <array>
#include <utility>
#include <vector>

namespace epi {
namespace {

constexpr vk::Format format = vk::Format::eR8G8B8A8Unorm;

/// An image to draw into, and the way by which its pixels reach the host.
class Target {
public:
    Target(Device& device, vk::RenderPass pass, Size size)
        : size_(size), extent_{static_cast<std::uint32_t>(size.width), static_cast<std::uint32_t>(size.height), 1} {
        // A CPU can draw straight into memory that the host reads, where the rows have no gaps.
        const auto features = device.physical().getFormatProperties(format).linearTilingFeatures;
        bool in_place = device.shares_memory() && (features & vk::FormatFeatureFlagBits::eColorAttachmentBlend);
        if (in_place) {
            create_image(device, vk::ImageTiling::eLinear);
            const auto layout = image_.getSubresourceLayout({vk::ImageAspectFlagBits::eColor, 0, 0});
            in_place = layout.offset == 0 && layout.rowPitch == std::size_t{4} * extent_.width;
        }
        if (!in_place) {
            create_image(device, vk::ImageTiling::eOptimal);
            copy_ = device.buffer(4 * size.area(), Memory::download);
        }
        memory_ = device.allocate(image_.getMemoryRequirements(), in_place ? Memory::shared : Memory::device);
        image_.bindMemory(*memory_, 0);
        pixels_ = static_cast<const std::uint8_t*>(in_place ? memory_.mapMemory(0, VK_WHOLE_SIZE) : copy_->mapped);
        view_ = make_view(device, *image_, format);
        framebuffer_ = make_framebuffer(device, pass, *view_, {extent_.width, extent_.height});
    }

    [[nodiscard]] vk::Framebuffer framebuffer() const { return *framebuffer_; }
    [[nodiscard]] ImageView pixels() const { return {size_, {pixels_, 4 * size_.area()}}; }
    void read_back(Commands& commands) const {
        if (!copy_) return;
        commands->copyImageToBuffer(*image_, vk::ImageLayout::eGeneral, *copy_->handle,
                                    vk::BufferImageCopy{.imageSubresource = {vk::ImageAspectFlagBits::eColor, 0, 0, 1},
                                                        .imageExtent = extent_});
        commands.barrier();
    }

private:
    void create_image(const Device& device, vk::ImageTiling tiling) {
        image_ = device->createImage(
            {.imageType = vk::ImageType::e2D,
             .format = format,
             .extent = extent_,
             .mipLevels = 1,
             .arrayLayers = 1,
             .tiling = tiling,
             .usage = vk::ImageUsageFlagBits::eColorAttachment | vk::ImageUsageFlagBits::eTransferSrc});
    }

    Size size_;
    vk::Extent3D extent_;
    vk::raii::DeviceMemory memory_ = nullptr;
    vk::raii::Image image_ = nullptr;
    vk::raii::ImageView view_ = nullptr;
    vk::raii::Framebuffer framebuffer_ = nullptr;
    BufferPtr copy_;
    const std::uint8_t* pixels_ = nullptr;
};

struct Slot {
    Slot(Device& device, vk::RenderPass pass, Size size) : target(device, pass, size), commands(device) {}

    Target target;
    Commands commands;
    FrameWork work;
    std::vector<BufferPtr> drawn;
};

} // namespace

struct Offscreen::State {
    State(const Engine& engine, Size picture_size, bool measuring)
        : device(engine.device()), size(picture_size), measure(measuring),
          pass(make_render_pass(device, format, vk::ImageLayout::eGeneral)),
          renderer(device, engine.options().render, *pass) {}

    Device& device;
    Size size;
    bool measure;
    vk::raii::RenderPass pass;
    Renderer renderer;
    std::array<std::unique_ptr<Slot>, depth> slots;
};

Offscreen::Offscreen(const Engine& engine, Size size, bool measure)
    : state_(std::make_unique<State>(engine, size, measure)) {
    const auto& limits = state_->device.properties().limits;
    const std::uint32_t most =
        std::min({limits.maxImageDimension2D, limits.maxFramebufferWidth, limits.maxFramebufferHeight});
    if (std::cmp_greater(std::max(size.width, size.height), most))
        throw Error("{} draws at most {} pixels a side; use a smaller --size", state_->device.name(), most);
}

Offscreen::~Offscreen() = default;

void Offscreen::submit(const Picture& picture) {
    if (in_flight() == 0) submitted_ = received_ = 0; // stills need only one slot
    auto& slot = state_->slots.at(submitted_ % depth);
    if (!slot) slot = std::make_unique<Slot>(state_->device, *state_->pass, state_->size);
    Commands& commands = slot->commands;
    commands.set_timing(state_->measure);
    commands.begin();
    slot->work = state_->renderer.record(commands, picture, slot->target.framebuffer(), Patience::wait);
    commands->endRenderPass();
    commands.mark("draw");
    slot->target.read_back(commands);
    commands.mark("read-back");
    if (state_->measure) slot->drawn = state_->renderer.download_drawn(commands);
    commands.submit();
    ++submitted_;
}

RenderedFrame Offscreen::receive() {
    Slot& slot = *state_->slots.at(received_++ % depth);
    slot.commands.wait();
    Renderer::add_drawn(slot.drawn, slot.work);
    return {slot.target.pixels(), slot.work, slot.commands.stage_seconds()};
}

bool Offscreen::refresh_shaders() {
    return state_->renderer.refresh_shaders();
}

} // namespace epi
