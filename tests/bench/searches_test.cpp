// Tests the searches of `bench --tune` and `bench --quick`, on imagined devices.

#include "bench/capacity.hpp"
#include "bench/tuner.hpp"
#include "support/testing.hpp"

#include <map>

namespace epi::test {
namespace {

/// A device with two workloads, on which each flag multiplies their times by fixed factors.
class ImaginedTrials final : public TuningTrials {
public:
    std::map<std::string, std::array<double, 2>> factors;
    std::string lucky_flag; ///< It seems twice as fast in its first trial.
    std::function<bool(const std::string&)> is_wrong = [](const std::string& /*flags*/) { return false; };

    bool differs(const SwitchValues& /*candidate*/, const SwitchValues& /*best*/) override { return true; }
    std::vector<double> ratios(const SwitchValues& candidate, const SwitchValues& best) override {
        const std::string flags = switch_flags(candidate);
        if (flags.ends_with("1024")) throw DeviceError("too large");
        if (!lucky_flag.empty() && flags.find(lucky_flag) != npos) {
            lucky_flag.clear();
            return {0.5, 0.5};
        }
        return {time_of(candidate, 0) / time_of(best, 0), time_of(candidate, 1) / time_of(best, 1)};
    }
    std::optional<std::string> failing_stage(const SwitchValues& switches) override {
        return is_wrong(switch_flags(switches)) ? std::optional<std::string>("cull") : std::nullopt;
    }

    std::string winner() {
        return switch_flags(search_switches(*this, [](const std::string& /*line*/) {}));
    }

private:
    [[nodiscard]] double time_of(const SwitchValues& switches, std::size_t workload) const {
        double time = 1;
        for (const auto& [flag, factor] : factors)
            if (switch_flags(switches).find(flag) != npos) time *= factor.at(workload);
        return time;
    }
};

TEST_CASE("Measuring: tuning keeps the fastest switches that pass the self-check") {
    ImaginedTrials trials;
    trials.factors = {{"--splat off", {0.8, 0.8}},   {"--workgroup 64", {0.9, 0.9}}, {"--workgroup 256", {0.7, 0.7}},
                      {"--scan rows", {0.97, 0.97}}, {"--chain cpu", {0.2, 1.5}},    {"--precision single", {0.1, 0.1}},
                      {"--no-culling", {0.1, 0.1}}};
    trials.lucky_flag = "--fft cpu";
    CHECK(trials.winner() == "--splat off --workgroup 256");

    trials.is_wrong = [](const std::string& flags) { return flags.ends_with("256"); };
    CHECK(trials.winner() == "--splat off --workgroup 64");

    trials.factors = {{"--scan rows", {2, 2}}};
    trials.is_wrong = [](const std::string& flags) { return flags.find("--scan rows") == npos; };
    CHECK(trials.winner() == "--scan rows");

    trials.is_wrong = [](const std::string& /*flags*/) { return true; };
    expect_in(failure_of([&] { trials.winner(); }), "no switches pass");
}

TEST_CASE("Measuring: the search for the largest N at 60 frames a second ends on both sides of it") {
    const auto search = [](double terms_per_second, std::size_t terms_of_curve) {
        return search_capacity(power_of_two(24), [&](std::size_t wanted) {
            const std::size_t terms = std::min(wanted, terms_of_curve);
            return CrowdedFrame{.terms = terms, .seconds = static_cast<double>(terms) / terms_per_second};
        });
    };
    const Capacity usual = search(6e6, SIZE_MAX);
    CHECK(usual.holds.value().terms == 92'682);
    CHECK(usual.fails.value().terms == 131'072);
    CHECK(search(1e12, SIZE_MAX).holds.value().terms == power_of_two(24));
    CHECK(search(6e6, 100).holds.value().terms == 100);
    CHECK(!search(6e6, 100).fails);
    CHECK(!search(1, SIZE_MAX).holds);
}

} // namespace

} // namespace epi::test
