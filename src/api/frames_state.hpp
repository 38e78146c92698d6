// What the public Frames holds. The Renderer makes it.
#pragma once

#include "api/worker.hpp"
#include "app/frame_reader.hpp"
#include "epicycles/frames.hpp"

namespace epicycles {

struct Frames::State {
    /// Passes the next frame to `use`. There must be one left.
    void read(const std::function<void(epi::ImageView)>& use);

    std::shared_ptr<Worker> worker;
    std::unique_ptr<epi::FrameReader> reader;
    std::size_t count = 0; ///< The number of frames that are left.
    Size size;
};

} // namespace epicycles
