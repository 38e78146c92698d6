// Each field of the terms has a buffer of its own, so that neighbouring invocations read neighbouring words. The terms
// are converted on all cores.
#include "stages/term_buffers.hpp"
#include "draw/display_list.hpp"
#include "system/parallel.hpp"

#include <algorithm>
#include <bit>
#include <cmath>
#include <limits>

namespace epi {
namespace {

/// Rounds both parts to the 24 significant bits of a float. It works on the bits, because a compiler may remove a cast
/// to float and back.
Point round_to_float_precision(Point z) {
    const auto rounded = [](double value) {
        constexpr int dropped_bits = std::numeric_limits<double>::digits - std::numeric_limits<float>::digits;
        constexpr std::uint64_t last_bit = std::uint64_t{1} << dropped_bits;
        const std::uint64_t bits = std::bit_cast<std::uint64_t>(value) + last_bit / 2;
        return std::bit_cast<double>(bits & ~(last_bit - 1));
    };
    return {rounded(z.real()), rounded(z.imag())};
}

struct TermUploader {
    Commands& commands;
    const TermSurvey& survey;

    /// Returns a buffer of `convert(term)` for the first `count` rotating terms. With no series or no terms, it returns
    /// a placeholder.
    template <class Convert>
    BufferPtr operator()(const char* name, const Series* series, std::size_t count, const Convert& convert) const {
        using Value = decltype(convert(Term()));
        if (series == nullptr || count == 0) return commands.device().buffer(0, Memory::device, name);
        if (count > commands.device().properties().limits.maxStorageBufferRange / sizeof(Value))
            throw vk::OutOfDeviceMemoryError("the range of a buffer");

        const auto fill = [&](std::span<Value> out) {
            parallel_for(count, light_grain, [&](std::size_t first, std::size_t end) {
                const auto& curves = survey.curves();
                auto curve = std::ranges::upper_bound(curves, first, {}, &TermSurvey::Curve::first_term) - 1;
                for (std::size_t index = first; index < end; ++index) {
                    while (index == curve->first_term + curve->rotating_terms) ++curve;
                    const Chain& chain = series->curves[static_cast<std::size_t>(curve - curves.begin())];
                    out[index] = convert(chain.terms[1 + index - curve->first_term]);
                }
            });
        };
        BufferPtr buffer = commands.upload<Value>(count, fill, name);
        // A long field is finished at once, so that the staging memory of only one field is held at a time.
        constexpr std::size_t most_terms_staged_together = std::size_t{1} << 20;
        if (count > most_terms_staged_together) {
            commands.finish_uploads();
            commands.begin();
        }
        return buffer;
    }
};

} // namespace

std::uint32_t packed_colour(const Term& term) {
    // The shaders take black to mean the layer's colour. Setting the lowest bit keeps a black term black to the eye.
    return term.colour.visible() ? term.colour.packed() | 1U : 0;
}

TermBuffers::TermBuffers(Device& device, const Series& series, const Series* target, const TermSurvey& survey,
                         std::size_t wanted)
    : uploaded(std::min(wanted, survey.rotating_terms())) {
    const double to_extents = 1 / survey.extent();
    const auto frequency_of = [](const Term& term) { return term.frequency; };
    const auto coarse_of = [to_extents](const Term& term) {
        return to_vec2(round_to_float_precision(term.coefficient * to_extents));
    };
    const auto fine_of = [to_extents](const Term& term) {
        const Point exact = term.coefficient * to_extents;
        return to_vec2(exact - round_to_float_precision(exact));
    };

    Commands commands(device, QueueUse::background);
    commands.begin();
    const TermUploader upload{.commands = commands, .survey = survey};
    frequencies = upload("frequencies of terms", &series, uploaded, frequency_of);
    colours = upload("colours of terms", &series, survey.coloured() ? uploaded : 0, packed_colour);
    coarse = upload("coarse of terms", &series, uploaded, coarse_of);
    fine = upload("fine of terms", &series, uploaded, fine_of);
    target_coarse = upload("target coarse of terms", target, uploaded, coarse_of);
    target_fine = upload("target fine of terms", target, uploaded, fine_of);
    origins = commands.upload<glm::uvec4>(
        series.curves.size(),
        [&](auto out) {
            for (std::size_t curve = 0; curve < out.size(); ++curve)
                out[curve] = survey.to_fixed(series.curves[curve].terms.front().coefficient - survey.origin());
        },
        "origins");
    commands.finish_uploads();
}

BufferPtr upload_unit_circle(Commands& commands) {
    return commands.upload<glm::uvec4>(
        std::size_t{1} << shader::unit_circle_index_bits,
        [](auto out) {
            for (std::size_t index = 0; index < out.size(); ++index) {
                const Turn angle = Turn{index} << (64 - shader::unit_circle_index_bits);
                const Point z = rotor(1, angle);
                out[index] = {to_unit_fixed(z.real()), to_unit_fixed(z.imag())};
            }
        },
        "unit circle");
}

glm::uvec2 to_unit_fixed(double value) {
    const std::int64_t fixed = std::llround(std::ldexp(value, shader::unit_circle_bits));
    return to_words(static_cast<std::uint64_t>(fixed));
}

} // namespace epi
