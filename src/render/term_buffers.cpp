#include "render/term_buffers.hpp"
#include "picture/picture.hpp"

#include <algorithm>
#include <bit>
#include <cmath>

namespace epi {
namespace {

constexpr std::size_t group = std::size_t{shader::block_size} * shader::interleaved_blocks;

std::size_t interleave(std::size_t term) {
    return term % shader::block_size * shader::interleaved_blocks + term / shader::block_size;
}

Turn phase_of(Point z) {
    return static_cast<Turn>(std::llround(std::arg(z) * (0x1p63 / tau))) * 2;
}

std::int32_t frequency_of(const Term& term, double /*extent*/) {
    return term.frequency;
}

std::uint32_t colour_of(const Term& term, double /*extent*/) {
    return term.colour.visible() ? term.colour.packed() | 1U : 0; // not quite black, which is the layer's
}

glm::uvec2 coarse_of(const Term& term, double extent) {
    return {to_words(phase_of(term.coefficient)).y,
            std::bit_cast<std::uint32_t>(static_cast<float>(length(term.coefficient) / extent))};
}

glm::uvec2 fine_of(const Term& term, double extent) {
    const double radius = length(term.coefficient) / extent;
    return {to_words(phase_of(term.coefficient)).x,
            std::bit_cast<std::uint32_t>(static_cast<float>(radius - static_cast<float>(radius)))};
}

} // namespace

TermBuffers::TermBuffers(Commands& commands, const Series& series, const TermSurvey& survey, std::size_t count,
                         bool interleaved)
    : held(std::min(count, survey.turning())) {
    const std::size_t padded = std::max(group, (held + group - 1) / group * group);
    const Device& device = commands.device();
    if (padded > device.properties().limits.maxStorageBufferRange / 8)
        throw vk::OutOfDeviceMemoryError("the range of a buffer");

    // Upload memory may be write-combined, so each group is shuffled here and then written in order.
    const auto upload = [&]<class Value>(Value (*convert)(const Term&, double)) {
        return commands.upload<Value>(padded, [&](std::span<Value> out) {
            std::vector<Value> shuffled(group);
            std::size_t index = 0;
            for (const Chain& chain : series.curves)
                for (const Term& term : chain.first(held - index + 1).subspan(1)) {
                    shuffled[interleaved ? interleave(index % group) : index % group] = convert(term, survey.extent());
                    if (++index % group == 0 || index == held)
                        std::ranges::copy(shuffled, out.subspan((index - 1) / group * group).begin());
                }
        });
    };
    frequencies = upload(frequency_of);
    colours = upload(colour_of);
    coarse = upload(coarse_of);
    fine = upload(fine_of);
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
