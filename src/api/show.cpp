#include "epicycles/show.hpp"

#include "api/errors.hpp"
#include "api/states.hpp"
#include "scene/show_settings.hpp"

#include <fmt/format.h>

namespace epicycles {
namespace {

// The public enumerators are in the same order as the private ones.
static_assert(static_cast<std::size_t>(AtEnd::next) + 1 == epi::at_end_names.size());

void check_slide_index(std::size_t index, std::size_t end, const epi::Show& show) {
    if (index >= end) throw UsageError(fmt::format("there is no slide {} in a show of {}", index, show.slides.size()));
}

const epi::Slide& checked_slide(const epi::Show& show, std::size_t index) {
    check_slide_index(index, show.slides.size(), show);
    return show.slides[index];
}

} // namespace

epi::Document Show::State::document() const {
    if (show.slides.empty()) throw UsageError("the show has no slides");
    epi::Document made = epi::document_of_show(show);
    made.slide_files = files;
    return made;
}

Show::Show() : Show(State()) {}
Show::Show(State state) : state_(std::make_shared<const State>(std::move(state))) {}

Show Show::open(const std::filesystem::path& path) {
    return with_public_errors([&] {
        epi::Document document = epi::open_document(path);
        State state{.show = document.show.value_or(epi::Show())};
        if (document.scene_file) state.files.push_back(*document.scene_file);
        state.show.slides = epi::slides_of(std::move(document));
        return Show(std::move(state));
    });
}

Show Show::lesson() {
    return with_public_errors([] { return Show(State{.show = epi::lesson_show()}); });
}

std::size_t Show::size() const {
    return state_->show.slides.size();
}

Scene Show::scene(std::size_t index) const {
    const epi::Slide& slide = checked_slide(state_->show, index);
    if (slide.fault) throw InputError(slide.fault->reason);
    return Scene(Scene::State{.document = {.scene = slide.scene, .slide_files = state_->files}});
}

AtEnd Show::at_end(std::size_t index) const {
    return static_cast<AtEnd>(checked_slide(state_->show, index).at_end);
}

std::optional<std::string> Show::fault(std::size_t index) const {
    const epi::Slide& slide = checked_slide(state_->show, index);
    if (!slide.fault) return std::nullopt;
    return slide.fault->reason;
}

Show& Show::add(const Scene& scene, AtEnd at_end) {
    return insert(size(), scene, at_end);
}

Show& Show::insert(std::size_t index, const Scene& scene, AtEnd at_end) {
    with_public_errors([&] {
        check_slide_index(index, size() + 1, state_->show);
        epi::check_slide_count(size() + 1);
        if (static_cast<std::size_t>(at_end) >= epi::at_end_names.size()) throw UsageError("there is no such AtEnd");
        State changed = *state_;
        const Scene::State& added = *scene.state_;
        std::vector<epi::Slide>& slides = changed.show.slides;
        slides.insert(slides.begin() + static_cast<std::ptrdiff_t>(index),
                      {.scene = added.document.scene, .at_end = static_cast<epi::AtEnd>(at_end)});
        for (const std::optional<epi::Path>& file : {added.document.scene_file, added.second_scene_file})
            if (file) changed.files.push_back(*file);
        *this = Show(std::move(changed));
    });
    return *this;
}

Show& Show::remove(std::size_t index) {
    with_public_errors([&] {
        check_slide_index(index, size(), state_->show);
        State changed = *state_;
        changed.show.slides.erase(changed.show.slides.begin() + static_cast<std::ptrdiff_t>(index));
        *this = Show(std::move(changed));
    });
    return *this;
}

Show& Show::set_transition(double seconds) {
    with_public_errors([&] {
        State changed = *state_;
        changed.show.transition =
            epi::codec::transition().parse_flag(epi::show_setting::transition, fmt::format("{}", seconds));
        *this = Show(std::move(changed));
    });
    return *this;
}

double Show::transition() const {
    return state_->show.transition;
}

void Show::save(const std::filesystem::path& path) const {
    with_public_errors([&] { epi::save_show(state_->document().show.value(), path); });
}

} // namespace epicycles
