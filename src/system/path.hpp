// The type for the names of files and folders.
#pragma once

#include <compare>
#include <filesystem>
#include <string>
#include <string_view>
#include <type_traits>

namespace epi {

/// A std::filesystem::path whose narrow strings are always UTF-8. On Windows, the standard class may read them in the
/// ANSI code page. Functions that have a standard name do what the standard's do.
class Path {
public:
    using Standard = std::filesystem::path;

    Path() = default;

    /// Converts implicitly from a UTF-8 string, or from anything else that makes a standard path.
    template <class Name>
        requires std::is_convertible_v<const Name&, Standard> && (!std::is_same_v<Name, Path>)
    Path(const Name& name) : name_(to_standard(name)) {}

    [[nodiscard]] std::string string() const {
        const std::u8string text = name_.u8string();
        return {text.begin(), text.end()};
    }

    /// Returns the name in the encoding that system calls take, which is UTF-16 on Windows.
    [[nodiscard]] const Standard::string_type& native() const { return name_.native(); }
    [[nodiscard]] const Standard::value_type* c_str() const { return name_.c_str(); }
    [[nodiscard]] const Standard& standard() const { return name_; }

    [[nodiscard]] bool empty() const { return name_.empty(); }
    [[nodiscard]] bool is_absolute() const { return name_.is_absolute(); }
    [[nodiscard]] bool has_extension() const { return name_.has_extension(); }
    [[nodiscard]] Path parent_path() const { return name_.parent_path(); }
    [[nodiscard]] Path filename() const { return name_.filename(); }
    [[nodiscard]] Path stem() const { return name_.stem(); }
    [[nodiscard]] Path extension() const { return name_.extension(); }

    void clear() { name_.clear(); }
    Path& replace_filename(const Path& name) {
        name_.replace_filename(name.name_);
        return *this;
    }
    Path& replace_extension(const Path& replacement = {}) {
        name_.replace_extension(replacement.name_);
        return *this;
    }
    Path& operator+=(const Path& suffix) {
        name_ += suffix.name_;
        return *this;
    }
    friend Path operator/(const Path& folder, const Path& name) { return folder.name_ / name.name_; }
    friend bool operator==(const Path&, const Path&) = default;
    friend std::strong_ordering operator<=>(const Path&, const Path&) = default;

private:
    template <class Name>
    static Standard to_standard(const Name& name) {
        if constexpr (std::is_convertible_v<const Name&, std::string_view>) {
            const std::string_view text = name;
            return std::u8string(text.begin(), text.end());
        } else {
            return name;
        }
    }

    Standard name_;
};

} // namespace epi
