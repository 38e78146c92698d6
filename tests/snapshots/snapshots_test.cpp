// Renders every command of docs/gallery.md at 240x160, and compares the picture with its reference in this folder.
// gallery.sh reads and runs the commands. After a deliberate change to the look, run tools/renew-snapshots.
//
// A picture must pass two limits. Both are in levels of an 8-bit channel.
//
// - The local difference is the largest change in the average of any 3x3 pixels. Drivers disagree on single pixels at
//   the edges of lines, by up to 52 levels, and the average hides that. A missing dot still shows in it.
// - The mean difference is taken over the whole picture. It finds faint but wide changes, such as a new background.
//
// The limits lie between what the drivers do and what faults do. These figures were measured over the gallery, each
// fault on the pictures that show what it changes:
//
//                                                      local          mean
//     SwiftShader against lavapipe                     at most 8.8    at most 0.29
//     THE LIMITS                                       16             1
//     an orange trail in place of the golden one       at least 19
//     a trail 2.2 pixels wide                          at least 22
//     no circles, no glow, or no tip                   at least 24
//     a time that is later by 0.01                     at least 45

#include "formats/pictures/decoding.hpp"
#include "support/testing.hpp"

#include <algorithm>
#include <cmath>

namespace epi::test {
namespace {

constexpr double local_difference_limit = 16;
constexpr double mean_difference_limit = 1;
constexpr int local_window_side = 3;
constexpr int rgba_channels = 4;

struct PictureDifference {
    double local = 0; ///< The largest change in a channel's average over a window.
    int local_x = 0;  ///< The column of that window's middle.
    int local_y = 0;  ///< The row of that window's middle, from the top.
    double mean = 0;  ///< The mean, over all pixels, of the change in the channel that changed most.

