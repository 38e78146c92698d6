#include "formats/refusals.hpp"
#include "base/error.hpp"
#include "base/text.hpp"
#include "formats/byte_reader.hpp"
#include "formats/xml.hpp"
#include "formats/zip.hpp"

#include <algorithm>
#include <array>

namespace epi {
namespace {

using namespace std::string_view_literals;

/// A format that is recognised by fixed bytes at a fixed offset.
struct Refusal {
    std::size_t offset;
    std::string_view signature;
    std::string_view format;
    std::string_view save_as;
};

constexpr auto refusals = std::to_array<Refusal>({
    {.offset = 0, .signature = "%YAML:1.0", .format = "OpenCV's YAML storage", .save_as = "CSV or .npy"},
    {.offset = 0, .signature = "\x89HDF\r\n", .format = "an HDF5 file", .save_as = "CSV or .npy"},
    {.offset = 0, .signature = "MATLAB 7.3 MAT", .format = "a MATLAB file", .save_as = "CSV"},
    {.offset = 0, .signature = "PAR1\x15", .format = "a Parquet table", .save_as = "CSV"},
    {.offset = 0, .signature = "ply\nformat", .format = "a PLY mesh", .save_as = "OBJ"},
    {.offset = 0, .signature = "ply\r\nformat", .format = "a PLY mesh", .save_as = "OBJ"},
    {.offset = 0, .signature = "glTF\2\0"sv, .format = "a glTF model", .save_as = "OBJ"},
    {.offset = 0, .signature = "%!PS", .format = "an EPS or PostScript file", .save_as = "SVG or PDF"},
    {.offset = 0, .signature = "\xC5\xD0\xD3\xC6", .format = "an EPS file", .save_as = "SVG or PDF"},
    {.offset = 0, .signature = "AutoCAD Binary DXF", .format = "a binary DXF", .save_as = "ASCII DXF"},
    {.offset = 0,
     .signature = "\xD0\xCF\x11\xE0",
     .format = "an XLS workbook or another old Office file",
     .save_as = "CSV"},
    {.offset = 0, .signature = "8BPS\0"sv, .format = "a Photoshop PSD", .save_as = "PNG"},
    {.offset = 0, .signature = "gimp xcf", .format = "a GIMP XCF", .save_as = "PNG"},
    {.offset = 0, .signature = "\xFF\x0A", .format = "a JPEG XL picture", .save_as = "PNG or JPEG"},
    {.offset = 4, .signature = "JXL \r\n", .format = "a JPEG XL picture", .save_as = "PNG or JPEG"},
    {.offset = 4, .signature = "jP  \r\n", .format = "a JPEG 2000 picture", .save_as = "PNG or JPEG"},
    {.offset = 0, .signature = "\xD7\xCD\xC6\x9A", .format = "a WMF drawing", .save_as = "SVG"},
    {.offset = 40, .signature = " EMF\0"sv, .format = "an EMF drawing", .save_as = "SVG"},
    {.offset = 0, .signature = "\0\0\x27\x0A\0\0"sv, .format = "a shapefile", .save_as = "GeoJSON or KML"},
    {.offset = 0, .signature = "MATLAB 5.0 MAT", .format = "a MATLAB file", .save_as = "CSV"},
    {.offset = 0, .signature = "GCDE\1\0"sv, .format = "binary G-code", .save_as = "plain G-code"},
});

/// A kind of XML that is recognised by the name of its root, in lower case.
struct XmlRefusal {
    std::string_view root;
    std::string_view format;
    std::string_view save_as;
};

constexpr auto xml_refusals = std::to_array<XmlRefusal>({
    {.root = "mxfile", .format = "a draw.io diagram", .save_as = "SVG"},
    {.root = "mxgraphmodel", .format = "a draw.io diagram", .save_as = "SVG"},
    {.root = "vector", .format = "an Android vector drawable", .save_as = "SVG"},
    {.root = "osm", .format = "OpenStreetMap data", .save_as = "GeoJSON or GPX"},
    {.root = "featurecollection", .format = "GML", .save_as = "GeoJSON or KML"},
    {.root = "opencv_storage", .format = "OpenCV's XML storage", .save_as = "CSV or .npy"},
    {.root = "workbook", .format = "an XML spreadsheet", .save_as = "CSV"},
});

bool is_text_stl(std::string_view bytes) {
    constexpr std::size_t checked_bytes = 512;
    return bytes.starts_with("solid") && bytes.substr(0, checked_bytes).find("facet normal") != npos;
}

/// Refuses an ISO base media file (the MP4 container) that holds a picture. Its "brands" tell what it does hold.
void refuse_iso_media(std::string_view bytes) {
    const std::string_view brands = bytes.substr(8, 32);
    if (brands.find("avi") != npos) refuse_format("an AVIF picture", "JPEG or PNG");
    if (brands.find("hei") != npos || brands.find("mif1") != npos) refuse_format("a HEIC picture", "JPEG or PNG");
}

/// Refuses a zip archive. The names of its members are not compressed, so a plain search finds them.
[[noreturn]] void refuse_zip(std::string_view bytes) {
    if (bytes.find(".npyPK") != npos) refuse_format("a NumPy archive (.npz)", "one array, with numpy.save");
    if (bytes.find("xl/workbook") != npos) refuse_format("an XLSX workbook", "CSV");
    if (bytes.find("opendocument.spreadsheet") != npos) refuse_format("an ODS workbook", "CSV");
    if (bytes.find("[Content_Types].xml") != npos || bytes.find("opendocument") != npos)
        refuse_format("an office document", "PDF or SVG");
    throw Error("this is a zip archive with no KML in it; unpack it, and open the drawing");
}

} // namespace

void refuse_format(std::string_view format, std::string_view save_as) {
    throw Error("this is {}, which cannot be read; save it as {}", format, save_as);
}

void check_xml_is_svg(std::string_view text, Warnings& warnings) {
    const std::string root = xml_root_name(text);
    if (root.empty() || root == "svg") return;
    for (const XmlRefusal& refusal : xml_refusals)
        if (refusal.root == root) refuse_format(refusal.format, refusal.save_as);
    if (text.find("<svg") == npos && text.find(":svg") == npos)
        throw Error("this is XML of an unknown kind, with the root <{}> and no <svg> element; save it as SVG, GPX, KML "
                    "or CSV",
                    excerpt(root));
    warnings.add(fmt::format("its root is <{}>, so only the first <svg> element in it is read", excerpt(root)));
}

void refuse_unsupported_format(const InputFile& file) {
    constexpr char max_fit_header_size = 14; // A FIT file begins with the size of its header.
    const std::string_view bytes = file.bytes();
    for (const Refusal& refusal : refusals)
        if (has_signature(bytes, refusal.offset, refusal.signature)) refuse_format(refusal.format, refusal.save_as);
    if (has_signature(bytes, 0, "AC10") && has_signature(bytes, 6, "\0"sv)) refuse_format("a DWG drawing", "ASCII DXF");
    if (has_signature(bytes, 8, ".FIT") && bytes[0] <= max_fit_header_size) refuse_format("a FIT track", "GPX");
    if (has_signature(bytes, 0, "\0"sv) && has_signature(bytes, 4, "ftyp")) refuse_iso_media(bytes);
    if (is_text_stl(bytes) || file.extension() == "stl") refuse_format("an STL mesh", "OBJ");
    if (is_zip(bytes)) refuse_zip(bytes);
}

} // namespace epi
