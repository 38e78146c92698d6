#include "export/sound/synth.hpp"

#include "base/error.hpp"
#include "base/overloaded.hpp"
#include "series/native_fft.hpp"
#include "series/space.hpp"
#include "series/synthesis.hpp"

#include <algorithm>
#include <bit>
#include <cmath>

namespace epi {
namespace {

/// The audible terms in the plane, whose sum has the left channel as x and the right as y.
std::vector<Term> sounding_terms(const Model& model, std::span<const std::size_t> audible, Truncation truncation) {
    const auto kept =
        audible.first(static_cast<std::size_t>(std::ranges::lower_bound(audible, truncation.terms) - audible.begin()));
    // Blending and smoothing copy all terms up to N. Without smoothing, only the few audible ones need be blended.
    const PlaneGeometry* const plane = model.plane();
    const bool blends_here = plane != nullptr && truncation.smoothing == Smoothing::none;
    const TruncatedSeries truncated =
        blends_here ? TruncatedSeries{plane->series} : truncated_series(model, truncation);
    const std::shared_ptr<const Series> target = blends_here ? plane->morph_target() : nullptr;

    std::vector<Term> terms;
    const auto add_in_plane = [&](const std::shared_ptr<const Series>& series) {
        for (const std::size_t index : kept) {
            Term term = series->curves[0].terms[index];
            if (target)
                term.coefficient = mix(term.coefficient, target->curves[0].terms[index].coefficient, truncation.blend);
            // A function's value is the tip's height, and is heard on both sides.
            const Point height = term.coefficient * Point(0, -1);
            if (model.is<TimeFunction>())
                add_terms_of_xy(term.frequency, height, height, terms);
            else
                terms.push_back(term);
        }
    };
    const auto add_in_space = [&](const SpaceSeries& series) {
        const auto axes = series.axes_of(0);
        for (const std::size_t index : kept)
            add_terms_of_xy(axes[0].terms[index].frequency, axes[0].terms[index].coefficient,
                            axes[1].terms[index].coefficient, terms);
    };
    match(truncated.series, add_in_plane, add_in_space);
    return terms;
}

/// One period, sampled so finely that interpolating it adds nothing that can be heard.
std::vector<Point> waveform_of(std::span<const Term> terms) {
    constexpr std::size_t samples_in_highest_cycle = 32;
    std::size_t highest = 64;
    for (const Term& term : terms) highest = std::max(highest, static_cast<std::size_t>(std::abs(term.frequency)));
    NativeFft fft;
    return synthesize(terms, samples_in_highest_cycle * std::bit_ceil(highest), fft, {});
}

/// The cubic through the four nearest values, in Lagrange's form. The table's size is a power of two.
Point interpolated(const std::vector<Point>& table, double phase) {
    const double position = phase * static_cast<double>(table.size());
    const double x = position - std::floor(position);
    const auto at = [&](std::size_t offset) {
        return table[(static_cast<std::size_t>(position) + offset - 1) & (table.size() - 1)];
    };
    const Point outer = (at(3) * (x + 1) - at(0) * (x - 2)) * (x * (x - 1) / 6);
    const Point inner = (at(1) * (x - 1) - at(2) * x) * ((x + 1) * (x - 2) / 2);
    return outer + inner;
}

} // namespace

Synth::Audible Synth::audible_part(const Model& model, double pitch) {
    // This share of full scale leaves room for a series to overshoot while N is small.
    constexpr double loudness = 0.7;
    const Chain& chain = *match(
        model.geometry, [](const PlaneGeometry& plane) { return &plane.series->curves.front(); },
        [](const SpaceGeometry& space) { return &space.radii->curves.front(); });
    Audible audible;
    for (std::size_t index = 1; index < chain.terms.size(); ++index) {
        const double hertz = pitch * std::abs(static_cast<double>(chain.terms[index].frequency));
        if (hertz > 0 && 2 * hertz < rate) audible.terms.push_back(index);
    }
    double peak = 0;
    for (const double blend : {0.0, 1.0})
        for (const Point value :
             waveform_of(sounding_terms(model, audible.terms, {.terms = chain.terms.size(), .blend = blend})))
            peak = std::max({peak, std::abs(value.real()), std::abs(value.imag())});
    audible.gain = peak > 0 ? loudness / peak : 0;
    return audible;
}

std::vector<std::int16_t> Synth::play(const Snapshot& snapshot) {
    const Model& model = *snapshot.model;
    if (model.is<VideoFrame>())
        throw UsageError("a video keeps its own sound; the series of its frames cannot be played");
    if (model.chain_count() > 1) throw UsageError("only one chain can be played; leave out --split");
    const double pitch = snapshot.scene.sound.pitch;
    const auto audible = audible_.get({Identity(snapshot.model), pitch}, [&] { return audible_part(model, pitch); });
    const Waveform waveform = waveform_.get({Identity(audible), snapshot.truncation()}, [&] {
        std::vector<Point> values = waveform_of(sounding_terms(model, audible->terms, snapshot.truncation()));
        for (Point& value : values) value *= audible->gain;
        return values;
    });
    return next_block(waveform, pitch);
}

std::vector<std::int16_t> Synth::next_block(const Waveform& waveform, double pitch) {
    const auto value_of = [this](const Waveform& values) { return values ? interpolated(*values, phase_) : Point(); };
    std::vector<std::int16_t> samples;
    for (std::size_t i = 0; i < block; ++i) {
        const double faded_in = (1 - std::cos(pi * static_cast<double>(i) / block)) / 2;
        const Point value = waveform == last_waveform_ ? value_of(waveform)
                                                       : mix(value_of(last_waveform_), value_of(waveform), faded_in);
        for (const double channel : {value.real(), value.imag()})
            samples.push_back(static_cast<std::int16_t>(std::lrint(std::clamp(channel, -1.0, 1.0) * INT16_MAX)));
        phase_ = std::fmod(phase_ + pitch / rate, 1);
    }
    last_waveform_ = waveform;
    return samples;
}

} // namespace epi
