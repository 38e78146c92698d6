#include "input/content.hpp"
#include "base/error.hpp"
#include "base/limits.hpp"
#include "base/text.hpp"
#include "input/encoding.hpp"
#include "input/json_data.hpp"
#include "input/path_data.hpp"
#include "input/raster.hpp"
#include "input/svg.hpp"
#include "input/table_data.hpp"
#include "input/tracing.hpp"

#include <algorithm>
#include <cmath>

namespace epi {
namespace {

/// What a file that cannot be read seems to be, for telling the user.
std::string_view unsupported_kind(std::string_view bytes) {
    using namespace std::string_view_literals;
    if (bytes.starts_with("%PDF") || bytes.starts_with("%!PS")) return "a PDF or PostScript file; export it as SVG";
    if (bytes.starts_with("PK\3\4") || bytes.starts_with("\xD0\xCF\x11\xE0"))
        return "an archive or a workbook; save its table as CSV";
    if (bytes.starts_with("GIF8") || bytes.starts_with("II*\0"sv) || bytes.starts_with("MM\0*"sv) ||
        (bytes.size() > 12 && (bytes.substr(4, 4) == "ftyp" || (bytes.starts_with("BM") && bytes[8] == '\0'))))
        return "a kind of picture that cannot be read; save it as PNG, JPEG or WebP";
    return {};
}

Content read_text_file(std::string_view text, const ReadOptions& options, Progress& progress) {
    const std::string_view start = trim(text);
    if (start.empty()) throw Error("the file is empty");
    if (const std::size_t zero = text.find('\0'); zero != std::string_view::npos)
        throw error_at(line_at(text, zero), "this is not text, nor a PNG, JPEG or WebP picture");
    if (start.front() == '<') return {.drawing = read_svg(text, progress)};
    if (looks_like_path_data(start)) return {.drawing = read_bare_path(text)};
    if (looks_like_json(text)) return read_json(text);
    return read_table(text, options, progress);
}

bool usable(Point z) {
    return std::abs(z.real()) <= limits::coordinate && std::abs(z.imag()) <= limits::coordinate;
}

void check_series(const Series& series) {
    if (series.total_terms() > limits::terms) throw Error("more than the limit of {} terms", grouped(limits::terms));
    if (series.curves.size() > limits::curves) throw Error("more than the limit of {} curves", grouped(limits::curves));
    for (const Chain& chain : series.curves)
        if (!std::ranges::all_of(chain.terms, usable, &Term::coefficient))
            throw Error("a radius is beyond the limit of {}", limits::coordinate);
}

} // namespace

void check_content(const Content& content) {
    if (content.formula) return;
    if (!content.series.curves.empty()) {
        check_series(content.series);
        return;
    }
    std::size_t points = 0;
    for (const Stroke& stroke : content.drawing.strokes) {
        points += stroke.points.size();
        const auto usable_bend = [](const Bend& bend) {
            return usable(bend.first) && usable(bend.second) && std::isfinite(bend.weight);
        };
        if (!std::ranges::all_of(stroke.points, usable) || !std::ranges::all_of(stroke.bends, usable_bend))
            throw Error("a coordinate is not finite, or beyond the limit of {}", limits::coordinate);
    }
    if (points > limits::points) throw Error("more than the limit of {} points", grouped(limits::points));
    if (points == 0) throw Error("there is nothing to draw in it");
    const double size = content.drawing.bounds().size();
    if (size == 0) throw Error("it has only one distinct point; a curve needs at least two");
    if (size < 1 / limits::coordinate)
        throw Error("the drawing is smaller than the limit of {}", 1 / limits::coordinate);
}

Content read_content(std::string_view bytes, const ReadOptions& options, Progress& progress) {
    progress.report("Reading", 0.05);
    std::string unpacked;
    if (is_gzip(bytes)) {
        unpacked = gunzip(bytes);
        bytes = unpacked;
    }
    if (const auto kind = unsupported_kind(bytes); !kind.empty()) throw Error("this is {}", kind);
    std::string decoded;
    Content content = is_raster(bytes) ? Content{.drawing = trace_picture(decode_raster(bytes), options, progress)}
                                       : read_text_file(without_fence(as_utf8(bytes, decoded)), options, progress);
    check_content(content);
    return content;
}

} // namespace epi
