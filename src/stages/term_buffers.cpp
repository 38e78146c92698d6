#include "stages/term_buffers.hpp"
#include "draw/display_list.hpp"
#include "system/parallel.hpp"

#include <algorithm>
#include <array>
#include <bit>
#include <cmath>

namespace epi {
namespace {

constexpr std::size_t shuffled_terms = std::size_t{shader::block_size} * shader::interleaved_blocks;

std::size_t interleave(std::size_t term) {
    return term % shader::block_size * shader::interleaved_blocks + term / shader::block_size;
}

/// Rounded to the 24 bits of a float. It is done on the bits, since a compiler may take a cast there and back for
/// nothing.
Point leading_bits(Point z) {
    const auto rounded = [](double value) {
        constexpr std::uint64_t last = std::uint64_t{1} << 29;
        return std::bit_cast<double>((std::bit_cast<std::uint64_t>(value) + last / 2) & ~(last - 1));
    };
    return {rounded(z.real()), rounded(z.imag())};
}

struct TermUploader {
    Commands& commands;
    const TermSurvey& survey;
    bool interleaved;

    template <class Convert>
    BufferPtr operator()(const Series* series, std::size_t count, const Convert& convert) const {
        using Value = decltype(convert(Term()));
        if (series == nullptr || count == 0) return commands.device().buffer(0, Memory::device);
        const std::size_t padded = (count + shuffled_terms - 1) / shuffled_terms * shuffled_terms;
        if (padded > commands.device().properties().limits.maxStorageBufferRange / sizeof(Value))
            throw vk::OutOfDeviceMemoryError("the range of a buffer");
        // Upload memory may be write-combined, so terms are shuffled here and then written in order.
        return commands.upload<Value>(padded, [&](std::span<Value> out) {
            parallel_for(count, shuffled_terms, [&](std::size_t first, std::size_t end) {
                std::array<Value, shuffled_terms> shuffled{};
                const auto& curves = survey.curves();
                auto curve = std::ranges::upper_bound(curves, first, {}, &TermSurvey::Curve::first_term) - 1;
                for (std::size_t index = first; index < end; ++index) {
                    while (index == curve->first_term + curve->turning) ++curve;
                    const Chain& chain = series->curves[static_cast<std::size_t>(curve - curves.begin())];
                    shuffled[interleaved ? interleave(index - first) : index - first] =
                        convert(chain.terms[1 + index - curve->first_term]);
                }
                std::ranges::copy(shuffled, &out[first]);
            });
        });
    }
};

} // namespace

std::uint32_t packed_colour(const Term& term) {
    return term.colour.visible() ? term.colour.packed() | 1U : 0; // not quite black, which is the layer's
}

TermBuffers::TermBuffers(Device& device, const Series& series, const Series* target, const TermSurvey& survey,
                         Counts wanted, bool interleaved)
    : held{std::min(wanted.terms, survey.turning()), std::min(wanted.precise, survey.turning())} {
    const auto coarse_of = [unit = 1 / survey.extent()](const Term& term) {
        return to_vec2(leading_bits(term.coefficient * unit));
    };
    const auto fine_of = [unit = 1 / survey.extent()](const Term& term) {
        return to_vec2(term.coefficient * unit - leading_bits(term.coefficient * unit));
    };
    Commands commands(device);
    commands.begin();
    const TermUploader upload{commands, survey, interleaved};
    frequencies = upload(&series, held.terms, [](const Term& term) { return term.frequency; });
    colours = upload(&series, survey.coloured() ? held.terms : 0, packed_colour);
    coarse = upload(&series, held.terms, coarse_of);
    fine = upload(&series, held.precise, fine_of);
    target_coarse = upload(target, held.terms, coarse_of);
    target_fine = upload(target, held.precise, fine_of);
    origins = commands.upload<glm::uvec4>(series.curves.size(), [&](auto out) {
        for (std::size_t curve = 0; curve < out.size(); ++curve)
            out[curve] = survey.to_fixed(series.curves[curve].terms.front().coefficient - survey.origin());
    });
    commands.finish_uploads();
}

BufferPtr upload_unit_circle(Commands& commands) {
    return commands.upload<glm::uvec4>(std::size_t{1} << shader::unit_circle_index_bits, [](auto out) {
        for (std::size_t index = 0; index < out.size(); ++index) {
            const Point z = rotor(1, Turn{index} << (64 - shader::unit_circle_index_bits));
            out[index] = {in_unit_circle(z.real()), in_unit_circle(z.imag())};
        }
    });
}

glm::uvec2 in_unit_circle(double value) {
    return to_words(static_cast<std::uint64_t>(std::llround(std::ldexp(value, shader::unit_circle_bits))));
}

} // namespace epi
