#include "cli/scene_options.hpp"
#include "analysis/timeline.hpp"
#include "formats/media/video.hpp"
#include "formats/readers.hpp"
#include "scene/settings.hpp"
#include "scene/sources.hpp"
#include "storage/scene_file.hpp"

#include <algorithm>
#include <bit>
#include <future>

namespace epi {
namespace {

void apply_flags(Scene& scene, const Arguments& arguments) {
    for (const Setting& setting : settings_of(scene))
        if (const auto value = arguments.text(setting.name)) setting.set(*value);
    if (arguments.text("joint") && !arguments.text("follow")) scene.camera.follow = true;
    if (arguments.text("tolerance") && !arguments.text("terms")) scene.terms = automatic_count;
    // A scene has widths of its own for each layer, which would hide the flag.
    for (std::size_t layer = 0; layer < layer_count && arguments.text("line-width"); ++layer)
        if (!arguments.text(std::string(layer_names.at(layer)) + "-width")) scene.look.widths.at(layer).reset();
}

std::size_t given(const Arguments& arguments, std::initializer_list<const char*> names) {
    return static_cast<std::size_t>(
        std::ranges::count_if(names, [&](const char* name) { return arguments.text(name).has_value(); }));
}

std::string source_help() {
    std::string endings;
    for (const Reader& reader : all_readers()) endings.append(" .").append(words(reader.extensions).front());
    return "A scene, or any of" + endings + "; - for standard input";
}

std::size_t source_count(const Arguments& arguments) {
    return given(arguments, {"SOURCE", "preset", "text", "formula"});
}

} // namespace

std::vector<Option> with_device_options(std::vector<Option> own) {
    for (Option option : std::vector<Option>{
             {"device", "INDEX|NAME|reference", "See 'epicycles devices'; reference computes on the CPU in double"},
             {"precision", "auto|single|double", "Of the FFT. auto is double; single needs the device"},
             {"fft", "auto|device|cpu", "Where transforms run. auto gives a GPU the large ones"},
             {"chain", "auto|device|cpu",
              "Where the chain is summed and culled. auto gives a CPU device's heavy frames to native code"},
             {"splat", "auto|on|off", "Draw small circles and links without triangles. auto does where there are many"},
             {"no-float64", "", "Act as if the device had no shaderFloat64"},
             {"scan", "auto|rows|interleaved", "The layout and scan: rows suits a CPU, interleaved a GPU"},
             {"workgroup", "SIZE", "Invocations in a workgroup: a power of two from 32 to 1024"},
             {"no-culling", "", "Evaluate and draw every term"},
             {"shader-dir", "FOLDER", "Compile the shaders from here, and again when they are saved"},
             {"validate", "", "Turn on the Vulkan validation layers"}}) {
        option.group = "Device";
        own.push_back(std::move(option));
    }
    return own;
}

std::vector<Option> with_scene_options(std::vector<Option> own) {
    own.insert(own.end(),
               {{"SOURCE", "FILE", source_help(), "Source"},
                {"preset", "NAME[:KEY=VALUE,...]", "A built-in curve; see 'epicycles presets'", "Source"},
                {"text", "STRING", "The outlines of some text", "Source"},
                {"formula", "\"X(t); Y(t)\"", "A parametric curve, with \"; Z(t)\" in space; or one F(t), as a wave",
                 "Source"},
                {"convolve", "OTHER", "Convolve with a file, preset:NAME, text:STRING or formula:X;Y", "Source"},
                {"morph", "OTHER", "Morph to a second curve", "Source"},
                {"add", "OTHER", "Add a second curve, with --weights", "Source"}});
    Scene scene;
    for (const Setting& setting : settings_of(scene))
        own.push_back({setting.name, setting.hint, setting.help, setting.group});
    return with_device_options(std::move(own));
}

Option encoder_option() {
    return {"encoder", "NAME", "ffmpeg's video encoder, such as h264_nvenc or libx265"};
}

bool names_source(const Arguments& arguments) {
    return source_count(arguments) > 0;
}

Scene scene_from(const Arguments& arguments) {
    if (source_count(arguments) > 1) throw UsageError("give only one of a file, --preset, --text and --formula");
    if (given(arguments, {"convolve", "morph", "add"}) > 1)
        throw UsageError("give only one of --convolve, --morph and --add");
    Scene scene;
    apply_flags(scene, arguments); // so that wrong usage is told before any file is read
    if (const auto path = arguments.text("SOURCE")) scene = open_scene(*path);
    for (const char* kind : {"preset", "text", "formula"})
        if (const auto name = arguments.text(kind)) scene.analysis.source = parse_source(kind + (":" + *name));
    for (std::size_t index = 1; index < combination_names.size(); ++index)
        if (const auto other = arguments.text(combination_names.at(index))) {
            scene.analysis.combination = static_cast<Combination>(index);
            scene.analysis.other = parse_source(*other);
        }
    apply_flags(scene, arguments);
    if (const auto& film = scene.analysis.source.film;
        film && same_file(film->path, arguments.text("output").value_or("")))
        throw Error("{}: this is the scene's video; choose another name for the output", film->path.string());
    return scene;
}

EngineOptions engine_options_from(const Arguments& arguments) {
    EngineOptions options;
    options.device.choice = arguments.text("device").value_or("");
    options.device.float64 = !arguments.is_on("no-float64");
    options.device.on_warning = tell;
    if (arguments.is_on("validate"))
        options.device.on_validation = [](std::string_view message) { tell(fmt::format("validation: {}", message)); };
    options.precision = arguments.value("precision", codec::choice<Precision>({"auto", "single", "double"}))
                            .value_or(Precision::automatic);
    options.render.scan = arguments.value("scan", codec::choice<ScanVariant>({"auto", "rows", "interleaved"}))
                              .value_or(ScanVariant::automatic);
    if (const auto power = arguments.value("workgroup", codec::word({"32", "64", "128", "256", "512", "1024"})))
        options.render.workgroup = 32U << *power;
    const auto placement = codec::choice<Placement>({"auto", "device", "cpu"});
    options.render.fft = arguments.value("fft", placement).value_or(Placement::automatic);
    options.render.chain = arguments.value("chain", placement).value_or(Placement::automatic);
    options.render.splatting =
        arguments.value("splat", codec::choice<Splatting>({"auto", "on", "off"})).value_or(Splatting::automatic);
    // These tune the shaders, so they ask for them.
    if (!arguments.text("chain") && given(arguments, {"scan", "workgroup", "shader-dir"}) > 0)
        options.render.chain = Placement::device;
    options.render.culling = !arguments.is_on("no-culling");
    options.render.shader_folder = arguments.text("shader-dir").value_or("");
    return options;
}

Path output_from(const Arguments& arguments) {
    Path output = arguments.text("output").value_or("-");
    for (const char* name : {"SOURCE", "convolve", "morph", "add", "font"})
        if (same_file(arguments.text(name).value_or(""), output))
            throw Error("{}: this is the input; choose another name for the output", output.string());
    return output;
}

Loaded::Loaded(const Arguments& arguments, Job& job, bool draws) : engine(engine_options_from(arguments)) {
    // A driver takes a while to load.
    auto opening = std::async(draws ? std::launch::async : std::launch::deferred, [this] { return engine.device(); });
    scene = scene_from(arguments);
    model = std::make_shared<const Model>(build_model(AnalysisSettings(scene), engine, job));
    if (draws) opening.get();
    scene.analysis.source.bytes = scene.analysis.other.bytes = nullptr; // large, and no longer needed
    tell_warnings(job);
}

Kept::Kept(const Loaded& loaded) {
    const Moment moment = Timeline(loaded.scene, *loaded.model).recorded(0);
    count = moment.terms;
    series = kept_series(*loaded.model, count, loaded.scene.smoothing, moment.blend);
}

} // namespace epi
