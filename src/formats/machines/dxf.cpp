#include "formats/machines/dxf.hpp"
#include "base/limits.hpp"
#include "base/text.hpp"
#include "curve/cutting.hpp"
#include "formats/machines/dxf_entities.hpp"
#include "formats/omissions.hpp"

#include <algorithm>
#include <array>
#include <map>

namespace epi {
namespace {

using Records = std::span<const DxfRecord>;
constexpr double by_block = 0;
constexpr double by_layer = 256;
constexpr std::size_t deepest_block = 64;

/// The first six of AutoCAD's colours are pure, and from 10 to 249 they go round the hues. The rest are greys.
Colour colour_of_record(const DxfRecord& record, double index) {
    if (const double exact = record.number(420, -1); exact >= 0 && exact < 0x1p32)
        return Colour::hex(static_cast<std::uint32_t>(exact));
    if (index < 1 || (index > 6 && index < 10) || index >= 250) return {};
    const double hue = index < 7 ? 60 * (index - 1) : 15 * (std::floor(index / 10) - 1);
    return parse_colour(fmt::format("hsl({},100%,50%)", hue)).value_or(Colour{});
}

class DxfDrawing {
public:
    DxfDrawing(Records records, const Cancellation& cancellation) : cancellation_(cancellation) {
        Records entities;
        std::string section;
        auto start = records.begin();
        auto block = records.end();
        for (auto record = records.begin(); record != records.end(); ++record) {
            if (record->type == "SECTION") {
                section = lower(record->text(2));
                start = record;
            }
            if (record->type == "ENDSEC" || record->type == "EOF") {
                if (section == "entities") entities = {start + 1, record};
                section.clear();
            }
            if (record->type == "LAYER") layers_[lower(record->text(2))] = &*record;
            if (record->type == "BLOCK") block = record;
            if (record->type == "ENDBLK" && block != records.end()) blocks_[lower(block->text(2))] = {block, record};
        }
        if (section == "entities" || section == "blocks") throw error_at(records.back().line, "the DXF is cut off");
        draw(entities, {});
    }

    std::vector<Stroke> strokes;
    Omissions omitted;

private:
    struct Insertion {
        Affine to_world;
        const DxfRecord* layer = nullptr;
        Colour colour;
        std::size_t depth = 0;
    };

    void spend(const DxfRecord& entity, std::size_t points) {
        cancellation_.check();
        spent_ += points;
        if (spent_ > limits::machine_moves)
            throw error_at(entity.line, "it expands to more than the limit of {} points",
                           grouped(limits::machine_moves));
    }

    void draw(Records entities, const Insertion& around) {
        constexpr std::array unseen{"VERTEX", "SEQEND", "POINT", "ATTDEF", "VIEWPORT"};
        for (std::size_t index = 0; index < entities.size(); ++index) {
            const DxfRecord& entity = entities[index];
            spend(entity, 1);
            const bool in_paper_space = entity.number(67) == 1 && around.depth == 0;
            if (in_paper_space || entity.number(60) == 1 || std::ranges::count(unseen, entity.type) > 0) continue;
            Insertion own = around;
            // In a block, layer 0 stands for that of the insert.
            if (const std::string layer = lower(entity.text(8)); around.depth == 0 || (layer != "0" && !layer.empty()))
                own.layer = layers_.contains(layer) ? layers_[layer] : nullptr;
            if (own.layer != nullptr &&
                (own.layer->has_flag(1) || (own.layer->number(62) < 0 && entity.type != "INSERT")))
                continue;
            const double colour = entity.number(62, by_layer);
            if (colour == by_layer && entity.text(420).empty())
                own.colour =
                    own.layer != nullptr ? colour_of_record(*own.layer, std::abs(own.layer->number(62))) : Colour{};
            else if (colour != by_block)
                own.colour = colour_of_record(entity, colour);
            if (entity.type == "INSERT")
                insert(entity, own);
            else
                add(entities.subspan(index), own);
        }
    }

    void add(Records entity, const Insertion& own) {
        auto lines = lines_of_entity(entity);
        if (!lines) omitted.add(entity.front().line, excerpt(entity.front().type));
        for (Stroke& stroke : std::move(lines).value_or(std::vector<Stroke>())) {
            spend(entity.front(), stroke.points.size());
            stroke.transform(own.to_world);
            stroke.colour = own.colour;
            strokes.push_back(std::move(stroke));
        }
    }

    void insert(const DxfRecord& entity, Insertion own) {
        const auto block = blocks_.find(lower(entity.text(2)));
        if (block == blocks_.end()) {
            omitted.add(entity.line, "an INSERT of a block that is not in this file");
            return;
        }
        if (++own.depth > deepest_block)
            throw error_at(entity.line, "the block '{}' holds itself, or blocks nest deeper than the limit of {}",
                           excerpt(entity.text(2)), deepest_block);
        const Affine placed = own.to_world * plane_of(entity) *
                              Affine::similarity(std::polar(1.0, entity.number(50) * pi / 180), entity.point(10));
        const Affine sized = Affine::scaling(entity.number(41, 1), entity.number(42, 1)) *
                             Affine::translation(-block->second.front().point(10));
        const double rows = std::max(1.0, entity.number(71));
        const double columns = std::max(1.0, entity.number(70));
        const Point spacing(entity.number(44), entity.number(45));
        for (int row = 0; row < rows; ++row)
            for (int column = 0; column < columns; ++column) {
                spend(entity, 1);
                own.to_world = placed * Affine::translation({column * spacing.real(), row * spacing.imag()}) * sized;
                draw(block->second.subspan(1), own);
            }
    }

    const Cancellation& cancellation_;
    std::map<std::string, const DxfRecord*> layers_;
    std::map<std::string, Records> blocks_;
    std::size_t spent_ = 0;
};

} // namespace

bool is_dxf(const InputFile& file) {
    std::string_view rest = trim(file.text());
    std::string_view code = trim(take_line(rest));
    for (; code == "999"; code = trim(take_line(rest))) take_line(rest);
    return code == "0" && lower(trim(take_line(rest))) == "section";
}

Drawing read_dxf(const InputFile& file, const ReadOptions& /*options*/, Job& job) {
    constexpr double loosest_joint = 2e-5; // of the drawing's size
    const std::vector<DxfRecord> records = dxf_records(file.text());
    DxfDrawing found(records, job.cancellation);
    found.omitted.report(!found.strokes.empty(), "the DXF has no visible line in its model space", job);
    Drawing drawing{std::move(found.strokes)};
    check_content({drawing});
    const double gap = loosest_joint * drawing.bounds().size();
    drawing.strokes = joined(std::move(drawing.strokes), gap);
    return drawing;
}

} // namespace epi
