// Caching of values that are slow to compute, such as the trail's tables.
//
// A frame is a pure function of the scene, so nothing is ever invalidated by hand. In each frame, the code asks a
// Derived for the value that belongs to a key, and the key lists every input of that value:
//
//     Derived<std::pair<Identity, double>, Outline> outline_;
//
//     const auto& outline = outline_.get({Identity(model), scale}, deadline,
//         [model, scale](const Outline* previous, const Cancellation& cancellation) {
//             return make_outline(*model, scale, cancellation);
//         });
//
// The same call serves a recording, which waits for the right value, and the window, which cannot wait and shows the
// old value until the new one is ready. The Deadline makes the difference.
#pragma once

#include "base/cancellation.hpp"
#include "system/profiler.hpp"
#include "system/task.hpp"

#include <chrono>
#include <memory>
#include <optional>
#include <utility>

namespace epi {

/// The time until which one frame waits for its derived values, and a record of whether any of them was late.
/// All the calls of Derived::get() in a frame share one Deadline.
class Deadline {
public:
    /// Makes a deadline that never passes, so that every value is waited for. Recordings use this.
    Deadline() = default;
    explicit Deadline(std::chrono::milliseconds from_now) : at_(std::chrono::steady_clock::now() + from_now) {}

    /// Returns the time at which waiting stops, or nothing if it never does.
    [[nodiscard]] const std::optional<std::chrono::steady_clock::time_point>& at() const { return at_; }

    /// Returns whether the frame got a value that is stale or null. If so, the caller should draw another frame.
    [[nodiscard]] bool missed() const { return missed_; }

    /// Records that a value was not ready in time.
    void miss() { missed_ = true; }

    /// From now on, the builds that this frame starts are shown on the profiler's timeline. It may be null.
    void set_profiler(std::shared_ptr<Profiler> profiler) { profiler_ = std::move(profiler); }
    [[nodiscard]] const std::shared_ptr<Profiler>& profiler() const { return profiler_; }

private:
    std::optional<std::chrono::steady_clock::time_point> at_;
    bool missed_ = false;
    std::shared_ptr<Profiler> profiler_;
};

/// A cache of one value, which is built again whenever it is asked for with a different key.
///
/// `Key` must be copyable and have `==`. It must cover everything that the value depends on, because a change to
/// anything else goes unnoticed. Use Identity for large inputs. Only one thread at a time may call the functions here.
/// At most one build is under way, and the destructor cancels it and waits for it.
template <class Key, class Value>
class Derived {
public:
    using Pointer = std::shared_ptr<const Value>;

    /// Returns the value for `key`, and builds it if necessary. If it is not ready by the deadline, this marks the
    /// deadline as missed and returns the latest value, which belongs to another key, or null if there is none.
    /// The build then goes on in the background, and a later call picks up its result.
    ///
    /// `build(const Value* previous, const Cancellation&)` returns the new Value. `previous` is the latest value or
    /// null, so that parts of it can be reused. If the deadline has a time, a copy of `build` runs on another thread
    /// and may outlive this call, so it must capture by value whatever could change or be destroyed.
    ///
    /// An exception from `build` is thrown by the call that picks up the result, even if that call has another key.
    /// The result refers to a member, so copy the pointer to keep the value beyond the next call.
    ///
    /// On a profiler's timeline, the build is named after `caller`, which is the source file that asked for it.
    template <class Build>
    const Pointer& get(const Key& key, Deadline& deadline, const Build& build, const char* caller = __builtin_FILE()) {
        if (holds(key)) {
            task_.cancel(); // Any build that is under way is for a key that is no longer wanted.
            return value_;
        }
        if (should_cancel_build(key, deadline)) task_.cancel();
        last_asked_key_ = key;

        if (deadline.at()) {
            build_in_background(key, *deadline.at(), profiled(build, deadline, caller));
        } else {
            const ProfileSpan span(deadline.profiler(), "prepare", source_stem(caller));
            build_on_this_thread(key, build);
        }

        if (!holds(key)) deadline.miss();
        return value_;
    }

