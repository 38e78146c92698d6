#include "cli/device_options.hpp"

#include "cli/messages.hpp"
#include "cli/stored_tuning.hpp"

namespace epi {
namespace {

RenderOptions render_options_from(const Arguments& arguments) {
    RenderOptions options;
    const auto scan = codec::choice<ScanVariant>({"auto", "rows", "interleaved"});
    options.scan = arguments.value("scan", scan).value_or(ScanVariant::automatic);
    const auto doublings = arguments.value("workgroup", codec::word_index({"32", "64", "128", "256", "512", "1024"}));
    if (doublings) options.workgroup = 32U << *doublings;

    const auto placement = codec::choice<Placement>({"auto", "device", "cpu"});
    options.fft = arguments.value("fft", placement).value_or(Placement::automatic);
    // Flags that tune the shaders would have no effect if the chain were summed on the CPU.
    const bool tunes_shaders = arguments.count_given({"scan", "workgroup", "shader-dir"}) > 0;
    const Placement default_chain = tunes_shaders ? Placement::device : Placement::automatic;
    options.chain = arguments.value("chain", placement).value_or(default_chain);

    const auto splatting = codec::choice<Splatting>({"auto", "on", "off"});
    options.splatting = arguments.value("splat", splatting).value_or(Splatting::automatic);
    const auto work_view = codec::choice<WorkView>({"picture", "overdraw", "blocks", "bands", "pieces"});
    options.work_view = arguments.value("work-view", work_view).value_or(WorkView::picture);
    options.culling = !arguments.is_on("no-culling");
    options.shader_folder = arguments.text("shader-dir").value_or("");
    return options;
}

void print_validation_message(std::string_view message) {
    print_message(fmt::format("validation: {}", message));
}

} // namespace

std::vector<Option> with_device_options(std::vector<Option> options) {
    const auto add = [&](const char* name, const char* hint, const char* help) {
        options.push_back({.name = name, .hint = hint, .help = help, .group = "Device"});
    };
    add("device", "INDEX|NAME|reference",
        "See 'epicycles devices'; reference computes on the CPU, in double precision");
    add("precision", "auto|single|double", "The precision of the FFT; auto is double, and single needs the device");
    add("fft", "auto|device|cpu", "Where transforms run, the trail's too; auto gives the large ones to a GPU");
    add("chain", "auto|device|cpu", "Where chains, trails and 3D are computed; on a CPU device, auto uses native code");
    add("splat", "auto|on|off", "Draw small circles and links without triangles; auto does so where there are many");
    add("no-float64", "", "Act as if the device had no shaderFloat64");
    add("scan", "auto|rows|interleaved",
        "How shaders add up terms: each alone in a row, or neighbours together (auto)");
    add("workgroup", "SIZE", "The number of invocations in a workgroup: a power of two from 32 to 1024");
    add("no-culling", "", "Evaluate and draw every term");
    add("work-view", "picture|overdraw|blocks|bands|pieces", "Show the work that makes the picture");
    add("shader-dir", "FOLDER", "Compile the shaders from this folder, and again whenever one is saved");
    add("no-tuning", "", "Ignore the switches that 'epicycles bench --tune' has stored");
    add("validate", "", "Turn on the Vulkan validation layers");
    return options;
}

EngineOptions engine_options_from(const Arguments& arguments) {
    EngineOptions options;
    options.device.choice = arguments.text("device").value_or("");
    options.device.float64 = !arguments.is_on("no-float64");
    options.device.on_warning = print_message;
    if (arguments.is_on("validate")) options.device.on_validation = print_validation_message;
    const auto precision = codec::choice<Precision>({"auto", "single", "double"});
    options.precision = arguments.value("precision", precision).value_or(Precision::automatic);
    options.render = render_options_from(arguments);
    return with_switches(options, tuning_for(options, arguments));
}

} // namespace epi
