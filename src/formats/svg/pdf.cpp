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
    return trim(file.bytes().substr(0, 1024)).starts_with("%PDF-") || file.bytes().starts_with("\xEF\xBB\xBF%PDF-");
}

Drawing read_pdf(const InputFile& file, const ReadOptions& options, Job& job) try {
    const TemporaryFolder folder;
    const Path pdf = folder.path() / "in.pdf";
    const Path svg = folder.path() / "page.svg";
    write_file(pdf, file.bytes());
    const std::string page = std::to_string(options.page);
    Process converter({"pdftocairo", "-svg", "-f", page, "-l", page, name_for_programs(pdf), name_for_programs(svg)});
    for (const Stopwatch watch; !converter.ends_within(std::chrono::milliseconds(50)); job.cancellation.check())
        if (watch.seconds() > limits::pdf_seconds)
            throw Error("pdftocairo took more than the limit of {} seconds", limits::pdf_seconds);
    if (const Process::Ending ending = converter.finish(); !ending.succeeded()) {
        if (ending.printed.find("page range") != npos && options.page > 1) throw Error("it has no page {}", page);
        const auto lines = words(ending.printed, "\r\n");
        throw Error("the PDF is damaged, cut off or locked: {}", lines.empty() ? "" : excerpt(lines.front()));
    }
    try {
        return {read_svg(read_file(svg), options, job, Colour::hex(0xffffff))};
    } catch (const Error& fault) {
        throw Error("page {}: {}", page, fault.what());
    }
} catch (const ProgramMissing&) {
    throw Error("reading a PDF needs pdftocairo; {}, or save it as SVG", how_to_get(Need::poppler));
}

} // namespace epi
