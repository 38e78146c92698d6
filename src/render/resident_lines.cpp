#include "render/resident_lines.hpp"

#include "base/invariant.hpp"
#include "stages/planning/slices.hpp"

#include <algorithm>
#include <span>
#include <utility>

namespace epi {

std::vector<ResidentLines::Page> ResidentLines::upload_pages(Commands& commands, const LineSet& set) {
    std::vector<Page> pages;
    for (std::size_t first = 0; first < set.lines.size(); first += shader::lines_in_page) {
        const std::size_t count = std::min<std::size_t>(shader::lines_in_page, set.lines.size() - first);
        const auto write_lines = [&](std::span<shader::Line> out) {
            for (std::size_t index = 0; index < count; ++index) {
                out[index] = set.lines[first + index];
                // A line cannot be joined to one in another page.
                const std::ptrdiff_t previous = static_cast<std::ptrdiff_t>(index) + set.lines[first + index].previous;
                if (previous < 0 || previous >= std::ssize(out)) out[index].previous = 0;
            }
        };
        const auto write_later_lines = [&](std::span<shader::LaterLine> out) {
            std::ranges::copy(std::span(set.later).subspan(first, count), out.begin());
        };
        Page page{.lines = commands.upload<shader::Line>(count, write_lines, "lines")};
        if (!set.later.empty())
            page.later = commands.upload<shader::LaterLine>(count, write_later_lines, "later lines");
        pages.push_back(std::move(page));
    }
    return pages;
}

void ResidentLines::upload(Commands& commands, const DisplayList& list, std::vector<CutDraw> cut_draws) {
    cut_draws_ = std::move(cut_draws);
    std::vector<UploadedLines> uploaded = std::exchange(line_sets_, {});
    for (const Viewport& viewport : list.viewports)
        for (const LineDraw& draw : viewport.lines) {
            if (!draw.set) continue;
            const Identity set(draw.set);
            auto found = std::ranges::find(uploaded, set, &UploadedLines::set);
            if (found == uploaded.end())
                found = uploaded.insert(found, {.set = set, .pages = upload_pages(commands, *draw.set)});
            line_sets_.push_back(*found);
        }
}

std::vector<LinesOnDevice> ResidentLines::find_set(const LineDraw& draw, const ViewTransform& view) const {
    const LineSet& set = *draw.set;
    const auto uploaded = std::ranges::find(line_sets_, Identity(draw.set), &UploadedLines::set);
    assert_that(uploaded != line_sets_.end(), "lines are uploaded before they are painted");
    // At a deep zoom a line may be millions of pixels long, but only its part in the view costs anything.
    const double longest =
        std::min(set.longest * view.scale / set.scale, length(Point(view.size.width, view.size.height)));
    const double seconds_each = cost::of_line(longest, draw.ink.width + draw.fresh.swell);
    std::vector<LinesOnDevice> parts;
    for (const LineRange& range : ranges_shown(draw))
        for (std::uint32_t first = range.first; first < range.end; first += parts.back().most) {
            const Page& page = uploaded->pages[first / shader::lines_in_page];
            const std::uint32_t in_page = first % shader::lines_in_page;
            const std::uint32_t count = std::min(range.end - first, shader::lines_in_page - in_page);
            parts.push_back({.page = page.lines,
                             .later = page.later,
                             .first = in_page,
                             .most = count,
                             .earlier_lap = range.earlier_lap,
                             .centre = set.centre,
                             .scale = set.scale,
                             .seconds = count * seconds_each});
        }
    return parts;
}

std::vector<LinesOnDevice> ResidentLines::find(const LineDraw& draw, const ViewTransform& view) const {
    if (draw.set) return find_set(draw, view);
    const auto cut = std::ranges::find(cut_draws_, &draw, &CutDraw::draw);
    if (cut == cut_draws_.end()) return {};
    const std::size_t pages = cut->pages.size();
    std::vector<LinesOnDevice> parts;
    for (std::size_t batch = draw.trail ? 0 : pages; batch < 2 * pages; ++batch)
        parts.push_back({.page = cut->pages[batch % pages],
                         .batches = cut->batches,
                         .first = static_cast<std::uint32_t>(batch),
                         .most = shader::lines_in_page,
                         .earlier_lap = batch < pages,
                         .centre = cut->made_for->centre,
                         .scale = cut->made_for->scale,
                         // The two laps of a trail together draw each page at most once.
                         .seconds = cut->seconds / static_cast<double>(draw.trail ? 2 * pages : pages)});
    return parts;
}

std::vector<DrawnCount> ResidentLines::download_counts(Commands& commands) const {
    std::vector<DrawnCount> drawn;
    for (const CutDraw& cut : cut_draws_) {
        const std::size_t batches = 2 * cut.pages.size();
        const auto add = [batches](const Buffer& copy, FrameWork& work) {
            for (const shader::LineBatch& batch : copy.view<shader::LineBatch>(batches)) work.lines += batch.lines;
        };
        drawn.push_back({commands.download(cut.batches, batches * sizeof(shader::LineBatch)), add});
    }
    return drawn;
}

} // namespace epi
