#include "formats/readers.hpp"
#include "base/error.hpp"
#include "base/text.hpp"
#include "formats/machines/dxf.hpp"
#include "formats/machines/gcode.hpp"
#include "formats/machines/hpgl.hpp"
#include "formats/machines/theta_rho.hpp"
#include "formats/maps/gpx.hpp"
#include "formats/maps/kml.hpp"
#include "formats/media/sound.hpp"
#include "formats/media/video.hpp"
#include "formats/refusals.hpp"
#include "formats/svg/path_data.hpp"
#include "formats/svg/pdf.hpp"
#include "formats/svg/svg.hpp"
#include "formats/tables/json_data.hpp"
#include "formats/tables/obj.hpp"
#include "formats/tables/quick_draw.hpp"
#include "formats/tables/table_data.hpp"
#include "formats/xml.hpp"
#include "tracing/tracing.hpp"

#include <algorithm>
#include <array>

namespace epi {
namespace {

using In = const InputFile&;
using With = const ReadOptions&;

/// Adapts a reader that always gives strokes to the table's signature.
template <auto read_drawing>
Content as_content(In file, With options, Job& job) {
    return Content{read_drawing(file, options, job)};
}

constexpr auto readers = std::to_array<Reader>({
    {"picture", "PNG, JPEG, WebP, GIF, BMP or TIFF", "png jpg jpeg webp gif bmp tif tiff",
     "image/png image/jpeg image/webp image/gif image/bmp image/tiff", Reader::binary | Reader::generic | Reader::paged,
     [](In file) { return is_raster(file.bytes()); },
     [](In file, With options, Job& job) {
         return Content{trace_picture(decode_raster(file.bytes(), options.page), options.trace, job)};
     }},
    {"sound", "WAV or FLAC", "wav flac", "", Reader::binary, is_sound, read_sound},
    {"video", "a video", "mp4 m4v mov mkv webm avi ogv mpg flv y4m", "", Reader::binary | Reader::paged,
     [](In file) { return looks_like_video(file.bytes()); },
     [](In, With, Job&) -> Content {
         throw Error("a video must be a file of its own, and not piped, packed or inside a scene");
     }},
    {"pdf", "PDF", "pdf ai", "application/pdf", Reader::binary | Reader::paged, is_pdf, as_content<read_pdf>},
    {"kmz", "KMZ", "kmz", "application/vnd.google-earth.kmz", Reader::binary, is_kmz, as_content<read_kmz>},
    {"gpx", "GPX", "gpx", "application/gpx+xml", 0, [](In file) { return root_name(file.text()) == "gpx"; },
     as_content<read_gpx>},
    {"kml", "KML", "kml", "application/vnd.google-earth.kml+xml", 0, is_kml, as_content<read_kml>},
    {"svg", "SVG", "svg svgz", "image/svg+xml image/svg+xml-compressed", Reader::generic,
     [](In file) { return trim(file.text()).starts_with('<'); },
     [](In file, With options, Job& job) { return Content{read_svg(file.text(), options, job)}; }},
    {"thr", "theta-rho", "thr", "", 0, [](In file) { return file.extension() == "thr"; }, as_content<read_theta_rho>},
    {"obj", "OBJ polylines", "obj", "model/obj", 0, [](In file) { return file.extension() == "obj"; },
     as_content<read_obj>},
    {"dxf", "DXF", "dxf", "image/vnd.dxf", 0, is_dxf, as_content<read_dxf>},
    {"hpgl", "HPGL", "hpgl plt hpg", "application/vnd.hp-hpgl", 0, is_hpgl, as_content<read_hpgl>},
    {"gcode", "G-code", "gcode nc ngc tap", "text/x.gcode", Reader::paged, is_gcode, as_content<read_gcode>},
    {"path", "SVG path data", "txt", "", Reader::generic,
     [](In file) { return looks_like_path_data(trim(file.text())); },
     [](In file, With, Job&) { return Content{read_bare_path(file.text())}; }},
    {"quickdraw", "Quick, Draw!", "ndjson", "", Reader::paged, is_quick_draw, as_content<read_quick_draw>},
    {"json", "JSON, GeoJSON or JavaScript", "json geojson js epi", "application/geo+json", Reader::generic,
     [](In file) { return looks_like_json(file.text()); },
     [](In file, With options, Job&) { return read_json(file.text(), options.space); }},
    {"table", "a table of points or terms", "csv tsv txt dat", "", Reader::generic, [](In) { return true; },
     [](In file, With options, Job& job) { return read_table(file.text(), options, job); }},
});

void require_text(const InputFile& file) {
    refuse_if_known(file);
    const std::string_view text = file.text();
    if (trim(text).empty()) throw Error("the file is empty");
    if (const std::size_t zero = text.find('\0'); zero != npos)
        throw error_at(line_at(text, zero), "this is not text, nor any kind of file that 'epicycles formats' lists");
}

} // namespace

std::span<const Reader> all_readers() {
    return readers;
}

const Reader& reader_for(const InputFile& file, std::string_view read_as) {
    const bool named = read_as != "auto" && read_as != "generic";
    bool known_text = false;
    for (const Reader& reader : readers) {
        if (named ? reader.name != read_as : read_as == "generic" && (reader.traits & Reader::generic) == 0) continue;
        if ((reader.traits & Reader::binary) == 0 && !std::exchange(known_text, true)) require_text(file);
        if (named || reader.recognises(file)) return reader;
    }
    throw UsageError("--read-as: there is no reader '{}'", excerpt(read_as));
}

bool has_readable_extension(std::string_view name) {
    return std::ranges::any_of(readers, [ending = extension_of(name)](const Reader& reader) {
        return std::ranges::count(words(reader.extensions), ending) > 0;
    });
}

} // namespace epi
