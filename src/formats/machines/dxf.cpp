// The file is split into records, and its layers and blocks are indexed by name. The ENTITIES section is then drawn,
// and each INSERT draws its block recursively, passing down its transform, layer and colour. CAD programs store an
// outline as separate lines and arcs in any order, so at the end the pieces whose ends meet are joined.
#include "formats/machines/dxf.hpp"
#include "base/limits.hpp"
#include "base/text.hpp"
#include "curve/cutting.hpp"
#include "formats/machines/dxf_entities.hpp"
#include "formats/omissions.hpp"

#include <algorithm>
#include <array>
#include <map>
#include <optional>

namespace epi {
namespace {

using DxfRecords = std::span<const DxfRecord>;

/// Returns a record's true colour if it has one, and otherwise the hue of `index` in AutoCAD's palette.
/// White, black and the greys give no colour, so that they show on any background.
Colour dxf_colour(const DxfRecord& record, double index) {
    const double rgb = record.number(dxf_code::true_colour, -1);
    if (rgb >= 0 && rgb < 0x1p32) return Colour::hex(static_cast<std::uint32_t>(rgb));
    // Indices 1 to 6 step round the hues by 60 degrees. From 10 to 249, each ten are shades of one hue, 15 degrees on.
    const bool is_primary = index >= 1 && index <= 6;
    const bool is_shade = index >= 10 && index < 250;
    if (!is_primary && !is_shade) return {};
    const double hue = is_primary ? 60 * (index - 1) : 15 * (std::floor(index / 10) - 1);
    return parse_colour(fmt::format("hsl({},100%,50%)", hue)).value_or(Colour{});
}

/// The parts of a DXF that are needed for drawing it. The keys are names in lower case.
struct DxfIndex {
    DxfRecords entities;
    std::map<std::string, const DxfRecord*> layers;
    std::map<std::string, DxfRecords> blocks; ///< Each block's BLOCK record, followed by its entities.
};

DxfIndex index_dxf(DxfRecords records) {
    DxfIndex index;
    std::string section;
    auto section_start = records.begin();
    std::optional<DxfRecords::iterator> block_start;
    const auto name_of_record = [](DxfRecords::iterator record) { return lower(record->text(dxf_code::name)); };
    for (auto record = records.begin(); record != records.end(); ++record) {
        if (record->type == "SECTION") {
            section = name_of_record(record);
            section_start = record;
        } else if (record->type == "ENDSEC" || record->type == "EOF") {
            if (section == "entities") index.entities = {section_start + 1, record};
            section.clear();
        } else if (record->type == "LAYER") {
            index.layers[name_of_record(record)] = &*record;
        } else if (record->type == "BLOCK") {
            block_start = record;
        } else if (record->type == "ENDBLK" && block_start) {
            index.blocks[name_of_record(*block_start)] = {*block_start, record};
        }
    }
    if (section == "entities" || section == "blocks") throw error_at(records.back().line, "the DXF is cut off");
    return index;
}

/// Draws a DXF's entities, and expands its blocks.
class DxfDrawing {
public:
    DxfDrawing(DxfRecords records, const Cancellation& cancellation)
        : cancellation_(cancellation), index_(index_dxf(records)) {
        draw(index_.entities, {});
    }

    std::vector<Stroke> strokes;
    Omissions omitted;

private:
    /// What an entity inherits from the INSERTs around it.
    struct Context {
        Affine to_world;
        const DxfRecord* layer = nullptr; ///< Null for a layer that the file does not define.
        Colour colour;
        std::size_t depth = 0; ///< The number of blocks around the entity.
    };

    /// Counts work against the limit, because a small file of nested blocks can expand without bound.
    void count_points(const DxfRecord& entity, std::size_t points) {
        cancellation_.check();
        point_count_ += points;
        if (point_count_ > limits::machine_moves)
            throw error_at(entity.line, "it expands to more than the limit of {} points",
                           grouped(limits::machine_moves));
    }

    /// Returns true for a record that is skipped without a warning, whatever its layer.
    static bool is_skipped(const DxfRecord& entity, const Context& parent) {
        constexpr std::array types_without_lines{"VERTEX", "SEQEND", "POINT", "ATTDEF", "VIEWPORT"};
        const bool in_paper_space = entity.number(dxf_code::paper_space) == 1 && parent.depth == 0;
        return in_paper_space || entity.number(dxf_code::invisible) == 1 ||
               std::ranges::count(types_without_lines, entity.type) > 0;
    }

    /// A frozen layer hides everything on it. A layer that is off, which a negative colour marks, does not hide an
    /// INSERT, because the block's entities may be on other layers.
    static bool is_hidden_by_layer(const DxfRecord& entity, const DxfRecord* layer) {
        constexpr unsigned frozen_flag = 1;
        if (layer == nullptr) return false;
        if (layer->has_flag(frozen_flag)) return true;
        const bool is_off = layer->number(dxf_code::colour_index) < 0;
        return is_off && entity.type != "INSERT";
    }

