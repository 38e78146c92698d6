#include "gpu/shader_library.hpp"
#include "base/error.hpp"
#include "base/text.hpp"

#include <shaderc/shaderc.hpp>

#include <list>
#include <memory>

namespace epi {
namespace {

class Includer final : public shaderc::CompileOptions::IncluderInterface {
public:
    explicit Includer(Path folder) : folder_(std::move(folder)) {}

    shaderc_include_result* GetInclude(const char* name, shaderc_include_type /*type*/, const char* /*from*/,
                                       std::size_t /*depth*/) override {
        Included& file = files_.emplace_back();
        try {
            file.text = read_file(folder_ / name);
            file.name = name;
        } catch (const Error& error) {
            file.text = error.what(); // without a name, shaderc takes the text as the error
        }
        file.result = {file.name.data(), file.name.size(), file.text.data(), file.text.size(), nullptr};
        return &file.result;
    }
    void ReleaseInclude(shaderc_include_result* /*result*/) override {}

private:
    struct Included {
        std::string name;
        std::string text;
        shaderc_include_result result{};
    };
    Path folder_;
    std::list<Included> files_;
};

std::vector<std::uint32_t> compile(const shaderc::Compiler& compiler, const Path& file) {
    shaderc::CompileOptions options;
    options.SetTargetEnvironment(shaderc_target_env_vulkan, shaderc_env_version_vulkan_1_1);
    options.SetOptimizationLevel(shaderc_optimization_level_performance);
    options.SetIncluder(std::make_unique<Includer>(file.parent_path()));
    shaderc_shader_kind kind = shaderc_compute_shader;
    if (file.extension() == ".vert") kind = shaderc_vertex_shader;
    if (file.extension() == ".frag") kind = shaderc_fragment_shader;
    const auto result = compiler.CompileGlslToSpv(read_file(file), kind, file.string().c_str(), options);
    if (result.GetCompilationStatus() != shaderc_compilation_status_success)
        throw Error("{}", split(result.GetErrorMessage(), '\n').front());
    return {result.begin(), result.end()};
}

} // namespace

ShaderLibrary::ShaderLibrary(Path folder)
    : folder_(std::move(folder)), code_{
#include "embedded_shaders.inc"
                                  } {
    if (!folder_.empty() && !facts_of(folder_).is_folder())
        throw Error("{}: not a folder of shaders", folder_.string());
    refresh();
}

bool ShaderLibrary::refresh() {
    if (folder_.empty()) return false;
    decltype(seen_) now;
    for (const FolderEntry& entry : entries_of(folder_)) now[folder_ / entry.name] = facts_of(folder_ / entry.name);
    if (now == seen_) return false;
    seen_ = std::move(now);

    const shaderc::Compiler compiler;
    auto fresh = code_;
    for (auto& [name, code] : fresh)
        if (seen_.contains(folder_ / name)) code = compile(compiler, folder_ / name);
    code_ = std::move(fresh);
    return true;
}

} // namespace epi
