#include "stages/resident_chain.hpp"

#include "stages/band_tables.hpp"
#include "stages/prepared_chain.hpp"

namespace epi {
namespace {

std::shared_ptr<const BandLayout> fixed_bands_of(const ResidentTerms& terms, const Cancellation& cancellation) {
    const std::size_t count = terms.survey->rotating_terms();
    if (terms.target || count < min_terms_for_bands || terms.buffers.uploaded < count) return nullptr;
    BandLayout layout = BandLayout::of_fixed_blocks(*terms.series, *terms.survey, cancellation);
    return layout.bands.empty() ? nullptr : std::make_shared<const BandLayout>(std::move(layout));
}

} // namespace

ResidentChain::ResidentChain(Device& device, const RenderOptions& options,
                             std::shared_ptr<const ResidentTerms> resident, bool may_band,
                             const Cancellation& cancellation)
    : terms(std::move(resident)),
      band_layout(may_band && options.culling ? fixed_bands_of(*terms, cancellation) : nullptr),
      blocks(*terms->survey, band_layout.get(), terms->buffers.uploaded) {
    if (!band_layout) return;
    const double extent = terms->survey->extent();
    Commands commands(device, QueueUse::background);
    commands.begin();
    sides = commands.upload(band_layout->sides, "band sides");
    if (options.fft == Placement::cpu)
        tables = commands.upload(cpu::band_tables(*terms->series, *band_layout, extent, cancellation), "band tables");
    commands.finish_uploads();
    if (tables) return;
    // The renderer's kernels belong to its own thread, and this may be another.
    Kernels kernels = kernels_for(device, options);
    tables = gpu::band_tables(device, kernels, *terms->series, *band_layout, extent, cancellation);
}

std::size_t ResidentChain::max_device_bytes(std::size_t terms) {
    // A term has a frequency, a colour, and a coarse and a fine coefficient. It is held twice while it is uploaded.
    constexpr std::size_t term_buffer_bytes = 24;
    constexpr std::size_t band_table_bytes = 16;
    constexpr std::size_t bytes_per_term = 2 * term_buffer_bytes + band_table_bytes;
    // The lists hold one slice. Their sizes may be rounded up to a power of two, which at most doubles them.
    constexpr std::size_t bytes_per_item = sizeof(shader::Disc) + sizeof(shader::Ring) + sizeof(shader::Link);
    const std::size_t items = std::min(2 * terms, SliceLimits::max_items);
    return terms * bytes_per_term + items * bytes_per_item;
}

} // namespace epi
