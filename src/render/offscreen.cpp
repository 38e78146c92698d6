// Each picture in flight has a slot with its own commands, and the slots are used in turn. A GPU draws every picture
// into one image, finishes it, and copies the frame into a buffer from a pool. The buffer returns to the pool when the
// frame's last reader lets go of it. A CPU device draws in place, and so has an image for each slot.
//
// A CPU device runs vertex shaders and bins triangles on one thread. To use the other cores, light frames alternate
// between two logical devices. Heavy frames fill the cores anyway, and a second device would only double their memory.
#include "render/offscreen.hpp"
#include "base/invariant.hpp"
#include "gpu/cpu_paths.hpp"
#include "render/finishers.hpp"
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

/// A buffer that the host reads. As the owner of a frame it may outlive the Offscreen, so it keeps the device open.
struct Download {
    std::shared_ptr<Device> device;
    BufferPtr buffer;
};

/// A logical device with its renderer.
struct RenderContext {
    RenderContext(std::shared_ptr<Device> opened, const RenderOptions& options, Size size)
        : device(std::move(opened)), pass(Target::make_pass(*device, size)), renderer(*device, options, pass) {}

    /// Returns the image for one more slot.
    std::shared_ptr<Target> make_target(Size size) {
        if (shared_target) return shared_target;
        auto target = std::make_shared<Target>(*device, *pass.opening, size);
        if (!target->in_place()) shared_target = target;
        return target;
    }

    [[nodiscard]] Download make_download(std::size_t bytes) const {
        return {.device = device, .buffer = device->buffer(bytes, Memory::download, "frame")};
    }

    std::shared_ptr<Device> device;
    RenderPass pass;
    Renderer renderer;
    std::shared_ptr<Target> shared_target; ///< It is null if pictures are drawn in place.
    SharedPool<Download> downloads;
};

/// What one picture in flight needs.
struct Slot {
    Slot(RenderContext& owner, Size size)
        : context(owner), target(context.make_target(size)), commands(*context.device) {}

    RenderContext& context;
    std::shared_ptr<Target> target;
    Commands commands;
    std::size_t picture = 0;            ///< The picture's index among those of its frame.
    std::shared_ptr<Download> download; ///< It is null if nothing is copied to the host.
    FrameWork work;
    std::vector<DrawnCount> drawn; ///< The result of Renderer::download_drawn().
};

} // namespace

struct Offscreen::State {
    State(const Engine& engine, Size picture_size, bool measuring)
        : options(engine.options()), size(picture_size), measure(measuring || options.device.profiler),
          first(engine.device(), options.render, size) {}

    RenderContext& context_for(std::size_t frame) {
        if (frame % 2 == 0 || last_was_heavy || !cpu_paths(*first.device).two_devices) return first;
        if (!second) second.emplace(std::make_shared<Device>(second_device_options()), options.render, size);
        return *second;
    }

    [[nodiscard]] DeviceOptions second_device_options() const {
        DeviceOptions same = drawing_device(options);
        same.choice = std::to_string(first.device->index());
        return same;
    }

    Slot& slot_for(std::size_t frame) {
        std::unique_ptr<Slot>& slot = slots.at(frame % most_in_flight);
        RenderContext& context = context_for(frame);
        if (!slot || &slot->context != &context) slot = std::make_unique<Slot>(context, size);
        return *slot;
    }

    /// The format in which pixels reach the host.
    [[nodiscard]] PixelFormat download_format() const { return on_device ? finishing.format : PixelFormat::rgba; }
    [[nodiscard]] std::size_t download_bytes() const { return frame_bytes(size, download_format()); }

    /// Records all that follows the render pass.
    void record_read_back(Slot& slot) const {
        if (slot.target->in_place()) return;
        RenderContext& context = slot.context;
        BufferPtr buffer;
        if (!on_device || finishing.completes_frame(slot.picture)) {
            slot.download = context.downloads.take([&] { return context.make_download(download_bytes()); });
            buffer = slot.download->buffer;
            slot.commands.count_read_back(download_bytes());
        }
        if (on_device)
            on_device->record(slot.commands, context.renderer.kernels(), *slot.target, slot.picture, buffer);
        else
            slot.target->copy_rows(slot.commands, 0, size.height, buffer);
    }

