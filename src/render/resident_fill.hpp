// Keeps the tiles of the layer `fill` on the device.
#pragma once

#include "draw/fill_tiles.hpp"
#include "gpu/commands.hpp"
#include "system/derived.hpp"

#include <vector>

namespace epi {

class ResidentFill {
public:
    /// Uploads those of the image's tiles that the device does not have, and frees all others. `image` may be null.
    void upload(Commands& commands, const std::shared_ptr<const FillImage>& image);
    /// The buffer of the last image's tile with this index in its list. It is null for a tile that has no cells.
    [[nodiscard]] const BufferPtr& buffer(std::size_t tile) const { return tiles_.at(tile).buffer; }

private:
    struct UploadedTile {
        Identity tile;
        BufferPtr buffer;
    };

    Identity image_;
    std::vector<UploadedTile> tiles_;
};

} // namespace epi
