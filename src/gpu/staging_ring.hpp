// The staging memory through which uploads reach a device that does not share the host's memory.
#pragma once

#include "gpu/allocator.hpp"

namespace epi {

/// Hands out the staging memory of one Commands. A recording's uploads lie one after another in a mapped buffer, and
/// the next recording wraps around to its start. Each frame in flight has its own, so no lock is needed, and a slow
/// upload on another thread holds up no frame.
class StagingRing {
public:
    struct Space {
        BufferPtr buffer; ///< The caller must keep it alive until the copy has run.
        std::size_t offset = 0;
    };

    explicit StagingRing(Allocator& allocator) : allocator_(allocator) {}

    /// Returns room for `bytes`. The ring grows as needed up to 2 MiB. An upload that does not fit then gets a buffer
    /// of its own.
    Space take(std::size_t bytes);
    /// Makes the whole ring free again. The device must have run all copies from it.
    void release() { used_ = 0; }

private:
    Allocator& allocator_;
    BufferPtr buffer_;
    std::size_t used_ = 0;
};

} // namespace epi
