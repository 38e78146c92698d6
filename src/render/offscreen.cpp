#include "render/offscreen.hpp"
#include "render/renderer.hpp"
#include "render/target.hpp"

#include <algorithm>
#include <array>
#include <utility>
#include <vector>

namespace epi {
namespace {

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
        : device(engine.device()), size(picture_size), measure(measuring), pass(Target::make_pass(device, size)),
          renderer(device, engine.options().render, *pass) {}

    Device& device;
    Size size;
    bool measure;
    vk::raii::RenderPass pass;
    Renderer renderer;
    std::array<std::unique_ptr<Slot>, depth> slots;
};

Offscreen::Offscreen(const Engine& engine, Size size, bool measure)
    : state_(std::make_unique<State>(engine, size, measure)) {}

Offscreen::~Offscreen() = default;

void Offscreen::submit(const Picture& picture) {
    if (in_flight() == 0) submitted_ = received_ = 0; // stills need only one slot
    auto& slot = state_->slots.at(submitted_ % depth);
    if (!slot) slot = std::make_unique<Slot>(state_->device, *state_->pass, state_->size);
    Commands& commands = slot->commands;
    commands.set_timing(state_->measure);
    commands.begin();
    slot->target.prepare(PaintStage::clear_colour(picture.background));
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

} // namespace epi
