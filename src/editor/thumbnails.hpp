// Small pictures of scenes, for choosing a preset or a slide. They are rendered in the background.
#pragma once

#include "app/session.hpp"
#include "base/image.hpp"
#include "system/task.hpp"

#include <map>
#include <memory>

namespace epi {

/// Each picture has a slot, such as one button of a panel. Only the slots that are on screen are rendered.
class Thumbnails {
public:
    using Slot = std::size_t;

    /// `engine` must outlive this.
    explicit Thumbnails(Engine& engine) : session_(engine) {}

    /// Asks for a picture of the scene. Until that is ready, it returns the slot's last picture. That is null at first,
    /// and if the scene cannot be drawn.
    std::shared_ptr<const Image> get(Slot slot, const Scene& scene, Size size);
    /// Call this before a frame's calls of get(). Pictures that only earlier frames asked for are no longer rendered.
    void begin_frame() { requests_before_frame_ = requests_; }
    /// Call this often, between frames. Returns true if a picture has become ready.
    bool update();
    [[nodiscard]] bool busy() const { return task_.running(); }

private:
    struct Subject {
        Scene scene;
        Size size;

        bool operator==(const Subject&) const = default;
    };
    struct Entry {
        Subject wanted;
        bool is_current = false; ///< True if `image` is the picture of `wanted`.
        std::shared_ptr<const Image> image;
        std::size_t asked_at = 0; ///< The number of the latest call of get() for it.
    };

    /// Returns true if a picture has become ready.
    bool collect();
    void start_next();
    void drop_oldest();

    Session session_;
    std::map<Slot, Entry> entries_;
    std::size_t requests_ = 0;
    std::size_t requests_before_frame_ = 0;
    Subject rendering_;
    Task<std::shared_ptr<const Image>> task_;
};

} // namespace epi
