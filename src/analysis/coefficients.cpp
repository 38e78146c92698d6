#include "analysis/coefficients.hpp"

#include "base/error.hpp"
#include "base/limits.hpp"
#include "base/text.hpp"
#include "series/ordering.hpp"
#include "series/space.hpp"
#include "series/transform.hpp"
#include "system/parallel.hpp"

namespace epi {
namespace {

/// Returns the discrete Fourier transform of each chain. It takes the chains' points.
std::vector<std::vector<Point>> spectra_of(std::vector<Samples>& chains, Method method, Fft& fft,
                                           const Cancellation& cancellation) {
    constexpr std::size_t most_direct_points = 32768;
    std::vector<std::vector<Point>> spectra;
    for (Samples& chain : chains) {
        const std::size_t count = chain.points.size();
        if (method == Method::dft && count > most_direct_points)
            throw Error("--method dft takes at most {} points, not {}; use fewer --samples",
                        grouped(most_direct_points), grouped(count));
        if (method == Method::simpson && count % 2 != 0)
            throw Error("--method simpson needs an even number of samples, not {}", count);
        if (method == Method::simpson) weight_for_simpson(chain.points, chain.end);
        spectra.push_back(method == Method::dft ? direct_dft(chain.points, cancellation) : std::move(chain.points));
    }
    if (method != Method::dft) transform(spectra, fft, cancellation);
    return spectra;
}

/// Simpson's alternating weights add a false copy of the spectrum about half the sample rate. This drops the
/// frequencies that are nearer to the copy than to the true spectrum.
void drop_simpson_aliases(std::vector<Term>& terms, std::size_t samples) {
    std::erase_if(terms,
                  [&](const Term& term) { return 4 * static_cast<std::size_t>(std::abs(term.frequency)) >= samples; });
}

} // namespace

Series transform_in_plane(std::vector<Samples> chains, const CurveSettings& settings, Fft& fft, Job& job) {
    job.report("Transforming", 0.6);
    std::vector<std::vector<Point>> spectra = spectra_of(chains, settings.method, fft, job.cancellation);
    job.report("Ordering", 0.75);
    const Order order = settings.second ? Order::frequency : order_for(settings.order);
    Series series{std::vector<Chain>(spectra.size())};
    parallel_each(spectra.size(), 1, [&](std::size_t index) {
        // Moving the spectrum here frees its memory as soon as its terms exist.
        const std::vector<Point> spectrum = std::move(spectra[index]);
        Chain& chain = series.curves[index];
        chain.terms = terms_of(spectrum, settings.frequencies, order, job.cancellation);
        chain.pen = std::move(chains[index].pen);
        if (settings.method == Method::simpson) drop_simpson_aliases(chain.terms, spectrum.size());
    });
    return series;
}

Series transform_in_space(std::vector<Samples> chains, const CurveSettings& settings, Fft& fft, Job& job) {
    // Each chain takes two transforms: one of x + iy, and one of z.
    std::vector<std::vector<Point>> spectra;
    std::size_t total = 0;
    for (Samples& chain : chains) {
        total += chain.points.size();
        if (total > limits::space_terms)
            throw Error("more than the limit of {} terms in space", grouped(limits::space_terms));
        spectra.push_back(std::move(chain.points));
        spectra.emplace_back(chain.heights.begin(), chain.heights.end());
        chain.heights = {};
    }
    job.report("Transforming", 0.6);
    transform(spectra, fft, job.cancellation);
    const auto add_chain = settings.quaternion ? add_quaternion_terms : add_circles_in_space;
    Series coordinates;
    for (std::size_t index = 0; index < chains.size(); ++index) {
        add_chain({.xy = spectra[2 * index], .z = spectra[2 * index + 1]}, coordinates);
        for (Chain& axis : std::span(coordinates.curves).last(axis_count)) axis.pen = chains[index].pen;
    }
    return coordinates;
}

void sort_chains(Series& series, Order order, const Cancellation& cancellation) {
    parallel_each(series.curves.size(), 1,
                  [&](std::size_t index) { sort_terms(series.curves[index].terms, order, cancellation); });
}

} // namespace epi
