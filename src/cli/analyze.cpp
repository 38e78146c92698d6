// The command `analyze`. It measures the error at N = 1, 2, 4..., fits a power of N to those errors, and searches for
// the N that a given error needs. analysis/model_error.hpp says what the error counts.

#include "analysis/model_error.hpp"
#include "app/session.hpp"
#include "cli/device_options.hpp"
#include "cli/messages.hpp"
#include "cli/scene_options.hpp"
#include "system/files.hpp"

#include <vector>

namespace epi {
namespace {

/// The error of a snapshot as a function of N. It has the snapshot's smoothing and blend, but every chain is whole.
class ErrorByTerms {
public:
    /// `cancellation` must outlive this.
    ErrorByTerms(const Snapshot& snapshot, const Cancellation& cancellation)
        : model_(uncut_model(*snapshot.model)), truncation_(snapshot.truncation()), cancellation_(cancellation) {}

    [[nodiscard]] const Model& model() const { return model_; }
    [[nodiscard]] TruncationError at(std::size_t terms) const {
        return truncation_error(model_, keeping(terms), cancellation_);
    }

    /// The fewest terms whose greatest error is within `tolerance`. There may be none, since smoothing leaves an error
    /// even with all the terms.
    [[nodiscard]] std::optional<std::size_t> terms_needed(double tolerance) const {
        const auto accurate = [&](std::size_t terms) {
            // The RMS error is cheaper to find, and the greatest error is never smaller.
            return rms_error(model_, keeping(terms)) <= tolerance && at(terms).greatest <= tolerance;
        };
        if (accurate(1)) return 1;
        const std::size_t all = model_.longest_chain();
        const std::size_t needed = least_accurate_count(1, all, 0, accurate);
        if (needed == all && !accurate(all)) return std::nullopt;
        return needed;
    }

private:
    [[nodiscard]] Truncation keeping(std::size_t terms) const {
        Truncation truncation = truncation_;
        truncation.terms = terms;
        return truncation;
    }

    Model model_;
    Truncation truncation_;
    const Cancellation& cancellation_;
};

std::string describe_rates(const std::vector<ErrorSample>& rms, const std::vector<ErrorSample>& greatest) {
    constexpr std::size_t fewest_samples = 3;
    if (rms.size() < fewest_samples)
        return "No rate is fitted: the series ends, or reaches rounding error, too soon.\n";
    return fmt::format("Fitted from {} to {} terms: the RMS error goes as N^{:.2f}, the greatest as N^{:.2f}.\n",
                       rms.front().terms, rms.back().terms, fitted_rate(rms), fitted_rate(greatest));
}

/// The table of errors, and the rates at which they fall.
std::string describe_convergence(const ErrorByTerms& errors) {
    constexpr double rounding_error = 1e-12; // As a share of the curve's size.
    // The fit stays this factor away from both ends. The first errors do not yet follow a power of N, and the last ones
    // depend on the sampling.
    constexpr std::size_t fit_margin = 16;
    const std::size_t all = errors.model().longest_chain();
    const double size = errors.model().bounds.size();

    std::string text =
        fmt::format("Errors against all {} terms, in the curve's units; its size is {:.6g}.\n\n", grouped(all), size);
    text += fmt::format("{:>12}{:>14}{:>16}\n", "terms", "RMS error", "greatest error");
    std::vector<ErrorSample> rms;
    std::vector<ErrorSample> greatest;
    for (std::size_t terms = 1; terms < all; terms *= 2) {
        const TruncationError error = errors.at(terms);
        text += fmt::format("{:>12}{:>14.4e}{:>16.4e}\n", grouped(terms), error.rms, error.greatest);
        if (error.greatest < rounding_error * size) break;
        if (terms < fit_margin || terms > all / fit_margin) continue;
        rms.push_back({.terms = static_cast<double>(terms), .error = error.rms});
        greatest.push_back({.terms = static_cast<double>(terms), .error = error.greatest});
    }
    return text + "\n" + describe_rates(rms, greatest);
}

std::string describe_terms_needed(const ErrorByTerms& errors, double tolerance) {
    const std::optional<std::size_t> needed = errors.terms_needed(tolerance);
    const std::size_t all = errors.model().longest_chain();
    // With more than half of its terms, a resampled series comes close to its samples, but not to the curve.
    if (errors.model().origin.resampled && needed.value_or(all) > all / 2)
        return fmt::format("A greatest error of {:.3g} is out of reach: the curve jumps, or needs more --samples.\n",
                           tolerance);
    if (!needed) return fmt::format("A greatest error of {:.3g} is out of reach with this --smoothing.\n", tolerance);
    return fmt::format("A greatest error of {:.3g} needs {} terms.\n", tolerance, grouped(*needed));
}

/// The error of the terms that the scene keeps. Here each chain has its own N, if it was given one.
std::string describe_scene_error(const Snapshot& snapshot, const Cancellation& cancellation) {
    const Model& model = *snapshot.model;
    const Truncation truncation = snapshot.truncation();
    const TruncationError error = truncation_error(model, truncation, cancellation);
    const std::string chains =
        model.chain_count() > 1 ? fmt::format(" in {} chains", grouped(model.chain_count())) : "";
    return fmt::format("The scene keeps {} terms{}: the RMS error is {:.4e}, the greatest {:.4e}.\n",
                       grouped(model.total_terms(truncation.terms)), chains, error.rms, error.greatest);
}

void analyze(const Arguments& arguments) {
    const std::optional<double> wanted_error = arguments.value("error", codec::number("", 1e-290, 1e290));
    CommandJob job;
    Engine engine(engine_options_from(arguments));
    const Snapshot snapshot = Session(engine).snapshot(document_from(arguments).scene, job);
    print_warnings(job.warnings);

    const double size = snapshot.model->bounds.size();
    const std::vector<double> tolerances =
        wanted_error ? std::vector{*wanted_error} : std::vector{size * 1e-2, size * 1e-3, size * 1e-4};
    const ErrorByTerms errors(snapshot, job.cancellation);
    std::string report = describe_convergence(errors);
    for (const double tolerance : tolerances) report += describe_terms_needed(errors, tolerance);
    report += describe_scene_error(snapshot, job.cancellation);
    write_file("-", report);
}

} // namespace

Command analyze_command() {
    const Option error{
        .name = "error", .hint = "E", .help = "Find the N for this greatest error, in the curve's units"};
    return {.name = "analyze",
            .summary = "Print how the error falls with the number of terms",
            .examples = {"epicycles analyze --preset loop", "epicycles analyze drawing.svg --error 0.01"},
            .options = with_scene_options({error}, short_help_for_series()),
            .run = analyze};
}

} // namespace epi
