#include "editor/slide_models.hpp"

#include "analysis/build_model.hpp"
#include "gpu/options.hpp"

#include <algorithm>

namespace epi {
namespace {

bool is_whole_model_of(const BuiltModel& built, const Scene& scene) {
    return AnalysisSettings(built.scene) == AnalysisSettings(scene);
}

} // namespace

const BuiltModel* SlideModels::model_of(const NumberedSlide& slide) const {
    const auto found = known_.find(slide.id);
    return found != known_.end() && found->second.built ? &*found->second.built : nullptr;
}

std::optional<std::string> SlideModels::fault_of(const NumberedSlide& slide) const {
    if (slide.slide.fault) return slide.slide.fault->reason;
    const auto found = known_.find(slide.id);
    return found != known_.end() ? found->second.fault : std::nullopt;
}

void SlideModels::replace(const NumberedSlide& slide, std::optional<BuiltModel> built) {
    for (Builder* const builder : {&urgent_, &ahead_})
        if (builder->id == slide.id) builder->task.cancel();
    const Scene& scene = slide.slide.scene;
    const bool suits = built && AnalysisSettings(coarse_scene(built->scene)) == AnalysisSettings(coarse_scene(scene));
    Known& known = known_[slide.id] = {};
    if (suits) known = {.built = built, .is_tried = true, .whole_is_done = is_whole_model_of(*built, scene)};
}

void SlideModels::clear() {
    urgent_.task.cancel();
    ahead_.task.cancel();
    known_.clear();
}

void SlideModels::start(Builder& builder, const NumberedSlide& slide, bool is_whole) {
    builder.id = slide.id;
    builder.is_whole = is_whole;
    builder.task.start([&fft = fft_, scene = is_whole ? slide.slide.scene : coarse_scene(slide.slide.scene)](Job& job) {
        return BuiltModel{.scene = scene, .model = build_model(AnalysisSettings(scene), fft, job)};
    });
}

bool SlideModels::collect(Builder& builder, std::span<const NumberedSlide> slides) {
    std::optional<BuiltModel> built;
    std::optional<std::string> fault;
    try {
        built = builder.task.poll();
    } catch (const std::exception& failure) {
        fault = explain(failure);
    }
    if ((!built && !fault) || builder.task.job().cancellation.requested()) return false;
    const auto slide = std::ranges::find(slides, builder.id, &NumberedSlide::id);
    if (slide == slides.end()) return false;

    Known& known = known_[builder.id];
    known.is_tried = true;
    known.whole_is_done = builder.is_whole || (built && is_whole_model_of(*built, slide->slide.scene));
    if (built) known.built = std::move(built);
    // If only the whole model fails, the slide plays with its coarse one.
    if (!builder.is_whole) known.fault = fault;
    return known.fault.has_value();
}

void SlideModels::drop_unneeded(std::span<const NumberedSlide> slides, const Needs& needs) {
    const auto has_id = [&](std::optional<std::size_t> index, std::size_t id) {
        return index && slides[*index].id == id;
    };
    for (auto& [id, known] : known_) {
        if (has_id(needs.wanted, id) || has_id(needs.next, id) || has_id(needs.previous, id)) continue;
        known.built.reset();
        known.whole_is_done = false;
    }
    if (!has_id(needs.wanted, urgent_.id)) urgent_.task.cancel();
    if (ahead_.is_whole && !has_id(needs.next, ahead_.id)) ahead_.task.cancel();
}

bool SlideModels::needs_coarse_model(const NumberedSlide& slide) const {
    const bool is_under_way = urgent_.is_building(slide.id) || ahead_.is_building(slide.id);
    return !is_under_way && model_of(slide) == nullptr && !fault_of(slide);
}

void SlideModels::work_ahead(std::span<const NumberedSlide> slides, const Needs& needs) {
    const NumberedSlide* const next = needs.next ? &slides[*needs.next] : nullptr;
    const auto untried = std::ranges::find_if(
        slides, [this](const NumberedSlide& slide) { return !known_[slide.id].is_tried && needs_coarse_model(slide); });
    if (next != nullptr && needs_coarse_model(*next))
        start(ahead_, *next, false);
    else if (untried != slides.end())
        start(ahead_, *untried, false);
    else if (needs.previous && needs_coarse_model(slides[*needs.previous]))
        start(ahead_, slides[*needs.previous], false);
    else if (next != nullptr && model_of(*next) != nullptr && !known_[next->id].whole_is_done)
        start(ahead_, *next, true);
}

std::vector<std::size_t> SlideModels::update(std::span<const NumberedSlide> slides, const Needs& needs) {
    std::vector<std::size_t> broken;
    for (Builder* const builder : {&urgent_, &ahead_})
        if (collect(*builder, slides))
            broken.push_back(std::ranges::find(slides, builder->id, &NumberedSlide::id) - slides.begin());
    drop_unneeded(slides, needs);
    if (needs.wanted && !urgent_.task.running() && needs_coarse_model(slides[*needs.wanted]))
        start(urgent_, slides[*needs.wanted], false);
    if (slides.size() > 1 && !ahead_.task.running()) work_ahead(slides, needs);
    return broken;
}

} // namespace epi
