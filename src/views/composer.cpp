#include "views/composer.hpp"

#include "views/camera.hpp"
#include "views/view_types.hpp"

namespace epi {

Size main_view_size(const Palette& palette, Size picture) {
    constexpr double spectrum_share = 0.26; // of the height
    if (palette.shows(Layer::spectrum)) picture.height -= static_cast<int>(spectrum_share * picture.height);
    return picture;
}

View& Composer::view_of_type(const ViewType& type) {
    if (view_type_ != &type) {
        view_ = type.make(fft_);
        view_type_ = &type;
    }
    return *view_;
}

Composition Composer::compose(const Snapshot& snapshot, const Framing& framing, Deadline& deadline) {
    const Area whole = framing.area.value_or(Area{.size = framing.size});
    FrameContext frame(snapshot, whole.size, deadline);
    frame.highlighted_term = framing.highlighted_term;
    frame.wants_overview = framing.wants_overview;
    frame.device_cuts_curves = framing.device_cuts_curves;

    const Area main_area{.left = whole.left, .top = whole.top, .size = main_view_size(frame.palette, whole.size)};
    const int spectrum_height = whole.size.height - main_area.size.height;
    const Area spectrum_area{
        .left = whole.left, .top = whole.top + main_area.size.height, .size = {whole.size.width, spectrum_height}};

    const Model& model = *snapshot.model;
    View& view = view_of_type(view_type_for(snapshot.scene, model));
    ViewPicture picture = view.draw(
        frame, {.area = main_area, .view = camera_view(model, snapshot.scene, snapshot.moment, main_area.size)});

    Composition made{.list = {.size = framing.size, .background = frame.palette.background},
                     .circles = picture.circles,
                     .has_inset = picture.inset.has_value()};
    std::vector<Viewport>& viewports = made.list.viewports;
    viewports.push_back(std::move(picture.main));
    if (spectrum_height > 0) made.spectrum = spectrum_.place(frame, picture.circles, spectrum_area);
    if (made.spectrum) viewports.push_back(made.spectrum->viewport(frame));
    if (picture.inset) viewports.push_back(std::move(*picture.inset));
    if (auto caption = caption_.viewport(frame, snapshot.truncation(), main_area))
        viewports.push_back(std::move(*caption));
    return made;
}

} // namespace epi
