#include "formats/readers.hpp"
#include "base/error.hpp"
#include "base/text.hpp"
#include "formats/machines/dxf.hpp"
#include "formats/machines/gcode.hpp"
#include "formats/machines/hpgl.hpp"
#include "formats/machines/theta_rho.hpp"
#include "formats/maps/gpx.hpp"
#include "formats/maps/kml.hpp"
#include "formats/maps/tcx.hpp"
#include "formats/media/sound.hpp"
#include "formats/media/video.hpp"
#include "formats/pictures/decoding.hpp"
#include "formats/pictures/picture.hpp"
#include "formats/refusals.hpp"
#include "formats/svg/path_data.hpp"
#include "formats/svg/pdf.hpp"
#include "formats/svg/svg.hpp"
#include "formats/tables/complex_table.hpp"
#include "formats/tables/json_data.hpp"
#include "formats/tables/npy.hpp"
#include "formats/tables/obj.hpp"
#include "formats/tables/quick_draw.hpp"
#include "formats/tables/table_data.hpp"
#include "formats/xml.hpp"

#include <algorithm>
#include <array>

namespace epi {
namespace {

/// Adapts a reader that always gives strokes to the table's signature.
template <auto read_drawing>
Content as_content(const InputFile& file, const ReadOptions& options, Job& job) {
    return read_drawing(file, options, job);
}

Content read_svg_file(const InputFile& file, const ReadOptions& options, Job& job) {
    check_xml_is_svg(file.text(), job.warnings);
    return read_svg(file.text(), options, job);
}

Content read_path_file(const InputFile& file, const ReadOptions& /*options*/, Job& /*job*/) {
    return read_bare_path(file.text());
}

Content read_json_file(const InputFile& file, const ReadOptions& options, Job& job) {
    return read_json(file.text(), options, job.warnings);
}

Content read_complex_file(const InputFile& file, const ReadOptions& options, Job& job) {
    return read_complex_table(file.text(), options, job);
}

Content read_table_file(const InputFile& file, const ReadOptions& options, Job& job) {
    return read_table(file.text(), options, job);
}

// Binary formats come first. The table reader comes last, since it accepts any text.
constexpr auto readers = std::to_array<Reader>({
    {.name = "picture",
     .title = "PNG, JPEG, WebP, GIF, BMP or TIFF",
     .extensions = "png jpg jpeg webp gif bmp tif tiff",
     .media_types = "image/png image/jpeg image/webp image/gif image/bmp image/tiff",
     .traits = {.is_binary = true, .is_generic = true, .has_pages = true},
     .recognises = [](const InputFile& file) { return is_raster(file.bytes()); },
     .read = as_content<read_picture_file>},
    {.name = "sound",
     .title = "WAV, FLAC, MP3 or another sound",
     .extensions = "wav flac mp3 m4a aac ogg oga opus aiff aif wma caf au mka wv ape ac3 amr",
     .traits = {.is_binary = true},
     .recognises = is_sound,
     .read = read_sound},
    // A video on disk is opened as a VideoSource, so only a container with just a sound in it can be read here.
    {.name = "video",
     .title = "a video",
     .extensions = "mp4 m4v mov mkv webm avi ogv mpg flv y4m ts mts m2ts wmv mxf 3gp",
     .traits = {.is_binary = true, .has_pages = true},
     .recognises = [](const InputFile& file) { return looks_like_video(file.bytes()); },
     .read = read_sound},
    {.name = "pdf",
     .title = "PDF",
     .extensions = "pdf ai",
     .media_types = "application/pdf",
     .traits = {.is_binary = true, .has_pages = true},
     .recognises = is_pdf,
     .read = as_content<read_pdf>},
    {.name = "npy",
     .title = "a NumPy array",
     .extensions = "npy",
     .traits = {.is_binary = true},
     .recognises = is_npy,
     .read = read_npy},
    {.name = "kmz",
     .title = "KMZ",
     .extensions = "kmz",
     .media_types = "application/vnd.google-earth.kmz",
     .traits = {.is_binary = true},
     .recognises = is_kmz,
     .read = as_content<read_kmz>},
    {.name = "gpx",
     .title = "GPX",
     .extensions = "gpx",
     .media_types = "application/gpx+xml",
     .recognises = [](const InputFile& file) { return xml_root_name(file.text()) == "gpx"; },
     .read = as_content<read_gpx>},
    {.name = "tcx",
     .title = "TCX",
     .extensions = "tcx",
     .media_types = "application/vnd.garmin.tcx+xml",
     .recognises = is_tcx,
     .read = as_content<read_tcx>},
    {.name = "kml",
     .title = "KML",
     .extensions = "kml",
     .media_types = "application/vnd.google-earth.kml+xml",
     .recognises = is_kml,
     .read = as_content<read_kml>},
    {.name = "svg",
     .title = "SVG",
     .extensions = "svg svgz",
     .media_types = "image/svg+xml image/svg+xml-compressed",
     .traits = {.is_generic = true},
     .recognises = [](const InputFile& file) { return trim(file.text()).starts_with('<'); },
     .read = read_svg_file},
    {.name = "thr",
     .title = "theta-rho",
     .extensions = "thr",
     .recognises = [](const InputFile& file) { return file.extension() == "thr"; },
     .read = as_content<read_theta_rho>},
    {.name = "obj",
     .title = "OBJ lines or a mesh",
     .extensions = "obj",
     .media_types = "model/obj",
     .recognises = is_obj,
     .read = as_content<read_obj>},
    {.name = "dxf",
     .title = "DXF",
     .extensions = "dxf",
     .media_types = "image/vnd.dxf",
     .recognises = is_dxf,
     .read = as_content<read_dxf>},
    {.name = "hpgl",
     .title = "HPGL",
     .extensions = "hpgl plt hpg",
     .media_types = "application/vnd.hp-hpgl",
     .recognises = is_hpgl,
     .read = as_content<read_hpgl>},
    {.name = "gcode",
     .title = "G-code",
     .extensions = "gcode nc ngc tap",
     .media_types = "text/x.gcode",
     .traits = {.has_pages = true},
     .recognises = is_gcode,
     .read = as_content<read_gcode>},
    {.name = "path",
     .title = "SVG path data",
     .extensions = "txt",
     .traits = {.is_generic = true},
     .recognises = [](const InputFile& file) { return looks_like_path_data(trim(file.text())); },
     .read = read_path_file},
    {.name = "quickdraw",
     .title = "Quick, Draw!",
     .extensions = "ndjson",
     .traits = {.has_pages = true},
     .recognises = is_quick_draw,
     .read = as_content<read_quick_draw>},
    {.name = "complex",
     .title = "complex numbers in text",
     .extensions = "csv txt",
     .traits = {.is_generic = true},
     .recognises = [](const InputFile& file) { return looks_like_complex_table(file.text()); },
     .read = read_complex_file},
    {.name = "json",
     .title = "JSON, GeoJSON or JavaScript",
     .extensions = "json geojson js epi",
     .media_types = "application/geo+json",
     .traits = {.is_generic = true},
     .recognises = [](const InputFile& file) { return looks_like_json(file.text()); },
     .read = read_json_file},
    {.name = "table",
     .title = "a table of points or terms",
     .extensions = "csv tsv txt dat",
     .traits = {.is_generic = true},
     .recognises = [](const InputFile& /*file*/) { return true; },
     .read = read_table_file},
});

/// Throws, with the best reason known, unless the file is text.
void require_text(const InputFile& file) {
    refuse_unsupported_format(file);
    const std::string_view text = file.text();
    if (trim(text).empty()) throw Error("the file is empty");
    const std::size_t zero = text.find('\0');
    if (zero != npos)
        throw error_at(line_at(text, zero), "this is not text, nor any kind of file that 'epicycles formats' lists");
}

} // namespace

std::span<const Reader> all_readers() {
    return readers;
}

const Reader& reader_for(const InputFile& file, std::string_view read_as) {
    const bool only_generic = read_as == "generic";
    const bool is_named = read_as != "auto" && !only_generic;
    bool is_known_text = false;
    for (const Reader& reader : readers) {
        if (is_named && reader.name != read_as) continue;
        if (only_generic && !reader.traits.is_generic) continue;
        if (!reader.traits.is_binary && !is_known_text) {
            require_text(file);
            is_known_text = true;
        }
        if (is_named || reader.recognises(file)) return reader;
    }
    throw UsageError("--read-as: there is no reader '{}'", excerpt(read_as));
}

bool has_readable_extension(std::string_view name) {
    const std::string extension = extension_of(name);
    return std::ranges::any_of(
        readers, [&](const Reader& reader) { return std::ranges::count(words(reader.extensions), extension) > 0; });
}

} // namespace epi
