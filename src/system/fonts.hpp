#pragma once

#include <memory>
#include <optional>
#include <string>
#include <vector>

namespace epi {

struct FontFile {
    std::string path;
    int index = 0;

    auto operator<=>(const FontFile&) const = default;
};

/// A font as CSS asks for one.
struct FontWish {
    std::vector<std::string> families;
    int weight = 400;
    bool italic = false;

    auto operator<=>(const FontWish&) const = default;
};

/// The installed fonts, best first for a name such as "serif" or "DejaVu Sans:bold", or for a font's file.
class FontList {
public:
    explicit FontList(const std::string& name);
    /// Never opens a file that the wish names. `other`, if given, lends its survey of the installed fonts.
    FontList(const FontWish& wish, const FontList* other);

    /// The best font with outlines that has the character.
    [[nodiscard]] std::optional<FontFile> font_for(char32_t character) const;
    /// Whether the family that was asked for is installed, or is a generic one.
    [[nodiscard]] bool found() const { return found_; }

private:
    struct State;
    std::shared_ptr<State> state_;
    bool found_ = true;
};

} // namespace epi
