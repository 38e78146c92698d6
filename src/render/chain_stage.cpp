#include "render/chain_stage.hpp"
#include "base/error.hpp"
#include "base/text.hpp"

#include <glm/common.hpp>

#include <algorithm>
#include <array>
#include <bit>
#include <cmath>

namespace epi {
namespace {

constexpr std::size_t worth_banding = std::size_t{1} << 17;

/// Makes room for `count` items, and gives the number that fit.
template <class Item>
std::uint32_t reserve(Device& device, BufferPtr& buffer, std::size_t count) {
    const std::size_t bytes = std::bit_ceil(count) * sizeof(Item);
    if (!buffer || buffer->size < bytes || buffer->size > 16 * bytes + 4096)
        buffer = device.buffer(bytes, Memory::device);
    return static_cast<std::uint32_t>(buffer->size / sizeof(Item));
}

/// Plans are made for the next half octave, so that zooming seldom needs a new one.
double planned_scale(double scale) {
    return std::exp2(std::ceil(2 * std::log2(std::max(scale, 1e-30))) / 2);
}

std::size_t terms_read(const ChainPlan& plan) {
    std::size_t end = 0;
    for (const shader::Block& block : plan.blocks)
        if ((block.count_and_flags & shader::block_is_bands) == 0)
            end = std::max<std::size_t>(end, block.first + (block.count_and_flags & shader::block_count_mask));
    return end;
}

} // namespace

void ChainStage::prepare(Commands& commands, const ChainDraw& chain, double scale, Patience patience) {
    if (!unit_circle_) unit_circle_ = upload_unit_circle(commands);
    if (series_ != Identity(chain.series)) {
        survey_ = std::make_shared<const TermSurvey>(*chain.series);
        series_ = Identity(chain.series);
        terms_.reset();
        direct_plan_ = {};
        key_ = {};
    }
    const bool culling = pipelines_.options().culling;
    PlanKey key{chain.count, planned_scale(scale * survey_->extent()), {}};
    const auto direct = direct_plan_.get({key.count, key.scale},
                                         [&] { return ChainPlan(*survey_, key.count, key.scale, culling, nullptr); });

    std::shared_ptr<const Bands> bands;
    if (culling && !chain.fleeting && chain.highlighted == 0 && direct->evaluated >= worth_banding) {
        const std::pair wanted(series_, key.scale);
        bands = background_bands_.get(wanted, patience,
                                      [series = chain.series, survey = survey_, key](const auto& /*previous*/) {
                                          return Bands(*series, *survey, key.scale);
                                      });
        if (!background_bands_.holds(wanted) || bands->runs.empty()) bands.reset();
    }
    key.bands = Identity(bands);
    if (key == key_) return;
    plan_ = bands ? std::make_shared<const ChainPlan>(*survey_, key.count, key.scale, culling, bands.get()) : direct;
    if (const std::size_t needed = terms_read(*plan_); !terms_ || terms_->held < needed) {
        terms_.reset();
        terms_ = std::make_unique<TermBuffers>(commands, *chain.series, *survey_, chain.fleeting ? needed : 2 * needed,
                                               pipelines_.interleaved());
    }
    replan(commands, key, bands);
}

void ChainStage::replan(Commands& commands, const PlanKey& key, const std::shared_ptr<const Bands>& bands) {
    blocks_ = commands.upload(plan_->blocks);
    if (uploaded_bands_ != key.bands) {
        sides_ = bands ? commands.upload(bands->sides) : nullptr;
        tables_ = bands ? commands.upload(bands->tables) : nullptr;
        uploaded_bands_ = key.bands;
    }
    band_count_ = 0;
    for (const shader::Block& block : plan_->blocks)
        if ((block.count_and_flags & shader::block_is_bands) != 0)
            band_count_ = block.first + (block.count_and_flags & shader::block_count_mask);
    reserve<glm::vec2>(commands.device(), band_sums_, band_count_);
    reserve<glm::uvec4>(commands.device(), scans_, block_count() + block_count() / shader::scan_tile + 2);
    reserve<shader::Draw>(commands.device(), results_.draws, shader::draw_count);
    key_ = key;
}

void ChainStage::describe(Commands& commands, std::span<const BufferPtr> outputs) {
    std::vector buffers{scans_,          blocks_,         terms_->frequencies, terms_->coarse, terms_->fine,
                        terms_->colours, terms_->origins, unit_circle_,        band_sums_,     sides_,
                        tables_};
    buffers.insert(buffers.end(), outputs.begin(), outputs.end());
    buffers.resize(Pipelines::chain_buffers);
    buffers.back() = results_.draws;
    buffers_ = pipelines_.describe_compute_buffers(commands, buffers);
    commands.barrier();
}

template <class Constants>
void ChainStage::dispatch(Commands& commands, const Pipelines::Kernel& kernel, const Constants& constants,
                          std::uint32_t groups, double seconds) {
    commands.spend(seconds);
    pipelines_.dispatch(commands, kernel, buffers_, constants, groups);
}

shader::ChainConstants ChainStage::constants_at(double time) const {
    shader::ChainConstants constants{};
    constants.time = to_words(to_turn(time));
    constants.block_count = block_count();
    constants.band_count = band_count_;
    return constants;
}

std::size_t ChainStage::scan(Commands& commands) {
    const std::uint32_t tiles = (block_count() + shader::scan_tile - 1) / shader::scan_tile;
    const std::uint32_t totals = block_count();
    const bool tree = pipelines_.interleaved();
    const char* const name = tree ? "scan_tree" : "scan_rows";
    dispatch(commands, {name}, shader::ScanConstants{0, block_count(), shader::scan_tile, totals},
             tree ? tiles : pipelines_.groups_for(tiles), block_count() * cost::block);
    dispatch(commands, {name}, shader::ScanConstants{totals, tiles, tiles, totals + tiles}, 1, tiles * cost::block);
    commands.mark("scan");
    return 2;
}

std::size_t ChainStage::sum_blocks(Commands& commands, shader::ChainConstants constants) {
    commands.mark("upload");
    if (band_count_ > 0)
        dispatch(commands, {"bands"}, constants, pipelines_.groups_for(band_count_), band_count_ * cost::band);
    commands.mark("bands");
    const auto runs = slice_plan(*plan_, {.seconds = commands.device().submission_seconds(), .items = SIZE_MAX});
    for (const Slice& run : runs) {
        constants.first_block = run.first_block;
        constants.end_block = run.end_block;
        dispatch(commands, {"sum", plan_->any_precise}, constants,
                 pipelines_.groups_for(run.end_block - run.first_block), run.summing_seconds);
    }
    commands.mark("sum");
    return (band_count_ > 0 ? 1 : 0) + runs.size() + scan(commands);
}

std::size_t ChainStage::most_bytes(std::size_t terms) {
    // The terms and their staging copy, the bands' tables, and the lists of one slice.
    constexpr std::size_t for_term = 2 * 24 + 16;
    constexpr std::size_t for_item = sizeof(shader::Disc) + sizeof(shader::Ring) + sizeof(shader::Link);
    return terms * for_term + std::min(2 * terms, SliceLimits::most_items) * for_item;
}

void ChainStage::refuse(Device& device, const ChainDraw& chain) {
    const std::size_t curves = chain.series->curves.size();
    const std::size_t wanted = chain.series->total_terms(chain.count);
    terms_.reset();
    results_ = {};
    key_ = {};
    const std::size_t room = device.memory().probe_room(most_bytes(wanted));
    std::size_t fit = std::bit_floor(std::max<std::size_t>(1, (wanted - 1) / curves));
    while (fit > 1 && most_bytes(fit * curves) > room) fit /= 2;
    throw TooManyTerms(fit, "{} has no room for {} terms at this zoom; --terms {} would fit", device.name(),
                       grouped(wanted), fit);
}

void ChainStage::record(Commands& commands, const ChainDraw& chain, const View& view, Patience patience,
                        FrameWork& work) {
    try {
        sum_and_cull(commands, chain, view, patience, work);
    } catch (const vk::OutOfDeviceMemoryError&) {
        refuse(commands.device(), chain);
    }
}

void ChainStage::cull(Commands& commands, std::size_t slice, FrameWork& work) {
    const Slice& part = slices()[slice];
    constants_.first_block = part.first_block;
    constants_.end_block = part.end_block;
    dispatch(commands, {"cull", plan_->any_precise}, constants_,
             pipelines_.groups_for(part.end_block - part.first_block),
             cost::culling_over_summing * part.summing_seconds);
    dispatch(commands, {"draws"}, constants_, 1, 0);
    work.dispatches += 2;
}

void ChainStage::sum_and_cull(Commands& commands, const ChainDraw& chain, const View& view, Patience patience,
                              FrameWork& work) {
    prepare(commands, chain, view.scale, patience);
    Device& device = commands.device();
    shader::ChainConstants constants = constants_at(chain.time);
    const bool circles = chain.circles.colour.visible();
    const bool links = chain.links.colour.visible();
    const SliceLimits limits{.seconds = device.submission_seconds(),
                             .scale = key_.scale,
                             .view = length(Point(view.size.width, view.size.height)),
                             .circle_width = circles ? chain.circles.width : 0,
                             .link_width = links ? chain.links.width : 0};
    slices_ = sliced_.get({Identity(plan_), limits}, [&] { return slice_plan(*plan_, limits); });
    const std::size_t most_circles = circles ? std::ranges::max(slices(), {}, &Slice::circles).circles : 0;
    const std::size_t most_links = links ? std::ranges::max(slices(), {}, &Slice::links).links : 0;
    constants.capacity = {reserve<shader::Disc>(device, results_.discs, most_circles + shader::block_size),
                          reserve<shader::Ring>(device, results_.rings, most_circles + shader::block_size),
                          reserve<shader::Link>(device, results_.links, most_links), 0};
    reserve<glm::vec2>(device, results_.tips, chain.series->curves.size());

    const auto room = [&](const Ink& ink) {
        return device.largest_point() - static_cast<float>(std::max(ink.width, 1.0)) - 1;
    };
    constants.largest_disc = std::min(room(chain.circles) / 2, 16.0F);
    constants.longest_dash = std::min(room(chain.links), 8.0F);

    const Point offset = view.centre - survey_->origin();
    const double range = 3 * survey_->extent();
    const Point near(std::clamp(offset.real(), -range, range), std::clamp(offset.imag(), -range, range));
    constants.camera = survey_->to_fixed(near == offset ? view.centre : survey_->origin() + near);
    constants.remainder = glm::clamp(to_vec2((near - offset) * view.scale), -1e18F, 1e18F);
    const double margin = std::max(chain.circles.width, chain.links.width) / 2 + 5;
    constants.half_view = to_vec2(Point(view.size.width, view.size.height) / 2.0 + Point(margin, margin));
    constants.scale = static_cast<float>(std::min(view.scale * survey_->extent(), 1e18));
    constants.flags = (circles ? shader::chain_wants_circles : 0) | (links ? shader::chain_wants_links : 0) |
                      (pipelines_.options().culling ? shader::chain_culls : 0);
    constants.highlighted = static_cast<std::uint32_t>(chain.highlighted) - 1;
    constants.highlight_colour = chain.highlight.packed();

    describe(commands, std::array{results_.discs, results_.rings, results_.links, results_.tips});
    work.dispatches += sum_blocks(commands, constants);
    constants_ = constants;
    cull(commands, 0, work);
    commands.mark("cull");
    work.terms += chain.series->total_terms(chain.count);
    work.evaluated += plan_->evaluated;
    work.bands += plan_->bands_used;
}

std::vector<std::vector<Point>> ChainStage::joints(Device& device, const ChainDraw& chain, double scale) {
    std::vector<std::vector<Point>> joints;
    for (const Chain& curve : chain.series->curves) joints.push_back({curve.terms.front().coefficient});
    Commands commands(device);
    for (std::uint32_t first = 0; first == 0 || first < block_count();) {
        commands.begin();
        prepare(commands, chain, scale, Patience::wait);
        const std::uint32_t count = std::min(block_count() - first, 1U << 14U);
        const std::size_t bytes = std::size_t{count} * shader::block_size * sizeof(glm::uvec4);
        const BufferPtr output = device.buffer(bytes, Memory::device);
        shader::ChainConstants constants = constants_at(chain.time);
        constants.first_block = first;
        constants.end_block = first + count;
        describe(commands, {&output, 1});
        if (first == 0) sum_blocks(commands, constants);
        dispatch(commands, {"joints", plan_->any_precise}, constants, pipelines_.groups_for(count),
                 count * shader::block_size * cost::precise_term);
        const BufferPtr copy = commands.download(output, bytes);
        commands.submit();
        commands.wait();

        const auto values = copy->view<glm::uvec4>(bytes / sizeof(glm::uvec4));
        for (std::size_t i = 0; i < count; ++i) {
            const shader::Block& block = plan_->blocks[first + i];
            for (const glm::uvec4& words :
                 values.subspan(i * shader::block_size, block.count_and_flags & shader::block_count_mask))
                joints[block.curve].push_back(survey_->from_fixed(words));
        }
        first += count;
    }
    return joints;
}

} // namespace epi