    static Colour entity_colour(const DxfRecord& entity, const DxfRecord* layer, Colour block_colour) {
        constexpr double by_block = 0;
        constexpr double by_layer = 256;
        const double index = entity.number(dxf_code::colour_index, by_layer);
        if (index == by_block) return block_colour;
        if (index != by_layer || !entity.text(dxf_code::true_colour).empty()) return dxf_colour(entity, index);
        if (layer == nullptr) return {};
        return dxf_colour(*layer, std::abs(layer->number(dxf_code::colour_index)));
    }

    [[nodiscard]] const DxfRecord* entity_layer(const DxfRecord& entity, const Context& parent) const {
        const std::string name = lower(entity.text(dxf_code::layer));
        // Inside a block, layer 0 stands for the layer of the INSERT.
        if (parent.depth > 0 && (name == "0" || name.empty())) return parent.layer;
        const auto found = index_.layers.find(name);
        return found == index_.layers.end() ? nullptr : found->second;
    }

    void draw(DxfRecords entities, const Context& parent) {
        for (std::size_t i = 0; i < entities.size(); ++i) {
            const DxfRecord& entity = entities[i];
            count_points(entity, 1);
            if (is_skipped(entity, parent)) continue;
            Context context = parent;
            context.layer = entity_layer(entity, parent);
            if (is_hidden_by_layer(entity, context.layer)) continue;
            context.colour = entity_colour(entity, context.layer, parent.colour);
            if (entity.type == "INSERT")
                draw_insert(entity, context);
            else
                draw_entity(entities.subspan(i), context);
        }
    }

    /// Draws the entity in `records.front()`.
    void draw_entity(DxfRecords records, const Context& context) {
        const DxfRecord& entity = records.front();
        auto entity_strokes = strokes_of_entity(records);
        if (!entity_strokes) {
            omitted.add(entity.line, excerpt(entity.type));
            return;
        }
        for (Stroke& stroke : *entity_strokes) {
            count_points(entity, stroke.points.size());
            stroke.transform(context.to_world);
            stroke.colour = context.colour;
            strokes.push_back(std::move(stroke));
        }
    }

    /// An INSERT draws a scaled and rotated copy of a block, or a grid of such copies.
    void draw_insert(const DxfRecord& insert, Context context) {
        constexpr int x_scale_code = 41;
        constexpr int y_scale_code = 42;
        constexpr int column_spacing_code = 44;
        constexpr int row_spacing_code = 45;
        constexpr int rotation_degrees_code = 50;
        constexpr int columns_code = 70;
        constexpr int rows_code = 71;
        constexpr std::size_t max_depth = 64;

        const std::string_view name = insert.text(dxf_code::name);
        const auto found = index_.blocks.find(lower(name));
        if (found == index_.blocks.end()) {
            omitted.add(insert.line, "an INSERT of a block that is not in this file");
            return;
        }
        const DxfRecords block = found->second;
        ++context.depth;
        if (context.depth > max_depth)
            throw error_at(insert.line, "the block '{}' holds itself, or blocks nest deeper than the limit of {}",
                           excerpt(name), max_depth);

        const Point position = insert.point(dxf_code::first_point);
        const Point rotation = std::polar(1.0, insert.number(rotation_degrees_code) * pi / 180);
        const Affine grid_to_world =
            context.to_world * object_to_world(insert) * Affine::similarity(rotation, position);
        const Point base_point = block.front().point(dxf_code::first_point);
        const Affine block_to_cell = Affine::scaling(insert.number(x_scale_code, 1), insert.number(y_scale_code, 1)) *
                                     Affine::translation(-base_point);
        const double rows = std::max(1.0, insert.number(rows_code));
        const double columns = std::max(1.0, insert.number(columns_code));
        const double row_spacing = insert.number(row_spacing_code);
        const double column_spacing = insert.number(column_spacing_code);
        for (int row = 0; row < rows; ++row)
            for (int column = 0; column < columns; ++column) {
                count_points(insert, 1);
                const Affine cell_to_grid = Affine::translation({column * column_spacing, row * row_spacing});
                context.to_world = grid_to_world * cell_to_grid * block_to_cell;
                draw(block.subspan(1), context);
            }
    }

    const Cancellation& cancellation_;
    DxfIndex index_;
    std::size_t point_count_ = 0;
};

} // namespace

bool is_dxf(const InputFile& file) {
    constexpr std::string_view comment_code = "999";
    std::string_view rest = trim(file.text());
    while (true) {
        const std::string_view code = trim(take_line(rest));
        const std::string_view value = trim(take_line(rest));
        if (code != comment_code) return code == "0" && lower(value) == "section";
    }
}

Drawing read_dxf(const InputFile& file, const ReadOptions& /*options*/, Job& job) {
    constexpr double max_relative_gap = 2e-5; // Ends are joined if they are within this fraction of the drawing's size.
    const std::vector<DxfRecord> records = dxf_records(file.text());
    DxfDrawing found(records, job.cancellation);
    found.omitted.report(!found.strokes.empty(), "the DXF has no visible line in its model space", job);
    Drawing drawing{std::move(found.strokes)};
    check_drawing(drawing);
    const double gap = max_relative_gap * drawing.bounds().size();
    drawing.strokes = joined(std::move(drawing.strokes), gap);
    return drawing;
}

} // namespace epi
