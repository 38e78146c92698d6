// Reuses large objects that are lent out as shared pointers.
#pragma once

#include <algorithm>
#include <memory>
#include <vector>

namespace epi {

/// An object is free again once the pool holds the only pointer to it. The pool and all those pointers belong to one
/// thread.
template <class T>
class SharedPool {
public:
    /// Returns a free object as it was left, or else a new one from `make()`.
    template <class Make>
    std::shared_ptr<T> take(const Make& make) {
        const auto unused = std::ranges::find_if(objects_, [](const auto& object) { return object.use_count() == 1; });
        if (unused != objects_.end()) return *unused;
        return objects_.emplace_back(std::make_shared<T>(make()));
    }

    /// Makes objects until the pool has `count`.
    template <class Make>
    void reserve(std::size_t count, const Make& make) {
        while (objects_.size() < count) objects_.push_back(std::make_shared<T>(make()));
    }

    /// Objects that are lent out stay valid.
    void clear() { objects_.clear(); }

private:
    std::vector<std::shared_ptr<T>> objects_;
};

} // namespace epi
