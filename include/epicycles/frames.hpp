// A run of pictures that are drawn ahead of the caller.
#pragma once

#include "epicycles/image.hpp"
#include "epicycles/settings.hpp"
#include "epicycles/visibility.hpp"

#include <cstddef>
#include <cstdint>
#include <memory>
#include <optional>

namespace epicycles {

/// Renderer::frames() makes one. Later frames are drawn while the caller uses earlier ones, so this is quicker than
/// calls of Renderer::frame().
///
/// It uses its renderer's device and callbacks, and each of its calls counts as a call of that renderer. It may outlive
/// the renderer. After a failure it has no frames left, and neither has one that was moved from.
class EPICYCLES_API Frames {
public:
    ~Frames();
    Frames(Frames&& other) noexcept;
    Frames& operator=(Frames&& other) noexcept;

    [[nodiscard]] std::size_t remaining() const;
    [[nodiscard]] Size frame_size() const;

    /// Returns nothing after the last frame.
    std::optional<Image> next();
    /// Puts the next frame into a buffer, as Renderer::frame_into() does. Returns false after the last frame.
    bool next_into(std::uint8_t* pixels, std::size_t byte_count, std::size_t row_stride);

private:
    friend class Renderer;
    struct State;
    explicit Frames(std::unique_ptr<State> state);

    std::unique_ptr<State> state_;
};

} // namespace epicycles
