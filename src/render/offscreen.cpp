// Each picture in flight has a slot, with its own image and commands, and the slots are used in turn.
//
// A CPU device runs vertex shaders and bins triangles on one thread. To use the other cores, light frames alternate
// between two logical devices. Heavy frames fill the cores anyway, and a second device would only double their memory.
#include "render/offscreen.hpp"
#include "base/invariant.hpp"
#include "render/renderer.hpp"
#include "render/target.hpp"

#include <algorithm>
#include <array>
#include <optional>
#include <utility>
#include <vector>

namespace epi {
namespace {

/// A frame that rotates more terms than this is heavy.
constexpr std::size_t most_light_terms = std::size_t{1} << 21;

/// A logical device with its renderer.
struct RenderContext {
    RenderContext(std::shared_ptr<Device> opened, const RenderOptions& options, Size size)
        : device(std::move(opened)), pass(Target::make_pass(*device, size)), renderer(*device, options, pass) {}

    std::shared_ptr<Device> device;
    RenderPass pass;
    Renderer renderer;
};

/// What one picture in flight needs.
struct Slot {
    Slot(RenderContext& owner, Size size)
        : context(owner), target(*context.device, *context.pass.opening, size), commands(*context.device) {}

    RenderContext& context;
    Target target;
    Commands commands;
    FrameWork work;
    std::vector<BufferPtr> drawn; ///< The result of Renderer::download_drawn().
};

} // namespace

struct Offscreen::State {
    State(const Engine& engine, Size picture_size, bool measuring)
        : options(engine.options()), size(picture_size), measure(measuring),
          first(engine.device(), options.render, size) {}

    RenderContext& context_for(std::size_t frame) {
        if (frame % 2 == 0 || last_was_heavy || !first.device->is_cpu()) return first;
        if (!second) second.emplace(std::make_shared<Device>(second_device_options()), options.render, size);
        return *second;
    }

    [[nodiscard]] DeviceOptions second_device_options() const {
        DeviceOptions same = drawing_device(options);
        same.choice = std::to_string(first.device->index());
        return same;
    }

    EngineOptions options;
    Size size;
    bool measure;
    bool last_was_heavy = false;
    RenderContext first;
    std::optional<RenderContext> second;
    std::array<std::unique_ptr<Slot>, most_in_flight> slots;
};

Offscreen::Offscreen(const Engine& engine, Size size, bool measure)
    : state_(std::make_unique<State>(engine, size, measure)) {}

Offscreen::~Offscreen() = default;

bool Offscreen::cuts_curves() const {
    return state_->first.renderer.cuts_curves();
}

void Offscreen::compile_ahead(const DisplayList& first) {
    state_->first.renderer.compile_ahead(first);
}

void Offscreen::submit(const DisplayList& list) {
    assert_that(in_flight() < most_in_flight, "a slot is free for the next picture");
    // Starting again from the first slot means that single pictures never allocate the others.
    if (in_flight() == 0) {
        submitted_ = 0;
        received_ = 0;
    }
    auto& slot = state_->slots.at(submitted_ % most_in_flight);
    RenderContext& context = state_->context_for(submitted_);
    if (!slot || &slot->context != &context) slot = std::make_unique<Slot>(context, state_->size);
    Renderer& renderer = context.renderer;
    Commands& commands = slot->commands;
    commands.set_timing(state_->measure);
    commands.begin();
    slot->target.prepare(PaintStage::clear_colour(list));
    const DrawTarget target{.framebuffer = slot->target.framebuffer(), .pixels = slot->target.writable()};
    Deadline no_deadline;
    slot->work = renderer.record(commands, list, target, no_deadline);
    state_->last_was_heavy = slot->work.evaluated > most_light_terms;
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
    assert_that(in_flight() > 0, "a picture is submitted before it is received");
    Slot& slot = *state_->slots.at(received_ % most_in_flight);
    ++received_;
    slot.commands.wait();
    Renderer::add_drawn(slot.drawn, slot.work);
    return {.image = slot.target.pixels(), .work = slot.work, .stage_seconds = slot.commands.stage_seconds()};
}

} // namespace epi
