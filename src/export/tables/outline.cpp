#include "export/tables/outline.hpp"

#include "analysis/analysis_settings.hpp"
#include "analysis/subject.hpp"
#include "storage/tables.hpp"

namespace epi {

ExportResult write_outline_csv(const ExportRequest& request) {
    const CurveSettings settings = AnalysisSettings(request.scene).curve;
    const Content content = load_subject(settings.source, settings, request.job).content;
    Drawing drawing{.strokes = is_in_space(content, settings) ? strokes_in_space(content) : strokes_in_plane(content)};
    if (settings.flip_y) drawing.transform(Affine::scaling(1, -1));
    const double tolerance = polyline_flatness * drawing.bounds().size();
    write_text_file(request.path, [&](TextBuffer& out) { print_strokes(drawing.strokes, tolerance, out); });
    return {};
}

} // namespace epi
