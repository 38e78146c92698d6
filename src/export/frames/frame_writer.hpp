// Writes frames on a thread of its own, so that the next ones are drawn while a slow reader takes these.
#pragma once

#include "base/frame.hpp"

#include <condition_variable>
#include <deque>
#include <exception>
#include <functional>
#include <mutex>
#include <thread>

namespace epi {

/// A bounded queue of frames, and the thread that empties it. It copies no pixels, but holds each frame's owner until
/// the frame has been written. Only one thread may call the functions here, and owners are let go only on that thread.
///
/// Once writing has failed, nothing more is written, and every later call throws that failure.
class FrameWriter {
public:
    /// The most frames that are held when write() returns: one that is being written, and one that waits.
    static constexpr std::size_t capacity = 2;

    using Write = std::function<void(std::span<const std::uint8_t>)>;
    /// `write` is called with the bytes of each frame, in order.
    explicit FrameWriter(Write write);
    /// Waits for the frame that is being written, and drops the rest.
    ~FrameWriter();
    FrameWriter(const FrameWriter&) = delete;
    FrameWriter& operator=(const FrameWriter&) = delete;

    /// Waits for room in the queue, and adds the frame. If the frame has no owner, this also waits until it is written.
    void write(const Frame& frame);
    /// Waits until all frames are written.
    void flush() { wait_until_at_most(0); }

private:
    void run();
    /// Waits until at most so many frames are still to be written, and lets go of the others.
    void wait_until_at_most(std::size_t unwritten);

    Write write_;
    std::mutex mutex_;
    std::condition_variable changed_;
    std::deque<Frame> frames_;
    std::size_t written_ = 0; ///< So many frames at the front of the queue have been written.
    std::exception_ptr failure_;
    bool stopping_ = false;
    std::thread thread_; ///< It comes last, because it uses the other members.
};

} // namespace epi
