#pragma once

#include <compare>
#include <filesystem>
#include <string>
#include <string_view>
#include <type_traits>

namespace epi {

/// A file's name, whose narrow form is UTF-8. On Windows, std::filesystem::path may take that for the ANSI code page.
class Path {
public:
    using Standard = std::filesystem::path;

    Path() = default;
    template <class Name>
        requires std::is_convertible_v<const Name&, Standard> && (!std::is_same_v<Name, Path>)
    Path(const Name& name) : name_(from(name)) {}

    [[nodiscard]] std::string string() const {
        const std::u8string text = name_.u8string();
        return {text.begin(), text.end()};
    }
    /// As the system's calls take it.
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
    Path& replace_filename(const Path& name) { return *this = name_.replace_filename(name.name_); }
    Path& replace_extension(const Path& ending = {}) { return *this = name_.replace_extension(ending.name_); }
    Path& operator+=(const Path& more) { return *this = name_ += more.name_; }
    friend Path operator/(const Path& folder, const Path& name) { return folder.name_ / name.name_; }
    friend bool operator==(const Path&, const Path&) = default;
    friend std::strong_ordering operator<=>(const Path&, const Path&) = default;

private:
    template <class Name>
    static Standard from(const Name& name) {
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
