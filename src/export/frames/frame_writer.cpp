#include "export/frames/frame_writer.hpp"

#include <utility>

namespace epi {

FrameWriter::FrameWriter(Write write) : write_(std::move(write)), thread_([this] { run(); }) {}

FrameWriter::~FrameWriter() {
    {
        const std::scoped_lock lock(mutex_);
        stopping_ = true;
    }
    changed_.notify_all();
    thread_.join();
}

void FrameWriter::write(const Frame& frame) {
    wait_until_at_most(capacity - 1);
    {
        const std::scoped_lock lock(mutex_);
        frames_.push_back(frame);
    }
    changed_.notify_all();
    if (!frame.owner) flush();
}

void FrameWriter::wait_until_at_most(std::size_t unwritten) {
    std::unique_lock lock(mutex_);
    changed_.wait(lock, [&] { return failure_ || frames_.size() - written_ <= unwritten; });
    if (failure_) std::rethrow_exception(failure_);
    for (; written_ > 0; --written_) frames_.pop_front();
}

void FrameWriter::run() {
    std::unique_lock lock(mutex_);
    while (!failure_) {
        changed_.wait(lock, [&] { return stopping_ || written_ < frames_.size(); });
        if (stopping_) return;
        const std::span<const std::uint8_t> bytes = frames_[written_].bytes;
        lock.unlock();
        std::exception_ptr failure;
        try {
            write_(bytes);
        } catch (...) {
            failure = std::current_exception();
        }
        lock.lock();
        failure_ = std::move(failure);
        ++written_;
        changed_.notify_all();
    }
}

} // namespace epi
