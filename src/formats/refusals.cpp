#include "formats/refusals.hpp"
#include "base/error.hpp"
#include "base/text.hpp"
#include "formats/zip.hpp"

#include <algorithm>
#include <array>

namespace epi {
namespace {

using namespace std::string_view_literals;

struct Refusal {
    std::size_t offset;
    std::string_view signature;
    std::string_view kind;
    std::string_view instead;
};

constexpr auto refusals = std::to_array<Refusal>({
    {0, "%!PS", "an EPS or PostScript file", "SVG or PDF"},
    {0, "\xC5\xD0\xD3\xC6", "an EPS file", "SVG or PDF"},
    {0, "AutoCAD Binary DXF", "a binary DXF", "ASCII DXF"},
    {0, "\xD0\xCF\x11\xE0", "an XLS workbook or another old Office file", "CSV"},
    {0, "8BPS\0"sv, "a Photoshop PSD", "PNG"},
    {0, "gimp xcf", "a GIMP XCF", "PNG"},
    {0, "\xFF\x0A", "a JPEG XL picture", "PNG or JPEG"},
    {4, "JXL \r\n", "a JPEG XL picture", "PNG or JPEG"},
    {4, "jP  \r\n", "a JPEG 2000 picture", "PNG or JPEG"},
    {0, "\xD7\xCD\xC6\x9A", "a WMF drawing", "SVG"},
    {40, " EMF\0"sv, "an EMF drawing", "SVG"},
    {0, "\0\0\x27\x0A\0\0"sv, "a shapefile", "GeoJSON or KML"},
    {0, "\x93NUMPY", "a NumPy array", "CSV"},
    {0, "MATLAB 5.0 MAT", "a MATLAB file", "CSV"},
    {0, "ID3\3\0"sv, "an MP3 sound", "WAV or FLAC"},
    {0, "ID3\4\0"sv, "an MP3 sound", "WAV or FLAC"},
    {0, "GCDE\1\0"sv, "binary G-code", "plain G-code"},
});

[[noreturn]] void refuse(std::string_view kind, std::string_view instead) {
    throw Error("this is {}, which cannot be read; save it as {}", kind, instead);
}

} // namespace

void refuse_if_known(const InputFile& file) {
    const std::string_view bytes = file.bytes();
    const auto has = [bytes](std::size_t offset, std::string_view signature) {
        return bytes.size() > offset && bytes.substr(offset).starts_with(signature);
    };
    for (const Refusal& refusal : refusals)
        if (has(refusal.offset, refusal.signature)) refuse(refusal.kind, refusal.instead);
    if (has(0, "AC10") && has(6, "\0"sv)) refuse("a DWG drawing", "ASCII DXF");
    if (has(8, ".FIT") && bytes[0] <= 14) refuse("a FIT track", "GPX");
    if (has(0, "\0"sv) && has(4, "ftyp")) {
        const std::string_view brands = bytes.substr(8, 32);
        if (brands.find("avi") != npos) refuse("an AVIF picture", "JPEG or PNG");
        if (brands.find("hei") != npos || brands.find("mif1") != npos) refuse("a HEIC picture", "JPEG or PNG");
        refuse("an M4A sound", "WAV or FLAC");
    }
    if (!is_zip(bytes)) return;
    if (bytes.find("xl/workbook") != npos) refuse("an XLSX workbook", "CSV");
    if (bytes.find("opendocument.spreadsheet") != npos) refuse("an ODS workbook", "CSV");
    if (bytes.find("[Content_Types].xml") != npos || bytes.find("opendocument") != npos)
        refuse("an office document", "PDF or SVG");
    throw Error("this is a zip archive with no KML in it; unpack it, and open the drawing");
}

} // namespace epi
