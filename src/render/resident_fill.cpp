#include "render/resident_fill.hpp"

#include <algorithm>

namespace epi {
namespace {

/// The layout is that of the buffer `Tile` in shaders/fill.glsl.
BufferPtr upload_tile(Commands& commands, const FillTile& tile) {
    if (tile.cells.empty()) return nullptr;
    return commands.upload<std::byte>(
        tile.bytes(),
        [&](std::span<std::byte> out) {
            const std::span samples = std::as_bytes(std::span(tile.samples));
            std::ranges::copy(std::as_bytes(std::span(tile.cells)), out.begin());
            std::ranges::copy(samples, out.last(samples.size()).begin());
        },
        "fill tile");
}

} // namespace

void ResidentFill::upload(Commands& commands, const std::shared_ptr<const FillImage>& image) {
    if (image_ == Identity(image)) return;
    std::vector<UploadedTile> wanted;
    if (image)
        for (const auto& tile : image->tiles) {
            const auto found = std::ranges::find(tiles_, Identity(tile), &UploadedTile::tile);
            wanted.push_back({.tile = Identity(tile), .buffer = found != tiles_.end() ? found->buffer : nullptr});
        }
    // The old tiles are freed first, so that the new ones can take their memory.
    tiles_ = std::move(wanted);
    image_ = Identity();
    for (std::size_t index = 0; index < tiles_.size(); ++index)
        if (!tiles_[index].buffer) tiles_[index].buffer = upload_tile(commands, *image->tiles[index]);
    image_ = Identity(image);
}

} // namespace epi
