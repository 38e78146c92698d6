#include "formats/svg/pdf.hpp"
#include "base/limits.hpp"
#include "base/stopwatch.hpp"
#include "base/text.hpp"
#include "formats/svg/svg.hpp"
#include "formats/zip.hpp"
#include "system/process.hpp"
#include "system/temporary_folder.hpp"
#include "system/wording.hpp"

namespace epi {
namespace {

/// Returns the offset of the header, or npos. A mail program or a web server may have put other bytes before it.
std::size_t pdf_header_offset(std::string_view bytes) {
    constexpr std::size_t max_offset = 1 << 16;
    return bytes.substr(0, max_offset).find("%PDF-");
}

/// Warns of the first thing that pdftocairo complained of, other than the file's index, which it rebuilds.
void warn_of_pdf_faults(std::string_view printed, Job& job) {
    for (const std::string_view line : words(printed, "\r\n")) {
        const std::string text = lower(line);
        if (text.find("error") == npos || text.find("xref") != npos || text.find("trailer") != npos) continue;
        job.warnings.add(fmt::format("something may be missing, since pdftocairo says: {}",
                                     excerpt(trim(line.substr(line.find(':') + 1)))));
        return;
    }
}

/// With Cairo 1.16, pdftocairo writes a 1-bit stencil as a mask of the unit square, and loses its place on the page.
bool has_misplaced_stencil(std::string_view svg) {
    for (std::size_t mask = svg.find("<mask "); mask != npos; mask = svg.find("<mask ", mask + 1)) {
        const std::string_view content = svg.substr(mask, svg.find("</mask>", mask) - mask);
        if (content.find("#image") != npos && trim(content).ends_with(",0,1)\"/>")) return true;
    }
    return false;
}

} // namespace

bool is_pdf(const InputFile& file) {
    const std::string_view bytes = file.bytes();
    const std::size_t header = pdf_header_offset(bytes);
    if (header == npos) return false;
    const std::string_view before = trim(bytes.substr(0, header));
    if (before.empty() || before == "\xEF\xBB\xBF") return true;
    // An archive may hold a PDF, and a drawing or a table may mention one.
    const std::size_t last_object = bytes.rfind("endobj");
    return !is_zip(bytes) && last_object != npos && last_object > header && bytes.find("</svg>", last_object) == npos;
}

Drawing read_pdf(const InputFile& file, const ReadOptions& options, Job& job) try {
    const TemporaryFolder folder;
    const Path pdf = folder.path() / "in.pdf";
    const Path svg = folder.path() / "page.svg";
    const std::size_t header = pdf_header_offset(file.bytes());
    write_file(pdf, file.bytes().substr(header == npos ? 0 : header));
    const std::string page = std::to_string(options.page);
    Process converter({"pdftocairo", "-svg", "-f", page, "-l", page, name_for_programs(pdf), name_for_programs(svg)});
    constexpr std::chrono::milliseconds poll_interval(50);
    const Stopwatch watch;
    while (!converter.ends_within(poll_interval)) {
        if (watch.seconds() > limits::pdf_seconds)
            throw Error("pdftocairo took more than the limit of {} seconds", limits::pdf_seconds);
        job.cancellation.check();
    }
    const auto result = converter.finish();
    if (!result.succeeded()) {
        if (result.printed.find("page range") != npos && options.page > 1) throw Error("it has no page {}", page);
        const auto lines = words(result.printed, "\r\n");
        throw Error("the PDF is damaged, cut off or locked: {}", lines.empty() ? "" : excerpt(lines.front()));
    }
    warn_of_pdf_faults(result.printed, job);
    const std::string text = read_file(svg);
    if (has_misplaced_stencil(text))
        job.warnings.add("left out: a 1-bit picture, which this pdftocairo misplaces; save the page as PNG");
    try {
        return read_svg(text, options, job, Colour::hex(0xffffff));
    } catch (const Error& error) {
        throw Error("page {}: {}", page, error.what());
    }
} catch (const ProgramMissing&) {
    throw Error("reading a PDF needs pdftocairo; {}, or save it as SVG", how_to_get(Need::poppler));
}

} // namespace epi
