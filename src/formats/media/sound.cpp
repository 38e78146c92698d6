// ffmpeg converts the sound to Sun's AU format, whose header is only six numbers. One period is then resampled into a
// dense table with a windowed sinc, which rebuilds the smooth wave between the samples. The formula that is returned
// interpolates linearly in that table.
#include "formats/media/sound.hpp"
#include "base/limits.hpp"
#include "base/text.hpp"
#include "formats/media/decoder.hpp"
#include "formats/media/period.hpp"
#include "formats/media/streams.hpp"
#include "system/temporary_folder.hpp"

#include <algorithm>
#include <array>
#include <bit>

namespace epi {
namespace {

struct Sound {
    double rate = 0;            ///< The number of samples in a second.
    std::vector<Point> samples; ///< The first two channels as x and y. A single channel is stored in both.
};

/// Returns the big-endian 32-bit word with the given index. A Sun AU file of floats consists only of such words.
std::uint32_t au_word(std::span<const std::uint8_t> data, std::size_t index) {
    std::uint32_t word = 0;
    for (const std::uint8_t byte : data.subspan(4 * index, 4)) word = word << 8U | byte;
    return word;
}

/// Reads a Sun AU stream of floats, until it ends or reaches the limit on points. Without a header it has no samples.
Sound read_au_stream(Process& decoder, Job& job) {
    constexpr std::size_t word_size = 4;
    constexpr std::size_t data_offset_word = 1;
    constexpr std::size_t rate_word = 4;
    constexpr std::size_t channels_word = 5;
    constexpr std::size_t samples_per_chunk = 4096;

    std::array<std::uint8_t, 6 * word_size> header{};
    if (decoder.read(header) != header.size()) return {};
    const std::size_t channels = au_word(header, channels_word);
    if (channels == 0) return {};
    if (channels > 2) job.warnings.add(fmt::format("of its {} channels, the first two are x and y", channels));
    std::vector<std::uint8_t> annotation(au_word(header, data_offset_word) - header.size());
    decoder.read(annotation);

    Sound sound;
    sound.rate = au_word(header, rate_word);
    const std::size_t y_channel = channels > 1 ? 1 : 0;
    std::vector<std::uint8_t> chunk(word_size * channels * samples_per_chunk);
    while (sound.samples.size() < limits::points) {
        const std::size_t bytes_read = decoder.read(chunk);
        for (std::size_t word = 0; word + channels <= bytes_read / word_size; word += channels)
            sound.samples.emplace_back(std::bit_cast<float>(au_word(chunk, word)),
                                       std::bit_cast<float>(au_word(chunk, word + y_channel)));
        job.cancellation.check();
        if (bytes_read < chunk.size()) break;
    }
    return sound;
}

Sound decode_sound(const InputFile& input, Job& job) {
    // ffmpeg tells formats that have no signature by their extension.
    const auto is_plain = [](char c) { return is_letter(c) || is_digit(c); };
    const std::string_view extension = std::ranges::all_of(input.extension(), is_plain) ? input.extension() : "";
    const TemporaryFolder folder;
    const Path file = folder.path() / (extension.empty() ? "sound" : fmt::format("sound.{}", extension));
    write_file(file, input.bytes());
    const MediaStreams streams = probe_streams(file);
    // A video on disk never comes here, because it is opened as a VideoSource.
    if (!streams.is_only_sound())
        throw Error("a video must be a file of its own, and not piped, packed or inside a scene");
    const std::string output_options = fmt::format(
        "-map 0:a:0 -map_metadata -1 -max_error_rate 1 -t {} -c:a pcm_f32be -f au -", limits::sound_seconds);
    const auto decoder = start_decoder("", file, output_options);
    Sound sound = read_au_stream(*decoder, job);
    // At the limit ffmpeg may still be writing, so it is not waited for. Its destructor stops it.
    if (sound.samples.size() >= limits::points) return sound;
    const std::optional<std::string> flaw = finish_decoder(*decoder, streams.sound_codec.value());
    if (flaw && sound.samples.empty()) throw Error("it is damaged or cut off; ffmpeg says: {}", *flaw);
    if (flaw) job.warnings.add(fmt::format("the sound has a flaw; ffmpeg says: {}", *flaw));
    return sound;
}

/// Returns the signal at a fractional index, by windowed sinc interpolation. The first and last samples are repeated
/// beyond the ends.
Point interpolate_sound(std::span<const Point> samples, double position) {
    constexpr int radius = 24;
    constexpr double min_distance = 1e-9; // Nearer than this, the sinc is taken as 1.
    const auto last_index = static_cast<double>(samples.size() - 1);
    const double whole = std::floor(position);
    // The sinc's numerator differs only in sign from one tap to the next.
    const double sine = std::sin(pi * (position - whole));
    Point sum;
    double total_weight = 0;
    for (int tap = 1 - radius; tap <= radius; ++tap) {
        const double distance = position - whole - tap;
        const double window = std::pow(1 - distance * distance / (radius * radius), 4);
        const double numerator = tap % 2 == 0 ? sine : -sine;
        const double weight = std::abs(distance) < min_distance ? 1 : window * numerator / (pi * distance);
        const auto index = static_cast<std::size_t>(std::clamp(whole + tap, 0.0, last_index));
        sum += weight * samples[index];
        total_weight += weight;
    }
    return sum / total_weight;
}

/// Returns the period to draw, in samples. Unless the user gave it, a warning says how it was chosen.
double choose_period(const Sound& sound, std::optional<double> given_seconds, Warnings& warnings) {
    const double rate = sound.rate;
    const auto count = static_cast<double>(sound.samples.size());
    const auto one_second = static_cast<std::size_t>(rate);
    const auto found = given_seconds ? std::optional(*given_seconds * rate) : find_period(sound.samples, one_second);
    const double period = found.value_or(std::min(count, rate));
    if (period > count + 0.5 || period < 2)
        throw Error("--period must be from two samples to its {:.6g} s", count / rate);
    if (!found)
        warnings.add(fmt::format(
            "it does not repeat, so {:.3g} s of it are taken as one period; --period gives another", period / rate));
    else if (!given_seconds)
        warnings.add(
            fmt::format("its period is {:.6g} s, or {:.6g} Hz; --period gives another", period / rate, rate / period));
    return period;
}

/// Resamples the middle period of a sound in even steps, and includes both of its ends.
std::vector<Point> resample_period(std::span<const Point> samples, double period) {
    constexpr double oversampling = 8;
    constexpr double min_steps = 16384;
    constexpr double max_oversampled_steps = 0x1p20; // A longer period still gets a step for each sample.
    const double period_count = static_cast<double>(samples.size()) / period;
    const double start = period * std::floor(std::max(0.0, period_count - 1) / 2);
    const double max_steps = std::max(period, max_oversampled_steps);
    const auto steps = static_cast<std::size_t>(std::clamp(oversampling * period, min_steps, max_steps));
    std::vector<Point> table;
    for (std::size_t step = 0; step <= steps; ++step) {
        const double position = start + period * static_cast<double>(step) / static_cast<double>(steps);
        table.push_back(interpolate_sound(samples, position));
    }
    return table;
}

} // namespace

Content read_sound(const InputFile& file, const ReadOptions& options, Job& job) {
    constexpr std::size_t min_samples = 4;
    const Sound sound = decode_sound(file, job);
    const std::vector<Point>& samples = sound.samples;
    if (!std::ranges::all_of(samples, is_finite)) throw Error("a sample is not a finite number");
    if (samples.size() < min_samples || std::ranges::count(samples, samples.front()) == std::ssize(samples))
        throw Error("the sound is silent");

    const double period = choose_period(sound, options.period, job.warnings);
    const auto table = std::make_shared<const std::vector<Point>>(resample_period(samples, period));
    const std::size_t steps = table->size() - 1;
    const bool mono = std::ranges::all_of(samples, [](Point sample) { return sample.real() == sample.imag(); });
    const auto at = [table, steps, mono](double t) {
        const double position = t * static_cast<double>(steps);
        const std::size_t index = std::min(static_cast<std::size_t>(position), steps - 1);
        const Point value = mix((*table)[index], (*table)[index + 1], position - static_cast<double>(index));
        return mono ? Point(t, value.imag()) : value;
    };
    return Formula{.at = at, .begin = 0, .end = 1, .is_function_of_time = mono};
}

} // namespace epi
