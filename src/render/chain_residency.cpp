#include "render/chain_residency.hpp"

#include <algorithm>
#include <bit>
#include <cmath>

namespace epi {
namespace {

/// The bands of a longer series take much time and memory, so they are made only when a frame needs them.
constexpr std::size_t most_terms_banded_at_once = std::size_t{1} << 22;

/// This depends on the frame alone, and not on whether the bands exist already, since they change the picture a little.
bool gains_from_bands(const ResidentChain& resident, const ChainDraw& chain, const ViewTransform& view) {
    // Even a weak GPU rotates fewer terms than this in a few milliseconds.
    constexpr std::size_t least_terms_to_save = std::size_t{1} << 21;
    const double scale = view.scale * resident.terms->survey->extent();
    const std::size_t wanted = chain.series->total_terms(chain.count);
    return !chain.target && resident.blocks.bandable_terms(scale, wanted) >= least_terms_to_save;
}

/// Returns the first terms of the chain's series on the device: those that can be seen at up to `scale` pixels per
/// unit, with up to `count` terms. It takes the survey, and if possible the terms, from `previous`, which may be null.
std::shared_ptr<const ResidentTerms> upload_part(Device& device, const ChainDraw& chain, std::size_t count,
                                                 double scale, const ResidentChain* previous,
                                                 const Cancellation& cancellation) {
    std::shared_ptr<const ResidentTerms> before = previous != nullptr ? previous->terms : nullptr;
    if (before && (before->series != chain.series || before->target != chain.target)) before = nullptr;
    const auto survey =
        before ? before->survey : std::make_shared<const TermSurvey>(*chain.series, chain.target.get(), cancellation);
    const double dropped = max_dropped_radius_sum / (scale * survey->extent());
    const std::size_t visible = groups_before_tail(survey->curves().back().groups, dropped) * TermSurvey::group_size;
    const std::size_t needed = terms_through_block(*survey, std::min(count, visible));
    if (before && before->buffers.uploaded >= needed) return before;
    return std::make_shared<const ResidentTerms>(device, chain.series, chain.target, survey, needed);
}

} // namespace

std::shared_ptr<const ResidentChain> ChainResidency::get(const ChainDraw& chain, const ViewportWork& viewport) {
    const bool fits = too_large_ != key_of(chain);
    if (auto ready = fits ? get_whole(chain, viewport) : get_part(chain, viewport)) latest_ = std::move(ready);
    return latest_;
}

std::shared_ptr<const ResidentChain> ChainResidency::get_whole(const ChainDraw& chain, const ViewportWork& viewport) {
    part_.forget();
    const auto terms = viewport.terms.get(chain.series, chain.target, viewport.deadline);
    if (!terms) return nullptr;
    const auto builder = [&](bool may_band) {
        return [&device = viewport.commands.device(), options = options_, terms,
                may_band](const ResidentChain* /*previous*/, const Cancellation& cancellation) {
            return ResidentChain(device, options, terms, may_band, cancellation);
        };
    };
    const Identity key(terms);
    if (!banded_.holds(key)) banded_.forget();
    const bool bands_at_once = terms->survey->rotating_terms() <= most_terms_banded_at_once;
    auto whole = whole_.get(key, viewport.deadline, builder(bands_at_once));
    if (bands_at_once || !whole_.holds(key) || !gains_from_bands(*whole, chain, viewport.view)) return whole;
    auto banded = banded_.get(key, viewport.deadline, builder(true));
    return banded_.holds(key) ? banded : whole;
}

std::shared_ptr<const ResidentChain> ChainResidency::get_part(const ChainDraw& chain, const ViewportWork& viewport) {
    const std::size_t count = std::bit_ceil(std::min(chain.count, chain.series->curves.back().terms.size()));
    const double scale = options_.culling ? std::exp2(std::ceil(std::log2(viewport.view.scale))) : infinity;
    const auto build = [&device = viewport.commands.device(), options = options_, chain, count,
                        scale](const ResidentChain* previous, const Cancellation& cancellation) {
        return ResidentChain(device, options, upload_part(device, chain, count, scale, previous, cancellation),
                             /*may_band=*/false, cancellation);
    };
    return part_.get({key_of(chain), count, scale}, viewport.deadline, build);
}

bool ChainResidency::economise(const ChainDraw& chain) {
    whole_.forget();
    banded_.forget();
    part_.forget();
    latest_ = nullptr;
    const SeriesKey key = key_of(chain);
    return std::exchange(too_large_, key) != key;
}

} // namespace epi
