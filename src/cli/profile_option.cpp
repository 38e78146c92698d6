#include "cli/profile_option.hpp"

#include "base/text.hpp"
#include "cli/device_options.hpp"
#include "cli/messages.hpp"
#include "system/files.hpp"
#include "system/profiled_workers.hpp"

#include <array>

namespace epi {
namespace {

/// In "--profile drawing.svg" the name was meant as the source, so only an earlier timeline may be replaced.
void refuse_unsuitable_profile(const Path& path, const Arguments& arguments) {
    if (path == "-" || path.empty()) throw UsageError("--profile needs the name of a file, such as profile.json");
    const Path output = arguments.text("output").value_or("");
    const auto folder_of = [](const Path& file) { return file.parent_path() / "."; };
    if (output.filename() == path.filename() && same_file(folder_of(output), folder_of(path)))
        throw UsageError("--profile and --output name the same file");
    const FileInfo info = file_info(path);
    if (info.exists() && !info.is_file()) throw FileError("{}: --profile needs an ordinary file", path.string());
    if (info.exists()) {
        std::array<char, 64> bytes{};
        const std::string_view start(bytes.data(), read_some(path, bytes));
        if (!start.empty() && start.find("\"traceEvents\"") == npos)
            throw FileError("{}: this file is not a profile, so --profile does not replace it", path.string());
    }
    const PendingFile trial(path);
}

void write_profile(const Profiler& profiler, const Path& path) {
    write_file(path, [&](const Writer& write) { profiler.write_json(write); });
    const std::size_t dropped = profiler.dropped();
    const std::string gap = dropped > 0 ? fmt::format(", without {} events of its middle", grouped(dropped)) : "";
    print_message(fmt::format("wrote the timeline to {}{}; ui.perfetto.dev opens it", path.string(), gap));
}

} // namespace

Option profile_option() {
    return {.name = "profile", .hint = "FILE", .help = "Write a timeline of the host and the device, for Perfetto"};
}

void run_profiled(const Arguments& arguments, const std::function<void(const EngineOptions&)>& work) {
    EngineOptions options = engine_options_from(arguments);
    const std::optional<std::string> name = arguments.text("profile");
    if (!name) {
        work(options);
        return;
    }
    const Path path = *name;
    refuse_unsuitable_profile(path, arguments);
    const auto profiler = std::make_shared<Profiler>();
    options.device.profiler = profiler;
    try {
        const ProfiledWorkers workers(*profiler);
        work(options);
    } catch (const UsageError&) {
        throw;
    } catch (const std::exception&) {
        // The timeline of a run that failed or was interrupted may be the one that is wanted most.
        write_profile(*profiler, path);
        throw;
    }
    write_profile(*profiler, path);
}

} // namespace epi
