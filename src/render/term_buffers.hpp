#pragma once

#include "gpu/commands.hpp"
#include "render/term_survey.hpp"

namespace epi {

/// A series' turning terms on the device, in the polar form that shaders/chain.glsl reads.
/// They are converted when first needed, so that a tail which is never seen costs nothing.
class TermBuffers {
public:
    TermBuffers(Commands& commands, const Series& series, const TermSurvey& survey, std::size_t count,
                bool interleaved);

    /// How many terms from the start of the first curve are there.
    std::size_t held;
    BufferPtr frequencies;
    BufferPtr coarse;
    BufferPtr fine;
    BufferPtr colours;
    BufferPtr origins;
};

BufferPtr upload_unit_circle(Commands& commands);

} // namespace epi