    [[nodiscard]] bool is_tolerated() const { return local <= local_difference_limit && mean <= mean_difference_limit; }
};

/// The pictures must have the same size.
PictureDifference picture_difference(const Image& found, const Image& reference) {
    REQUIRE(found.size == reference.size);
    const Size size = reference.size;
    const auto change_at = [&](int x, int y, int channel) {
        const int byte = rgba_channels * (y * size.width + x) + channel;
        const auto index = static_cast<std::size_t>(byte);
        return found.bytes[index] - reference.bytes[index];
    };
    // A window may reach beyond the picture, where nothing changes.
    const auto average_change_around = [&](int x, int y, int channel) {
        constexpr int radius = local_window_side / 2;
        double sum = 0;
        for (int row = std::max(0, y - radius); row <= std::min(size.height - 1, y + radius); ++row)
            for (int column = std::max(0, x - radius); column <= std::min(size.width - 1, x + radius); ++column)
                sum += change_at(column, row, channel);
        return sum / (local_window_side * local_window_side);
    };

    PictureDifference difference;
    double total = 0;
    for (int y = 0; y < size.height; ++y) {
        for (int x = 0; x < size.width; ++x) {
            int largest = 0;
            for (int channel = 0; channel < rgba_channels; ++channel) {
                largest = std::max(largest, std::abs(change_at(x, y, channel)));
                const double local = std::abs(average_change_around(x, y, channel));
                if (local > difference.local) difference = {.local = local, .local_x = x, .local_y = y};
            }
            total += largest;
        }
    }
    difference.mean = total / static_cast<double>(size.area());
    return difference;
}

Path references_folder() {
    return Path(EPICYCLES_ROOT) / "tests/snapshots";
}

/// Runs a script that may call the functions of gallery.sh, and gives the words that it prints.
std::vector<std::string> run_gallery_script(const Folder& folder, const std::string& script) {
    const std::string output = output_of(folder, "source \"$ROOT/tests/snapshots/gallery.sh\"\n" + script);
    const std::vector<std::string_view> printed = words(output);
    return {printed.begin(), printed.end()};
}

/// Gives the PNG file of one of the gallery's pictures. The flags override those of the gallery.
std::string render_snapshot(const std::string& name, const std::string& flags = "") {
    const Folder folder;
    run_gallery_script(folder, fmt::format("render_snapshot {} {}", shell_quoted(name), flags));
    return read_file(folder / (name + ".png"));
}

PictureDifference difference_from_reference(const std::string& name, const std::string& png) {
    const std::string reference = read_file(references_folder() / (name + ".png"));
    return picture_difference(decode_raster(png).image, decode_raster(reference).image);
}

/// A picture that fails is left in build/snapshots, until it passes again.
void check_snapshot(const std::string& name) {
    INFO("the gallery's picture " << name << ".png");
    const std::string png = render_snapshot(name);
    const PictureDifference difference = difference_from_reference(name, png);
    const Path failed_picture = Path(EPICYCLES_ROOT) / "build/snapshots" / (name + ".png");
    if (difference.is_tolerated()) {
        remove_path(failed_picture);
        return;
    }
    make_folders(failed_picture.parent_path());
    write_file(failed_picture, png);
    FAIL_CHECK(fmt::format("The local difference is {:.1f} at x = {}, y = {} (limit {}).\n"
                           "The mean difference is {:.2f} (limit {}).\n"
                           "The new picture: {}\nThe reference: {}\n"
                           "If the change is deliberate, run: tools/renew-snapshots {}",
                           difference.local, difference.local_x, difference.local_y, local_difference_limit,
                           difference.mean, mean_difference_limit, failed_picture.string(),
                           (references_folder() / (name + ".png")).string(), name));
}

/// Every row of the gallery is in exactly one shard. Each shard is a test case, so CTest runs them in parallel.
enum class GalleryShard { odd_rows, even_rows, rows_with_fonts };

void check_gallery_shard(GalleryShard shard) {
    const Folder folder;
    const std::vector<std::string> names = run_gallery_script(folder, "gallery_names");
    const std::vector<std::string> with_fonts = run_gallery_script(
        folder, R"(for name in $(gallery_names); do if uses_fonts "$name"; then echo "$name"; fi; done)");
    const auto shard_of = [&](std::size_t index) {
        if (std::ranges::count(with_fonts, names[index]) > 0) return GalleryShard::rows_with_fonts;
        return index % 2 == 0 ? GalleryShard::odd_rows : GalleryShard::even_rows;
    };
    std::size_t checked = 0;
    for (std::size_t index = 0; index < names.size(); ++index) {
        if (shard_of(index) != shard) continue;
        check_snapshot(names[index]);
        ++checked;
    }
    CHECK(checked > 0);
}

} // namespace

TEST_CASE("The gallery's odd rows match their snapshots", "[snapshots]") {
    check_gallery_shard(GalleryShard::odd_rows);
}

TEST_CASE("The gallery's even rows match their snapshots", "[snapshots]") {
    check_gallery_shard(GalleryShard::even_rows);
}

// The Windows program does not use fontconfig, so fonts.conf cannot pin its fonts.
TEST_CASE("The gallery's rows with text match their snapshots", "[snapshots][posix]") {
    check_gallery_shard(GalleryShard::rows_with_fonts);
}

TEST_CASE("The gallery's pictures and the reference snapshots correspond one to one", "[snapshots]") {
    std::vector<std::string> names = run_gallery_script(Folder(), "gallery_names");
    std::vector<std::string> references;
    for (const FolderEntry& entry : entries_of(references_folder())) {
        const Path file(entry.name);
        if (file.extension() == ".png") references.push_back(file.stem().string());
    }
    std::ranges::sort(names);
    std::ranges::sort(references);
    INFO("tools/renew-snapshots adds and removes references");
    CHECK(names == references);

    // Counting the pictures in another way finds a row whose format gallery.sh does not understand.
    const std::string page = read_file(Path(EPICYCLES_ROOT) / "docs/gallery.md");
    const auto shows_picture = [](std::string_view line) { return line.find("![") != npos; };
    CHECK(std::ranges::count_if(split(page, '\n'), shows_picture) == std::ssize(names));
}

TEST_CASE("A snapshot with a fault does not match", "[snapshots]") {
    // The gallery's command is: --preset square --terms 5 --time 0.92
    const auto matches_with = [](const std::string& flags) {
        return difference_from_reference("square", render_snapshot("square", flags)).is_tolerated();
    };
    CHECK(matches_with("--time 0.92"));
    CHECK_FALSE(matches_with("--time 0.93"));
    CHECK_FALSE(matches_with("--terms 2"));
    CHECK_FALSE(matches_with("--circles-colour transparent"));
    CHECK_FALSE(matches_with("--tip-colour transparent"));
    CHECK_FALSE(matches_with("--trail-colour '#ffa060'"));
    CHECK_FALSE(matches_with("--trail-width 2.2"));
    CHECK_FALSE(matches_with("--background '#0e1018'")); // Only the mean difference finds this one.
}

} // namespace epi::test
