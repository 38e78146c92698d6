#include "formats/media/sound.hpp"
#include "base/limits.hpp"
#include "base/text.hpp"
#include "formats/media/decoder.hpp"
#include "formats/media/period.hpp"
#include "system/temporary_folder.hpp"

#include <algorithm>
#include <array>
#include <bit>

namespace epi {
namespace {

struct Sound {
    double rate = 0;
    std::vector<Point> samples;
};

/// Through Sun's format, whose header is six numbers.
Sound decode_sound(std::string_view bytes, Job& job) {
    const TemporaryFolder folder;
    write_file(folder.path() / "sound", bytes);
    const auto decoder =
        start_decoder("-nostdin", folder.path() / "sound",
                      fmt::format("-map 0:a:0 -map_metadata -1 -t {} -c:a pcm_f32be -f au -", limits::sound_seconds));
    const auto word_at = [](std::span<const std::uint8_t> data, std::size_t index) {
        std::uint32_t word = 0;
        for (const std::uint8_t byte : data.subspan(4 * index, 4)) word = word << 8U | byte;
        return word;
    };
    Sound sound;
    if (std::array<std::uint8_t, 24> header{}; decoder->read(header) == header.size() && word_at(header, 5) > 0) {
        sound.rate = word_at(header, 4);
        const std::size_t channels = word_at(header, 5);
        if (channels > 2) job.warnings.add(fmt::format("of its {} channels, the first two are x and y", channels));
        std::vector<std::uint8_t> chunk(word_at(header, 1) - header.size());
        decoder->read(chunk);
        chunk.resize(4 * channels * 4096);
        for (std::size_t count = chunk.size(); count == chunk.size() && sound.samples.size() < limits::points;
             job.cancellation.check()) {
            count = decoder->read(chunk);
            for (std::size_t at = 0; at + channels <= count / 4; at += channels)
                sound.samples.emplace_back(std::bit_cast<float>(word_at(chunk, at)),
                                           std::bit_cast<float>(word_at(chunk, at + (channels > 1 ? 1 : 0))));
        }
    }
    if (sound.samples.size() < limits::points) finish_decoder(*decoder);
    return sound;
}

/// Between the samples, by a windowed sinc.
Point sound_at(std::span<const Point> samples, double place) {
    constexpr int reach = 24;
    const double before = std::floor(place);
    const double sine = std::sin(pi * (place - before));
    Point sum;
    double weights = 0;
    for (int tap = 1 - reach; tap <= reach; ++tap) {
        const double away = place - before - tap;
        const double window = std::pow(1 - away * away / (reach * reach), 4);
        const double weight = std::abs(away) < 1e-9 ? 1 : window * (tap % 2 == 0 ? sine : -sine) / (pi * away);
        sum +=
            weight *
            samples[static_cast<std::size_t>(std::clamp(before + tap, 0.0, static_cast<double>(samples.size() - 1)))];
        weights += weight;
    }
    return sum / weights;
}

} // namespace

bool is_sound(const InputFile& file) {
    const std::string_view bytes = file.bytes();
    return bytes.starts_with("fLaC") || ((bytes.starts_with("RIFF") || bytes.starts_with("RF64")) &&
                                         bytes.size() > 12 && bytes.substr(8).starts_with("WAVE"));
}

Content read_sound(const InputFile& file, const ReadOptions& options, Job& job) {
    const auto [rate, samples] = decode_sound(file.bytes(), job);
    if (!std::ranges::all_of(samples, is_finite)) throw Error("a sample is not a finite number");
    if (samples.size() < 4 || std::ranges::count(samples, samples.front()) == std::ssize(samples))
        throw Error("the sound is silent");
    const auto count = static_cast<double>(samples.size());
    const auto found =
        options.period ? std::optional(*options.period * rate) : find_period(samples, static_cast<std::size_t>(rate));
    const double period = found.value_or(std::min(count, rate));
    if (period > count + 0.5 || period < 2)
        throw Error("--period must be from two samples to its {:.6g} s", count / rate);
    if (!found)
        job.warnings.add(fmt::format(
            "it does not repeat, so {:.3g} s of it are taken as one period; --period gives another", period / rate));
    else if (!options.period)
        job.warnings.add(
            fmt::format("its period is {:.6g} s, or {:.6g} Hz; --period gives another", period / rate, rate / period));

    const double start = period * std::floor(std::max(0.0, count / period - 1) / 2);
    const auto steps = static_cast<std::size_t>(std::clamp(8 * period, 16384.0, std::max(period, 0x1p20)));
    const auto table = std::make_shared<std::vector<Point>>();
    for (std::size_t step = 0; step <= steps; ++step)
        table->push_back(sound_at(samples, start + period * static_cast<double>(step) / static_cast<double>(steps)));
    const bool mono = std::ranges::all_of(samples, [](Point z) { return z.real() == z.imag(); });
    const auto at = [table, steps, mono](double t) {
        const double place = t * static_cast<double>(steps);
        const std::size_t before = std::min(static_cast<std::size_t>(place), steps - 1);
        const Point z = mix((*table)[before], (*table)[before + 1], place - static_cast<double>(before));
        return mono ? Point(t, z.imag()) : z;
    };
    return {.formula = Formula{at, 0, 1, mono}};
}

} // namespace epi
