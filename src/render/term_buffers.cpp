#include "render/term_buffers.hpp"
#include "base/error.hpp"
#include "base/text.hpp"
#include "picture/picture.hpp"

#include <algorithm>
#include <bit>
#include <cmath>

namespace epi {
namespace {

constexpr std::size_t group = std::size_t{shader::block_size} * shader::interleaved_blocks;

std::size_t interleave(std::size_t term) {
    return term - term % group + term % shader::block_size * shader::interleaved_blocks +
           term % group / shader::block_size;
}

Turn phase_of(Point z) {
    return static_cast<Turn>(std::llround(std::arg(z) * (0x1p63 / tau))) * 2;
}

} // namespace

TermBuffers::TermBuffers(Commands& commands, const Series& series, const TermSurvey& survey, std::size_t count,
                         bool interleaved)
    : held(std::min(count, survey.turning())) {
    const std::size_t padded = std::max(group, (held + group - 1) / group * group);
    const Device& device = commands.device();
    const std::size_t most =
        std::min<std::size_t>(device.properties().limits.maxStorageBufferRange / 8, memory_of(device.physical()) / 32);
    if (padded > most)
        throw Error("{} holds at most {} terms; use fewer --terms or --samples", device.name(), grouped(most));

    const auto each_term = [&](const auto& put) {
        std::size_t index = 0;
        for (const Chain& chain : series.curves)
            for (const Term& term : chain.first(held - index + 1).subspan(1)) {
                put(interleaved ? interleave(index) : index, term);
                ++index;
            }
    };
    frequencies = commands.upload<std::int32_t>(
        padded, [&](auto out) { each_term([&](std::size_t at, const Term& term) { out[at] = term.frequency; }); });
    colours = commands.upload<std::uint32_t>(padded, [&](auto out) {
        each_term([&](std::size_t at, const Term& term) {
            out[at] = term.colour.visible() ? term.colour.packed() | 1U : 0; // not quite black, which is the layer's
        });
    });
    coarse = commands.upload<glm::uvec2>(padded, [&](auto high) {
        fine = commands.upload<glm::uvec2>(padded, [&](auto low) {
            each_term([&](std::size_t at, const Term& term) {
                const glm::uvec2 phase = to_words(phase_of(term.coefficient));
                const double radius = length(term.coefficient) / survey.extent();
                const auto rounded = static_cast<float>(radius);
                high[at] = {phase.y, std::bit_cast<std::uint32_t>(rounded)};
                low[at] = {phase.x, std::bit_cast<std::uint32_t>(static_cast<float>(radius - rounded))};
            });
        });
    });
    origins = commands.upload<glm::uvec4>(series.curves.size(), [&](auto out) {
        for (std::size_t curve = 0; curve < out.size(); ++curve)
            out[curve] = survey.to_fixed(series.curves[curve].terms.front().coefficient);
    });
}

BufferPtr upload_unit_circle(Commands& commands) {
    return commands.upload<glm::uvec4>(std::size_t{1} << shader::unit_circle_index_bits, [](auto out) {
        const auto words = [](double value) {
            return to_words(static_cast<std::uint64_t>(std::llround(std::ldexp(value, shader::unit_circle_bits))));
        };
        for (std::size_t index = 0; index < out.size(); ++index) {
            const Point z = rotor(1, Turn{index} << (64 - shader::unit_circle_index_bits));
            out[index] = {words(z.real()), words(z.imag())};
        }
    });
}

} // namespace epi
