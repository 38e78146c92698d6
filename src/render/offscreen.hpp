#pragma once

#include "base/image.hpp"
#include "render/engine.hpp"
#include "system/derived.hpp"

#include <map>
#include <memory>

namespace epi {

struct RenderedFrame {
    ImageView image; ///< with premultiplied alpha; valid until the next submit()
    FrameWork work;
    std::map<std::string, double> stage_seconds;
};

/// Renders pictures to memory. Several are in flight, so that one is drawn while another is read.
class Offscreen {
public:
    static constexpr std::size_t depth = 4;

    /// With `measure`, frames come with the stages' times and the numbers of circles and links.
    Offscreen(const Engine& engine, Size size, bool measure = false);
    ~Offscreen();
    Offscreen(const Offscreen&) = delete;
    Offscreen& operator=(const Offscreen&) = delete;

    /// Needs in_flight() < depth.
    void submit(const DisplayList& list);
    /// Waits for the oldest picture in flight.
    RenderedFrame receive();
    [[nodiscard]] std::size_t in_flight() const { return submitted_ - received_; }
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
