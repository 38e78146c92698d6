#pragma once

#include "gpu/commands.hpp"
#include "stages/planning/survey.hpp"

namespace epi {

/// A series' turning terms on the device, as shaders/chain.glsl reads them. Only so many are converted as a plan reads,
/// so that a tail which is never seen costs nothing. What is not needed is a small buffer that is never read.
struct TermBuffers {
    /// Counted from the start of the first curve.
    struct Counts {
        std::size_t terms = 0;
        std::size_t precise = 0;
    };

    /// Waits until they are there.
    TermBuffers(Device& device, const Series& series, const Series* target, const TermSurvey& survey, Counts wanted,
                bool interleaved);

    Counts held;
    BufferPtr frequencies;
    BufferPtr coarse;
    BufferPtr fine;
    BufferPtr target_coarse;
    BufferPtr target_fine;
    BufferPtr colours;
    BufferPtr origins;
};

BufferPtr upload_unit_circle(Commands& commands);
/// In the fixed point of that table.
glm::uvec2 in_unit_circle(double value);
/// For a term's circle.
std::uint32_t packed_colour(const Term& term);

} // namespace epi
