#pragma once

#include <chrono>
#include <future>
#include <memory>
#include <optional>
#include <utility>

namespace epi {

/// Remembers the value for the latest key.
template <class Key, class Value>
class Memo {
public:
    template <class Build>
    const std::shared_ptr<const Value>& get(const Key& key, const Build& build) {
        if (!value_ || !(key_ == key)) {
            value_ = std::make_shared<const Value>(build());
            key_ = key;
        }
        return value_;
    }

private:
    std::optional<Key> key_;
    std::shared_ptr<const Value> value_;
};

/// Whether a frame waits for slow work. A recording must; a window would rather show a slightly stale picture.
enum class Patience { wait, hurry };

/// A Memo that builds on another thread, so that a caller in a hurry can go on with the value for an earlier key.
template <class Key, class Value>
class BackgroundMemo {
public:
    /// `build` is given the previous value, and must own whatever else it uses. The result is null until one is built.
    template <class Build>
    const std::shared_ptr<const Value>& get(const Key& key, Patience patience, const Build& build) {
        while (!holds(key)) {
            const bool fresh = !job_.valid();
            if (fresh) {
                job_key_ = key;
                job_ = std::async(std::launch::async, [build, previous = value_] {
                    return std::make_shared<const Value>(build(previous));
                });
            }
            const auto grace = std::chrono::milliseconds(fresh ? 12 : 0);
            if (patience == Patience::hurry && job_.wait_for(grace) != std::future_status::ready) break;
            value_ = job_.get();
            key_ = std::exchange(job_key_, std::nullopt);
        }
        return value_;
    }
    [[nodiscard]] bool holds(const Key& key) const { return value_ && key_ == key; }

private:
    std::optional<Key> key_;
    std::optional<Key> job_key_;
    std::shared_ptr<const Value> value_;
    std::future<std::shared_ptr<const Value>> job_;
};

/// Compares equal only for the very same object, without keeping that object's memory alive.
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
