#include "render/offscreen.hpp"
#include "render/renderer.hpp"
#include "render/target.hpp"

#include <algorithm>
#include <array>
#include <optional>
#include <utility>
#include <vector>

namespace epi {
namespace {

constexpr std::size_t most_light_terms = std::size_t{1} << 21;

/// A device and what draws on it.
struct Lane {
    Lane(std::shared_ptr<Device> opened, const RenderOptions& options, Size size)
        : device(std::move(opened)), pass(Target::make_pass(*device, size)), renderer(*device, options, pass) {}

    std::shared_ptr<Device> device;
    RenderPass pass;
    Renderer renderer;
};

struct Slot {
    Slot(Lane& owner, Size size)
        : lane(owner), target(*lane.device, *lane.pass.opening, size), commands(*lane.device) {}

    Lane& lane;

    Target target;
    Commands commands;
    FrameWork work;
    std::vector<BufferPtr> drawn;
};

} // namespace

struct Offscreen::State {
    State(const Engine& engine, Size picture_size, bool measuring)
        : options(engine.options()), size(picture_size), measure(measuring),
          first(engine.device(), options.render, size) {}

    /// A CPU device runs vertex shaders and bins triangles on one thread, so a twin takes every other frame.
    /// Heavy frames fill the cores anyway, and would only double their memory.
    Lane& lane_for(std::size_t frame) {
        if (frame % 2 == 0 || heavy || !first.device->is_cpu()) return first;
        if (!second) second.emplace(std::make_shared<Device>(twin_options()), options.render, size);
        return *second;
    }

    [[nodiscard]] DeviceOptions twin_options() const {
        DeviceOptions same = drawing_device(options);
        same.choice = std::to_string(first.device->index());
        return same;
    }

    EngineOptions options;
    Size size;
    bool measure;
    bool heavy = false; ///< the last frame
    Lane first;
    std::optional<Lane> second;
    std::array<std::unique_ptr<Slot>, depth> slots;
};

Offscreen::Offscreen(const Engine& engine, Size size, bool measure)
    : state_(std::make_unique<State>(engine, size, measure)) {}

Offscreen::~Offscreen() = default;

void Offscreen::submit(const DisplayList& list) {
    if (in_flight() == 0) submitted_ = received_ = 0; // stills need only one slot
    auto& slot = state_->slots.at(submitted_ % depth);
    Lane& lane = state_->lane_for(submitted_);
    if (!slot || &slot->lane != &lane) slot = std::make_unique<Slot>(lane, state_->size);
    Renderer& renderer = lane.renderer;
    Commands& commands = slot->commands;
    commands.set_timing(state_->measure);
    commands.begin();
    slot->target.prepare(PaintStage::clear_colour(list));
    Deadline none;
    slot->work = renderer.record(commands, list, {slot->target.framebuffer(), slot->target.writable()}, none);
    state_->heavy = slot->work.evaluated > most_light_terms;
    commands.end_pass();
    commands.mark("draw");
    slot->target.read_back(commands);
    commands.mark("read-back");
    if (state_->measure) slot->drawn = renderer.download_drawn(commands);
    commands.submit();
    slot->work.submissions = commands.submissions();
    ++submitted_;
}

RenderedFrame Offscreen::receive() {
    Slot& slot = *state_->slots.at(received_++ % depth);
    slot.commands.wait();
    Renderer::add_drawn(slot.drawn, slot.work);
    return {slot.target.pixels(), slot.work, slot.commands.stage_seconds()};
}

} // namespace epi
