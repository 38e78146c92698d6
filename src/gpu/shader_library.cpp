#include "gpu/shader_library.hpp"
#include "base/error.hpp"
#include "base/text.hpp"

#include <shaderc/shaderc.hpp>

#include <list>
#include <memory>

namespace epi {
namespace {

/// Resolves a shader's #include lines, from one folder.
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
            // If the name is empty, shaderc takes the text as an error message.
            file.text = error.what();
        }
        file.result = {.source_name = file.name.data(),
                       .source_name_length = file.name.size(),
                       .content = file.text.data(),
                       .content_length = file.text.size(),
                       .user_data = nullptr};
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
    std::list<Included> files_; ///< A list, because shaderc keeps pointers to the elements.
};

/// Returns the shader's SPIR-V, or throws an Error with the first line of the compiler's message.
std::vector<std::uint32_t> compile_shader(const shaderc::Compiler& compiler, const Path& file) {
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
    if (!folder_.empty() && !file_info(folder_).is_folder())
        throw Error("{}: not a folder of shaders", folder_.string());
    refresh();
}

bool ShaderLibrary::refresh() {
    if (folder_.empty()) return false;
    std::map<Path, FileInfo> current_files;
    for (const FolderEntry& entry : entries_of(folder_)) {
        const Path file = folder_ / entry.name;
        current_files[file] = file_info(file);
    }
    if (current_files == files_) return false;
    files_ = std::move(current_files);

    // Any shader may include the file that changed, so all are compiled. The copy keeps the old code safe from errors.
    const shaderc::Compiler compiler;
    auto new_code = code_;
    for (auto& [name, code] : new_code)
        if (files_.contains(folder_ / name)) code = compile_shader(compiler, folder_ / name);
    code_ = std::move(new_code);
    return true;
}

} // namespace epi
