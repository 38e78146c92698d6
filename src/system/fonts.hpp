// Finds installed fonts, through fontconfig or, on Windows, DirectWrite.
#pragma once

#include <memory>
#include <optional>
#include <string>
#include <vector>

namespace epi {

/// Says where a font is, in the form that FreeType opens.
struct FontFile {
    std::string path;
    int index = 0; ///< The number of the face, in a file that holds several.

    auto operator<=>(const FontFile&) const = default;
};

/// A request for a font, in the terms of CSS.
struct FontRequest {
    std::vector<std::string> families; ///< The names of families, with the preferred one first.
    int weight = 400;                  ///< 400 is normal, and 700 is bold.
    bool italic = false;

    auto operator<=>(const FontRequest&) const = default;
};

/// The installed fonts, sorted by how well they match a request. Later ones supply the characters that the first lacks.
/// The constructors throw Error if the fonts cannot be looked up.
class FontList {
public:
    /// `name` is a pattern such as "serif" or "DejaVu Sans:bold", or the path of a font file, which then comes first.
    /// Throws Error if that file is not a font.
    explicit FontList(const std::string& name);

    /// The names in `wish` are never taken for paths, so they may come from an untrusted document. `other` may be null.
    /// If it is not, its scan of the installed fonts is shared, which saves time.
    FontList(const FontRequest& wish, const FontList* other);

    /// Returns the best font that has an outline for the character, or nothing if no font has.
    [[nodiscard]] std::optional<FontFile> font_for(char32_t character) const;

    /// Returns whether the first family that was asked for is installed, or is a generic one such as "serif".
    [[nodiscard]] bool found() const { return found_; }

private:
    struct State;
    std::shared_ptr<State> state_;
    bool found_ = true;
};

} // namespace epi
