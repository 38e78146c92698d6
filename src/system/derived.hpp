#pragma once

#include "base/cancellation.hpp"
#include "system/task.hpp"

#include <chrono>
#include <memory>
#include <optional>
#include <utility>

namespace epi {

/// How long a frame waits for derived values. A recording has no deadline. The window has one, and shows what is
/// stale in place of what misses it.
class Deadline {
public:
    Deadline() = default;
    explicit Deadline(std::chrono::milliseconds from_now) : at_(std::chrono::steady_clock::now() + from_now) {}

    [[nodiscard]] const std::optional<std::chrono::steady_clock::time_point>& at() const { return at_; }
    [[nodiscard]] bool missed() const { return missed_; }
    void miss() { missed_ = true; }

private:
    std::optional<std::chrono::steady_clock::time_point> at_;
    bool missed_ = false;
};

/// A value that is derived from the inputs that `Key` names, and may still be being computed.
template <class Key, class Value>
class Derived {
public:
    using Pointer = std::shared_ptr<const Value>;

    /// The value for `key`; or, past the deadline, the last one, which is null at first. `build(previous, progress)`
    /// may run on another thread, so it must own what it uses. `previous` is the last value or null, to reuse parts of.
    template <class Build>
    const Pointer& get(const Key& key, Deadline& deadline, const Build& build) {
        if (holds(key)) {
            task_.cancel();
            return value_;
        }
        // While the key changes in every frame, work is let finish, so that something newer does get shown.
        if (task_.running() && !(building_ == key) && (asked_ == key || !deadline.at())) task_.cancel();
        asked_ = key;
        bool started = false;
        while (collect(started ? deadline.at() : std::chrono::steady_clock::now(), deadline) && !holds(key)) {
            if (!deadline.at()) {
                value_ = std::make_shared<const Value>(build(value_.get(), Cancellation()));
                key_ = key;
                break;
            }
            building_ = key;
            task_.start([build, previous = value_](const Job& job) mutable {
                return std::make_shared<const Value>(build(std::exchange(previous, {}).get(), job.cancellation));
            });
            started = true;
        }
        if (!holds(key)) deadline.miss();
        return value_;
    }

    /// For what is quick, or cannot be done without.
    template <class Build>
    const Pointer& get(const Key& key, const Build& build) {
        Deadline none;
        return get(key, none, [&](const Value* /*previous*/, const Cancellation& /*cancellation*/) { return build(); });
    }

    [[nodiscard]] bool holds(const Key& key) const { return value_ && key_ == key; }
    /// Frees the value's memory. Work under way goes on.
    void forget() { value_.reset(); }

private:
    /// Whether no work is under way any more.
    bool collect(std::optional<std::chrono::steady_clock::time_point> until, const Deadline& deadline) {
        if (!task_.running()) return true;
        if (!task_.wait_until(deadline.at() ? until : std::nullopt)) return false;
        try {
            value_ = task_.take();
            key_ = building_;
        } catch (const Cancelled&) {
            building_.reset();
        }
        return true;
    }

    Pointer value_;
    std::optional<Key> key_;
    std::optional<Key> asked_;
    std::optional<Key> building_;
    Task<Pointer> task_;
};

/// A key that is equal only for the very same object, without keeping that object's memory alive.
class Identity {
public:
    Identity() = default;
    template <class T>
    explicit Identity(const std::shared_ptr<T>& object) : owner_(object), address_(object.get()) {}
    bool operator==(const Identity& other) const {
        return address_ == other.address_ && !owner_.owner_before(other.owner_) && !other.owner_.owner_before(owner_);
    }

private:
    std::weak_ptr<const void> owner_;
    const void* address_ = nullptr;
};

} // namespace epi
