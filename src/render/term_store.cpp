#include "render/term_store.hpp"

#include <algorithm>

namespace epi {

std::shared_ptr<const ResidentTerms> TermStore::get(const std::shared_ptr<const Series>& series,
                                                    const std::shared_ptr<const Series>& target, Deadline& deadline) {
    const Key key{Identity(series), Identity(target)};
    const auto found = std::ranges::find(entries_, key, &Entry::key);
    Entry& entry = found != entries_.end() ? *found : entries_.emplace_back();
    entry.key = key;
    entry.used = true;
    const auto upload = [&device = device_, series, target](const ResidentTerms* /*previous*/,
                                                            const Cancellation& cancellation) {
        return ResidentTerms(device, series, target, cancellation);
    };
    // A short series is always waited for. One that changes in every frame, as a video's does, might otherwise never
    // arrive.
    constexpr std::size_t most_awaited_terms = std::size_t{1} << 17;
    Deadline none;
    const bool is_late_allowed = !entry.terms.holds(key) && series->total_terms() > most_awaited_terms;
    return entry.terms.get(key, is_late_allowed ? deadline : none, upload);
}

void TermStore::drop_unused() {
    // A frame that needs no terms, as in the depth of a dive with no chain, is no reason to upload them again later.
    if (std::ranges::none_of(entries_, &Entry::used)) return;
    entries_.remove_if([](const Entry& entry) { return !entry.used; });
    for (Entry& entry : entries_) entry.used = false;
}

} // namespace epi