    /// Returns the value for `key`, which is never stale or null. Use this for a value that is quick to build, or that
    /// the caller cannot do without. `build()` takes no arguments and runs on this thread.
    template <class Build>
    const Pointer& get(const Key& key, const Build& build) {
        Deadline none;
        return get(key, none, [&](const Value* /*previous*/, const Cancellation& /*cancellation*/) { return build(); });
    }

    /// Returns whether the cached value is the one for `key`.
    [[nodiscard]] bool holds(const Key& key) const { return value_ && value_key_ == key; }

    /// Drops the cached value, to free its memory. A build that is under way goes on.
    void forget() { value_.reset(); }

private:
    using TimePoint = std::chrono::steady_clock::time_point;

    /// Returns a copy of `build` that adds a span to the deadline's profiler.
    template <class Build>
    static auto profiled(const Build& build, const Deadline& deadline, const char* caller) {
        return
            [build, profiler = deadline.profiler(), caller](const Value* previous, const Cancellation& cancellation) {
                const ProfileSpan span(profiler, "prepare", source_stem(caller));
                return build(previous, cancellation);
            };
    }

    /// Returns whether the build that is under way should make room for `key`.
    [[nodiscard]] bool should_cancel_build(const Key& key, const Deadline& deadline) const {
        if (!task_.running() || building_key_ == key) return false;
        if (!deadline.at()) return true; // This caller has no use for a stale value.
        // While the user drags a slider, the key changes in every frame. If each change cancelled the build, none would
        // ever finish, and the picture would freeze. So a build is cancelled only once the key has stopped changing.
        return last_asked_key_ == key;
    }

    template <class Build>
    void build_on_this_thread(const Key& key, const Build& build) {
        collect_build(std::nullopt);
        if (holds(key)) return; // An earlier call had started this very build.
        value_ = std::make_shared<const Value>(build(value_.get(), Cancellation()));
        value_key_ = key;
    }

    template <class Build>
    void build_in_background(const Key& key, TimePoint until, const Build& build) {
        // A frame waits only for a build that it starts itself. One from an earlier frame is already known to be slow,
        // and waiting for it again would delay every frame until it ends.
        bool idle = collect_build(std::chrono::steady_clock::now());
        while (idle && !holds(key)) {
            start_build(key, build);
            idle = collect_build(until);
        }
    }

    template <class Build>
    void start_build(const Key& key, const Build& build) {
        building_key_ = key;
        task_.start([build, latest = value_](const Job& job) mutable {
            // The task keeps this lambda until its result is taken. The old value must not be kept alive that long.
            const Pointer previous = std::move(latest);
            return std::make_shared<const Value>(build(previous.get(), job.cancellation));
        });
    }

    /// Waits for the build that is under way, if there is one, and caches its result. With no time given, it waits for
    /// as long as that takes. Returns false if the build is still going on at `until`.
    bool collect_build(std::optional<TimePoint> until) {
        if (!task_.running()) return true;
        if (!task_.wait_until(until)) return false;
        try {
            value_ = task_.take();
            value_key_ = building_key_;
        } catch (const Cancelled&) {
            building_key_.reset();
        }
        return true;
    }

    Pointer value_;
    std::optional<Key> value_key_;      ///< The key that `value_` was built for.
    std::optional<Key> last_asked_key_; ///< The key of the latest call that did not find its value in the cache.
    std::optional<Key> building_key_;   ///< The key that `task_` was started for.
    Task<Pointer> task_;
};

/// A key for an immutable object that a shared_ptr owns. Two identities are equal only if they were made from the same
/// object, so a large input is compared without reading it. An Identity does not keep its object alive.
///
/// The address alone would not do, because a new object may get the address of one that was destroyed. So this also
/// holds a weak_ptr, which keeps the control block allocated, and no new object can get that block.
class Identity {
public:
    /// Makes the identity of an empty shared_ptr.
    Identity() = default;

    template <class T>
    explicit Identity(const std::shared_ptr<T>& object) : owner_(object), address_(object.get()) {}

    bool operator==(const Identity& other) const {
        const bool same_owner = !owner_.owner_before(other.owner_) && !other.owner_.owner_before(owner_);
        return same_owner && address_ == other.address_;
    }

private:
    std::weak_ptr<const void> owner_;
    const void* address_ = nullptr; ///< It tells apart pointers to different members of one owner.
};

} // namespace epi
