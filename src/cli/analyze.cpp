#include "cli/scene_options.hpp"
#include "series/convergence.hpp"

#include <vector>

namespace epi {
namespace {

void analyze(const Arguments& arguments) {
    const auto wanted = arguments.value("error", codec::number("", 1e-290, 1e290));
    Job job;
    const Loaded loaded(arguments, job);
    const Model& model = *loaded.model;
    const std::vector<Chain>& curves = (model.space ? model.space->axes : model.series)->curves;
    const std::size_t all = model.series->longest();
    const double size = model.bounds.size();

    std::string report =
        fmt::format("Errors against all {} terms, in the curve's units; its size is {:.6g}.\n\n{:>12}{:>14}{:>16}\n",
                    grouped(all), size, "terms", "RMS error", "greatest error");
    std::vector<Point> rms;
    std::vector<Point> greatest;
    for (std::size_t count = 1; count < all; count *= 2) {
        const CutError error = cut_error(curves, count, loaded.scene.smoothing);
        report += fmt::format("{:>12}{:>14.4e}{:>16.4e}\n", grouped(count), error.rms, error.greatest);
        if (error.greatest < 1e-12 * size) break;
        // The first terms are not yet asymptotic, and the last feel the sampling.
        if (count < 16 || count > all / 16) continue;
        rms.emplace_back(count, error.rms);
        greatest.emplace_back(count, error.greatest);
    }
    if (rms.size() < 3)
        report += "\nNo rate is fitted: the series ends, or reaches rounding error, too soon.\n";
    else
        report +=
            fmt::format("\nFitted from {} to {} terms: the RMS error goes as N^{:.2f}, the greatest as N^{:.2f}.\n",
                        rms.front().real(), rms.back().real(), fitted_rate(rms), fitted_rate(greatest));
    for (const double error : wanted ? std::vector{*wanted} : std::vector{size * 1e-2, size * 1e-3, size * 1e-4}) {
        const std::size_t needed = terms_for_error(curves, error, 0, job.cancellation, loaded.scene.smoothing);
        if (model.resampled && needed > all / 2)
            report += fmt::format(
                "A greatest error of {:.3g} is out of reach: the curve jumps, or needs more --samples.\n", error);
        else
            report += fmt::format("A greatest error of {:.3g} needs {} terms.\n", error, grouped(needed));
    }
    write_file("-", report);
}

} // namespace

Command analyze_command() {
    return {"analyze", "Print how the error falls with the number of terms",
            "  epicycles analyze --preset loop\n  epicycles analyze drawing.svg --error 0.01",
            with_scene_options({{"error", "E", "Find the N for this greatest error, in the curve's units"}}), analyze};
}

} // namespace epi
