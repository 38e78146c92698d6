#include "export/sound/synth.hpp"
#include "base/error.hpp"
#include "series/native_fft.hpp"
#include "series/synthesis.hpp"

#include <algorithm>
#include <bit>

namespace epi {
namespace {

/// Of full scale. It leaves room for a series to overshoot while N is small.
constexpr double loudness = 0.7;

/// What the scope shows of a term, appended to `terms`.
void add_sounding(const Model& model, std::span<const Chain> chains, std::size_t place, Point own,
                  std::vector<Term>& terms) {
    const std::int32_t frequency = chains[0].terms[place].frequency;
    if (!model.space && !model.of_time) return terms.push_back({frequency, {}, own});
    const Point x = model.space ? own : own * Point(0, -1); // a function's value is on both sides
    const Point y = model.space ? chains[1].terms[place].coefficient : x;
    terms.push_back({frequency, {}, (x + Point(0, 1) * y) / 2.0});
    terms.push_back({-frequency, {}, std::conj(x - Point(0, 1) * y) / 2.0});
}

/// One period, so finely that a cubic between its values adds nothing that can be heard.
std::vector<Point> waveform(const Model& model, std::span<const std::size_t> places, std::size_t count,
                            Smoothing smoothing, double blend) {
    const bool plain = smoothing == Smoothing::none;
    const auto series = kept_series(model, plain ? 1 : count, smoothing, blend);
    const std::span<const Chain> chains = plain && !model.space ? model.series->curves : series->curves;
    std::vector<Term> terms;
    std::size_t highest = 64;
    for (const std::size_t place : places) {
        if (place >= count) break;
        const Point own = chains[0].terms[place].coefficient;
        add_sounding(model, chains, place,
                     plain && model.target ? mix(own, model.target->curves[0].terms[place].coefficient, blend) : own,
                     terms);
        highest = std::max(highest, static_cast<std::size_t>(std::abs(terms.back().frequency)));
    }
    NativeFft fft;
    return synthesize(terms, 32 * std::bit_ceil(highest), fft, {});
}

Point interpolated(const std::vector<Point>& table, double phase) {
    const double place = phase * static_cast<double>(table.size());
    const double x = place - std::floor(place);
    const auto at = [&](std::size_t offset) {
        return table[(static_cast<std::size_t>(place) + offset - 1) & (table.size() - 1)];
    };
    return (at(3) * (x + 1) - at(0) * (x - 2)) * (x * (x - 1) / 6) +
           (at(1) * (x - 1) - at(2) * x) * ((x + 1) * (x - 2) / 2);
}

} // namespace

std::vector<std::int16_t> Synth::play(const std::shared_ptr<const Model>& model, const Scene& scene,
                                      const Moment& moment) {
    if (model->of_film) throw UsageError("a video keeps its own sound; the series of its frames cannot be played");
    if (model->series->curves.size() > 1) throw UsageError("only one chain can be played; leave out --split");
    const double pitch = scene.sound.pitch;
    const auto audible = audible_.get({Identity(model), pitch}, [&] {
        Audible found;
        const std::vector<Term>& terms = model->series->curves.front().terms;
        for (std::size_t place = 1; place < terms.size(); ++place)
            if (terms[place].frequency != 0 && 2 * pitch * std::abs(1.0 * terms[place].frequency) < rate)
                found.places.push_back(place);
        double peak = 0;
        for (const double blend : {0.0, 1.0})
            for (const Point z : waveform(*model, found.places, whole_count, Smoothing::none, blend))
                peak = std::max({peak, std::abs(z.real()), std::abs(z.imag())});
        found.gain = peak > 0 ? loudness / peak : 0;
        return found;
    });
    const double blend = model->target ? moment.blend : 0;
    return render(tables_.get({Identity(audible), moment.terms, scene.smoothing, blend},
                              [&] {
                                  std::vector<Point> table =
                                      waveform(*model, audible->places, moment.terms, scene.smoothing, blend);
                                  for (Point& z : table) z *= audible->gain;
                                  return table;
                              }),
                  pitch);
}

std::vector<std::int16_t> Synth::render(const Table& table, double pitch) {
    std::vector<std::int16_t> samples;
    for (std::size_t i = 0; i < block; ++i) {
        const auto value = [this](const Table& from) { return from ? interpolated(*from, phase_) : Point(); };
        const double share = (1 - std::cos(pi * static_cast<double>(i) / block)) / 2;
        const Point z = table == last_ ? value(table) : mix(value(last_), value(table), share);
        for (const double side : {z.real(), z.imag()})
            samples.push_back(static_cast<std::int16_t>(std::lrint(std::clamp(side, -1.0, 1.0) * INT16_MAX)));
        phase_ = std::fmod(phase_ + pitch / rate, 1);
    }
    last_ = table;
    return samples;
}

} // namespace epi