    /// Takes the pixels that have reached the host, if any have. The slot's commands must have finished.
    std::optional<Frame> take_pixels(Slot& slot) const {
        if (slot.target->in_place()) return Frame::borrowing(slot.target->pixels());
        const std::shared_ptr<Download> download = std::move(slot.download);
        if (!download) return std::nullopt;
        return Frame{.size = size,
                     .format = download_format(),
                     .bytes = download->buffer->view<const std::uint8_t>(download_bytes()),
                     .owner = download};
    }

    EngineOptions options;
    Size size;
    bool measure;
    bool last_was_heavy = false;
    RenderContext first;
    std::optional<RenderContext> second;
    Finishing finishing;
    std::size_t next_picture = 0; ///< The next picture's index among those of its frame.
    // If the finishing has steps, one of these two takes them.
    std::optional<DeviceFinisher> on_device;
    std::optional<HostFinisher> on_host;
    std::array<std::unique_ptr<Slot>, most_in_flight> slots;
};

Offscreen::Offscreen(const Engine& engine, Size size, bool measure)
    : state_(std::make_unique<State>(engine, size, measure)) {}

Offscreen::~Offscreen() = default;

bool Offscreen::cuts_curves() const {
    return state_->first.renderer.cuts_curves();
}

void Offscreen::set_finishing(const Finishing& finishing) {
    assert_that(in_flight() == 0, "no picture is in flight when the finishing is set");
    State& state = *state_;
    state.next_picture = 0;
    if (finishing == state.finishing) return;
    Device& device = *state.first.device;
    const PixelFormat earlier_format = state.download_format();
    if (!finishing.has_steps()) {
        state.on_device.reset();
        state.on_host.reset();
    } else if (cpu_paths(device).finishes_on_host) {
        state.on_host.emplace(finishing);
    } else {
        state.on_device = DeviceFinisher(device, state.size, finishing);
    }
    state.finishing = finishing;
    if (state.download_format() != earlier_format) state.first.downloads.clear();
}

void Offscreen::prepare_recording(const DisplayList& first, std::size_t frames_held) {
    State& state = *state_;
    RenderContext& context = state.first;
    if (cpu_paths(*context.device).compiles_late) return;
    context.renderer.compile_ahead(first);
    for (std::size_t slot = 0; slot < most_in_flight; ++slot) state.slot_for(slot);
    const std::size_t frames_in_flight = (most_in_flight + state.finishing.pictures - 1) / state.finishing.pictures;
    context.downloads.reserve(frames_in_flight + frames_held,
                              [&] { return context.make_download(state.download_bytes()); });
}

void Offscreen::submit(const DisplayList& list) {
    assert_that(in_flight() < most_in_flight, "a slot is free for the next picture");
    // Starting again from the first slot means that single pictures never allocate the others.
    if (in_flight() == 0) {
        submitted_ = 0;
        received_ = 0;
    }
    const ProfileSpan span(state_->options.device.profiler, "start a picture");
    Slot& slot = state_->slot_for(submitted_);
    Renderer& renderer = slot.context.renderer;
    Commands& commands = slot.commands;
    commands.set_timing(state_->measure);
    commands.begin();
    slot.picture = state_->next_picture;
    slot.target->prepare(PaintStage::clear_colour(list));
    const DrawTarget target{.framebuffer = slot.target->framebuffer(), .pixels = slot.target->writable()};
    Deadline no_deadline;
    slot.work = renderer.record(commands, list, target, no_deadline);
    state_->last_was_heavy = slot.work.evaluated > most_light_terms;
    commands.end_pass();
    state_->record_read_back(slot);
    if (state_->measure) slot.drawn = renderer.download_drawn(commands);
    commands.submit();
    slot.work.submissions = commands.submissions();
    state_->next_picture = (slot.picture + 1) % state_->finishing.pictures;
    ++submitted_;
}

RenderedFrame Offscreen::receive() {
    assert_that(in_flight() > 0, "a picture is submitted before it is received");
    Slot& slot = *state_->slots.at(received_ % most_in_flight);
    ++received_;
    slot.commands.wait();
    Renderer::add_drawn(slot.drawn, slot.work);
    slot.context.renderer.add_counters(slot.work);
    RenderedFrame rendered{
        .frame = state_->take_pixels(slot), .work = slot.work, .stage_seconds = slot.commands.stage_seconds()};
    if (state_->on_device) return rendered;
    rendered.image = rendered.frame.value().image();
    if (!state_->on_host) return rendered;
    const ProfileSpan span(state_->options.device.profiler, "finish");
    rendered.frame = state_->on_host->add(rendered.image, slot.picture);
    return rendered;
}

} // namespace epi
