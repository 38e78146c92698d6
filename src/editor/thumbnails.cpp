#include "editor/thumbnails.hpp"

#include "analysis/picture_settings.hpp"
#include "scene/theme.hpp"

#include <algorithm>

namespace epi {
namespace {

/// Averages each square of four pixels. The sides must be even.
Image halved_image(ImageView image) {
    constexpr std::size_t channels = 4;
    const std::size_t row_bytes = channels * static_cast<std::size_t>(image.size.width);
    Image half{.size = {image.size.width / 2, image.size.height / 2}};
    for (std::size_t row = 0; row < image.bytes.size(); row += 2 * row_bytes)
        for (std::size_t pixel = row; pixel < row + row_bytes; pixel += 2 * channels)
            for (std::size_t at = pixel; at < pixel + channels; ++at) {
                const int upper = image.bytes[at] + image.bytes[at + channels];
                const int lower = image.bytes[at + row_bytes] + image.bytes[at + row_bytes + channels];
                half.bytes.push_back(static_cast<std::uint8_t>((upper + lower + 2) / 4));
            }
    return half;
}

/// The scene as a small still: its whole curve, with the circles a part of the way round. It has twice the size, since
/// the thinnest lines would crowd a picture of the thumbnail's own.
Scene thumbnail_scene(const Scene& scene, Size size) {
    constexpr double time_shown = 1.15;
    constexpr double greatest_fade = 0.3;
    Scene still = coarse_scene(scene);
    still.size = {2 * size.width, 2 * size.height};
    still.tolerance.reset();
    still.motion = {.time = time_shown, .blend = scene.motion.blend};
    if (!scene.motion.keyframes.empty()) still.camera = {.angles = scene.camera.angles};
    Look& look = still.look;
    look.background = opaque_background(look);
    look.fade = std::min(look.fade, greatest_fade);
    look.line_width.reset();
    look.widths = {};
    look.caption = "none";
    return still;
}

std::shared_ptr<const Image> render_thumbnail(Session& session, Scene still, Job& job) try {
    // A small picture shows no more than this, over all of its chains.
    constexpr std::size_t most_terms_drawn = std::size_t{1} << 14;
    const std::shared_ptr<const Model> model = session.model(still, job);
    const std::size_t most_for_chain = std::max<std::size_t>(2, most_terms_drawn / model->chain_count());
    if (model->terms_for(still.terms) > most_for_chain) {
        still.terms = Count(most_for_chain);
        session.remember_model(still, model);
    }
    auto image = std::make_shared<Image>();
    session.draw(still, [&](ImageView view) { *image = halved_image(view); }, job);
    return image;
} catch (const std::exception&) {
    // The user is told of the fault when the scene itself is shown.
    return nullptr;
}

} // namespace

std::shared_ptr<const Image> Thumbnails::get(Slot slot, const Scene& scene, Size size) {
    Subject wanted{.scene = scene, .size = size};
    Entry& entry = entries_[slot];
    entry.asked_at = ++requests_;
    if (entry.wanted == wanted) return entry.image;
    // When slides are reordered, another slot has the picture already.
    const auto twin = std::ranges::find_if(
        entries_, [&](const auto& other) { return other.second.is_current && other.second.wanted == wanted; });
    entry.is_current = twin != entries_.end();
    if (entry.is_current) entry.image = twin->second.image;
    entry.wanted = std::move(wanted);
    return entry.image;
}

bool Thumbnails::collect() {
    const std::optional<std::shared_ptr<const Image>> image = task_.poll();
    if (!image) return false;
    for (auto& [slot, entry] : entries_) {
        if (entry.wanted != rendering_) continue;
        entry.image = *image;
        entry.is_current = true;
    }
    return true;
}

void Thumbnails::start_next() {
    // A photograph takes as long as all other pictures together, so it comes last.
    const auto turn_of = [](const Entry& entry) {
        return std::pair(traces_picture(entry.wanted.scene.curve), entry.asked_at);
    };
    const Entry* first = nullptr;
    for (const auto& [slot, entry] : entries_) {
        const bool is_due = !entry.is_current && entry.asked_at > requests_before_frame_;
        if (is_due && (first == nullptr || turn_of(entry) < turn_of(*first))) first = &entry;
    }
    if (first == nullptr) return;
    rendering_ = first->wanted;
    task_.start([this, still = thumbnail_scene(rendering_.scene, rendering_.size)](Job& job) {
        return render_thumbnail(session_, still, job);
    });
}

void Thumbnails::drop_oldest() {
    constexpr std::size_t most_entries = 256;
    const auto age = [](const auto& item) { return item.second.asked_at; };
    while (entries_.size() > most_entries) entries_.erase(std::ranges::min_element(entries_, {}, age));
}

bool Thumbnails::update() {
    const bool has_new_picture = collect();
    if (!task_.running()) start_next();
    drop_oldest();
    return has_new_picture;
}

} // namespace epi
