// Keeps each series that is being drawn on the device, once, for all the stages that read it.
#pragma once

#include "stages/resident_terms.hpp"
#include "system/derived.hpp"

#include <list>

namespace epi {

class TermStore {
public:
    /// `device` must outlive this.
    explicit TermStore(Device& device) : device_(device) {}

    /// Returns the series and its target, which may be null, on the device. The result is null if a long series has
    /// missed the deadline. Throws vk::OutOfDeviceMemoryError if they do not fit.
    std::shared_ptr<const ResidentTerms> get(const std::shared_ptr<const Series>& series,
                                             const std::shared_ptr<const Series>& target, Deadline& deadline);
    /// Call this once in each frame. It forgets the series that get() was not asked for since the last call.
    void drop_unused();

private:
    using Key = std::pair<Identity, Identity>;
    struct Entry {
        Key key;
        Derived<Key, ResidentTerms> terms;
        bool used = true;
    };

    Device& device_;
    std::list<Entry> entries_;
};

} // namespace epi
