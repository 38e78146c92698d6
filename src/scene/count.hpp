// A number of terms or samples, as the user asks for it.
#pragma once

#include <cstddef>
#include <optional>

namespace epi {

/// Either a given number, or "all there are", or left to the program. The default is the last.
class Count {
public:
    constexpr Count() = default;
    constexpr explicit Count(std::size_t number) : number_(number) {}
    static constexpr Count all() {
        Count count;
        count.all_ = true;
        return count;
    }

    [[nodiscard]] constexpr bool is_automatic() const { return !all_ && !number_; }
    [[nodiscard]] constexpr bool is_all() const { return all_; }
    /// The number, if one was given.
    [[nodiscard]] constexpr std::optional<std::size_t> number() const { return number_; }

    bool operator==(const Count&) const = default;

private:
    std::optional<std::size_t> number_;
    bool all_ = false;
};

} // namespace epi
