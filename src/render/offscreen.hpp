// Renders display lists to memory, without a window.
#pragma once

#include "base/image.hpp"
#include "render/engine.hpp"
#include "render/finishing.hpp"
#include "system/derived.hpp"

#include <map>
#include <memory>

namespace epi {

/// A finished picture, with what it cost.
struct RenderedFrame {
    /// The pixels, with premultiplied alpha. They are valid until the next submit(). They are empty if a GPU has taken
    /// the steps of a Finishing, since only the frame is then read back.
    ImageView image;
    /// The frame that this picture completes, if it does. Without an owner, it is valid for as long as `image`.
    std::optional<Frame> frame;
    FrameWork work;
    std::map<std::string, double> stage_seconds; ///< The device's time in each stage, if it was measured.
};

/// Renders pictures of one size. Several can be in flight, so that one is drawn while another is read.
class Offscreen {
public:
    /// The greatest number of pictures in flight.
    static constexpr std::size_t most_in_flight = 4;

    /// With `measure`, frames come with the stages' times and the numbers of circles and links. Throws
    /// DeviceError if the device cannot draw at this size.
    Offscreen(const Engine& engine, Size size, bool measure = false);
    ~Offscreen();
    Offscreen(const Offscreen&) = delete;
    Offscreen& operator=(const Offscreen&) = delete;

    /// See Renderer::cuts_curves().
    [[nodiscard]] bool cuts_curves() const;
    /// Says how the next pictures become frames. No picture may be in flight. A GPU takes the steps in shaders. With a
    /// CPU device, receive() runs their twins, which are faster there.
    void set_finishing(const Finishing& finishing);
    /// Call this after set_finishing(), before a recording that starts with `first`. On a GPU, it makes the pipelines
    /// and the frames that later pictures need. The caller may hold on to `frames_held` frames while it submits more.
    void prepare_recording(const DisplayList& first, std::size_t frames_held);
    /// Starts to render a picture. in_flight() must be less than `most_in_flight`.
    void submit(const DisplayList& list);
    /// Waits for the oldest picture in flight, and returns it. There must be one.
    RenderedFrame receive();
    [[nodiscard]] std::size_t in_flight() const { return submitted_ - received_; }
    /// Renders one picture and waits for it. No other may be in flight.
    RenderedFrame render(const DisplayList& list) {
        submit(list);
        return receive();
    }

private:
    struct State;
    std::unique_ptr<State> state_;
    std::size_t submitted_ = 0;
    std::size_t received_ = 0;
};

} // namespace epi
