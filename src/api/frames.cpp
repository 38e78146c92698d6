#include "api/frames_state.hpp"
#include "api/pixels.hpp"

#include <utility>

namespace epicycles {

void Frames::State::read(const std::function<void(epi::ImageView)>& use) {
    worker->run([&](epi::Job& job) {
        const std::size_t before = std::exchange(count, 0); // A failure ends the run.
        reader->read(use, job);
        count = before - 1;
    });
}

Frames::Frames(std::unique_ptr<State> state) : state_(std::move(state)) {}
Frames::~Frames() = default;
Frames::Frames(Frames&& other) noexcept = default;
Frames& Frames::operator=(Frames&& other) noexcept = default;

std::size_t Frames::remaining() const {
    return state_ ? state_->count : 0;
}

Size Frames::frame_size() const {
    return state_ ? state_->size : Size();
}

std::optional<Image> Frames::next() {
    std::optional<Image> image;
    if (remaining() > 0) state_->read([&](epi::ImageView drawn) { image = public_image(drawn); });
    return image;
}

bool Frames::next_into(std::uint8_t* pixels, std::size_t byte_count, std::size_t row_stride) {
    if (remaining() == 0) return false;
    const PixelBuffer buffer(frame_size(), pixels, byte_count, row_stride);
    state_->read([&](epi::ImageView drawn) { buffer.fill(drawn); });
    return true;
}

} // namespace epicycles
