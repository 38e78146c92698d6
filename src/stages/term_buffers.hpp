// Converts a series' terms to the form that shaders/chain.glsl reads, and uploads them.
#pragma once

#include "gpu/commands.hpp"
#include "stages/planning/survey.hpp"

namespace epi {

/// The rotating terms of all curves, one curve after another, on the device. A buffer that is not needed is a small
/// placeholder, which is never read.
struct TermBuffers {
    /// Uploads the first `wanted` terms, or all if there are fewer, and waits for that. `target` is a morph's second
    /// series, or null. Throws vk::OutOfDeviceMemoryError if a buffer does not fit, or is too large to bind.
    TermBuffers(Device& device, const Series& series, const Series* target, const TermSurvey& survey,
                std::size_t wanted);

    std::size_t uploaded; ///< The number of terms in the buffers.
    BufferPtr frequencies;
    BufferPtr coarse; ///< The coefficients in extents, rounded to floats.
    BufferPtr fine;   ///< What that rounding left out. Both parts together have about 48 bits.
    BufferPtr target_coarse;
    BufferPtr target_fine;
    BufferPtr colours; ///< The packed_colour() of each term, if any term has a colour.
    BufferPtr origins; ///< Each curve's constant term, in fixed point and relative to the survey's origin.
};

/// Records the upload of the table of equally spaced points on the unit circle, with which precise terms are rotated.
BufferPtr upload_unit_circle(Commands& commands);
/// Converts a number of magnitude under 2 to the 64-bit fixed point of that table, with the low word first.
glm::uvec2 to_unit_fixed(double value);
/// Returns the RGBA8 colour of a term's circle, or 0 if the term has no colour of its own.
std::uint32_t packed_colour(const Term& term);

} // namespace epi
