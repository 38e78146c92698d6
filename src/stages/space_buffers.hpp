// Converts pieces, blocks and the camera to the forms that the 3D view's shaders read.
#pragma once

#include "draw/space_blocks.hpp"
#include "draw/space_draw.hpp"
#include "gpu/commands.hpp"
#include "stages/resident_terms.hpp"

#include <memory>
#include <optional>
#include <space.h>

namespace epi::gpu {

/// The coordinates of points in fixed point. No point is more than one extent from the origin along any axis.
struct SpaceUnits {
    Point3 origin{};
    double extent = 1; ///< A power of two.
};

/// With a `floor`, points are dropped straight down to that z before they are projected.
shader::SpaceProjection space_projection(const PerspectiveCamera& camera, const ViewTransform& view,
                                         const SpaceUnits& units, std::optional<double> floor = std::nullopt);

/// A set of shader::SpacePiece values on the device.
struct ResidentPieces {
    BufferPtr buffer;
    BufferPtr count;      ///< Its first uint is their number, which the host may not know.
    std::size_t most = 0; ///< A bound on their number.
    double length = 0;    ///< A bound on their total length, in the drawing's units.
    SpaceUnits units;
};
/// Throws vk::OutOfDeviceMemoryError if the pieces do not fit in one buffer.
ResidentPieces upload_pieces(Commands& commands, const SpacePieces& pieces);

/// Chains in space on the device. They serve any N, any time and any camera.
struct ResidentChains {
    /// Records the upload of the blocks. They and the terms must be those of one series.
    ResidentChains(Commands& commands, std::shared_ptr<const SpaceBlocks> series_blocks,
                   std::shared_ptr<const ResidentTerms> series_terms);

    std::shared_ptr<const SpaceBlocks> blocks;
    std::shared_ptr<const ResidentTerms> terms;
    BufferPtr block_buffer; ///< A shader::SpaceBlock for each block.
    SpaceUnits units;
};

/// Converts a number of magnitude under 16 to fixed point, with shader::fixed_bits bits after the binary point.
glm::uvec2 to_fixed_words(double value);

} // namespace epi::gpu
