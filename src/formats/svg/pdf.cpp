#include "formats/svg/pdf.hpp"
#include "base/limits.hpp"
#include "base/stopwatch.hpp"
#include "base/text.hpp"
#include "formats/svg/svg.hpp"
#include "system/process.hpp"
#include "system/temporary_folder.hpp"
#include "system/wording.hpp"

namespace epi {

bool is_pdf(const InputFile& file) {
    constexpr std::size_t max_header_bytes = 1024;
    const std::string_view header = file.bytes().substr(0, max_header_bytes);
    return trim(header).starts_with("%PDF-") || header.starts_with("\xEF\xBB\xBF%PDF-");
}

Drawing read_pdf(const InputFile& file, const ReadOptions& options, Job& job) try {
    const TemporaryFolder folder;
    const Path pdf = folder.path() / "in.pdf";
    const Path svg = folder.path() / "page.svg";
    write_file(pdf, file.bytes());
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
    try {
        return read_svg(read_file(svg), options, job, Colour::hex(0xffffff));
    } catch (const Error& error) {
        throw Error("page {}: {}", page, error.what());
    }
} catch (const ProgramMissing&) {
    throw Error("reading a PDF needs pdftocairo; {}, or save it as SVG", how_to_get(Need::poppler));
}

} // namespace epi
