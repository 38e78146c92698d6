#include "ui/picture.hpp"

#include "editor/picture_frame.hpp"
#include "export/frames/recording.hpp"
#include "scene/theme.hpp"
#include "ui/canvas.hpp"

#include <imgui.h>

namespace epi {
namespace {

void describe_highlighted_term(const UiState& state, const Model& model) {
    const BlendedTerms terms = state.circles.terms_of(0);
    if (!state.highlighted_term || *state.highlighted_term >= terms.terms.size()) return;
    const Term term = terms[*state.highlighted_term];
    const Point coefficient = model.printed_coefficient(term);
    ImGui::SetTooltip("k = %d    r = %.4g    phase = %.1f°", term.frequency, std::abs(coefficient),
                      std::arg(coefficient) * 180 / pi);
}

/// Gives a snapshot the background and the widths with which the window shows it in `area`.
void adapt_to_window(Snapshot& snapshot, const UiState& state, const Area& area) {
    Look& look = snapshot.scene.look;
    look.background = state.window.transparent() ? look.background.value_or(Colour{}) : opaque_background(look);
    if (snapshot.scene.size) scale_widths(look, 1.0 * area.size.height / snapshot.scene.size->height);
}

} // namespace

DisplayList Picture::compose_blank(UiState& state, const Scene& scene, const Framing& framing) {
    // The empty page has the camera that a sketch on it will have.
    const Camera& camera = scene.camera;
    const Area area = framing.area.value();
    const ViewTransform view{.centre = camera.centre.value_or(Point()),
                             .scale = camera.zoom * area.size.height / camera.span.value_or(1),
                             .size = area.size};
    spectrum_.reset();
    state.circles = {};
    state.area = area;
    state.shown = {.size = area.size, .view = view};
    return {.size = framing.size, .background = background_of(scene.look), .viewports = {{.area = area, .view = view}}};
}

Picture::Composed Picture::compose(UiState& state, Framing framing, const Area& room, Deadline& deadline) {
    Editor& editor = state.editor;
    ShowFrame frame = editor.slides.frame(editor.snapshot());
    const bool shows_clip = state.composes_clip || editor.exports.recording();
    const bool has_frame = shows_clip || frame.snapshot.scene.size;
    const Area area = has_frame ? fitted_frame(picture_size(frame.snapshot.scene), room) : room;
    adapt_to_window(frame.snapshot, state, area);
    if (frame.transition) adapt_to_window(frame.transition->from, state, area);
    framing.area = area;
    state.zoom = frame.snapshot.moment.zoom;
    if (!frame.snapshot.model) return {compose_blank(state, frame.snapshot.scene, framing), areas_around(area, room)};

    const bool points_at_spectrum = spectrum_ && contains(spectrum_->area, state.window.cursor());
    if (points_at_spectrum)
        state.highlighted_term = spectrum_->chart->term_at(state.window.cursor().real() - spectrum_->area.left);
    framing.highlighted_term = state.highlighted_term;
    // A clip has no overview but the scene's own inset.
    framing.wants_overview = state.overview && !shows_clip;
    Composition made = composer_.compose(frame, framing, deadline);
    if (!made.list.viewports.empty() && !frame.is_black) {
        const Viewport& main = made.list.viewports.front();
        state.area = main.area;
        state.shown = {.size = area.size, .view = main.view, .has_inset = made.has_inset};
        state.circles = made.circles;
    }
    spectrum_ = made.spectrum;
    if (points_at_spectrum && spectrum_) describe_highlighted_term(state, *frame.snapshot.model);

    if (std::optional<Snapshot> coming = editor.slides.coming()) {
        adapt_to_window(*coming, state, area);
        composer_.prepare(*coming, framing);
    }
    return {.list = std::move(made.list), .margins = areas_around(area, room)};
}

} // namespace epi
