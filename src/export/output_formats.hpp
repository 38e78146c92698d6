// The table of formats that are written. The command line, the library and the window all choose from it.
// To add a format, write a function that takes an ExportRequest, and give it a row in output_formats.cpp.
#pragma once

#include "export/export_request.hpp"
#include "export/frames/frame_format.hpp"

#include <array>
#include <optional>
#include <span>
#include <string>
#include <string_view>

namespace epi {

/// What a file is to hold. An extension alone does not say: ".svg" may be a picture or a plotter's lines.
enum class OutputKind { render, points, terms, joints, outline };
/// The command that writes each kind, in the order of the enumerators.
inline constexpr std::array output_kind_commands{"render", "points", "terms", "chain", "outline"};

/// What must be ready before a writer is called. A writer that needs a device gets a model too.
enum class Needs { scene, model, device };

struct Show;

struct OutputFormat {
    OutputKind kind = OutputKind::render;
    std::string_view name; ///< A short word that is unique within the kind. `terms --format` takes it.
    std::string_view title;
    std::string_view extensions; ///< Without dots, and separated by spaces. The first is the usual one.
    /// Optional. Replaces the test of the extension, for a format that is recognised by more of its name.
    bool (*matches)(const Path& path) = nullptr;
    bool is_default = false;     ///< True if it is used when no other format of its kind matches the name.
    bool draws_with_pen = false; ///< True for a plotter's or a sand table's file.
    Needs needs = Needs::model;
    std::optional<FrameFormat> frames; ///< Present if the format holds pictures.
    /// Writes the file whole, or throws and leaves whatever had its name.
    ExportResult (*write)(const ExportRequest& request) = nullptr;
    /// Optional. Does the same for all slides of a show, in a format that does not hold frames.
    void (*write_show)(const Show& show, const Path& path, Engine& engine, Job& job) = nullptr;
};

/// All formats. Those of one kind are together, in the order in which they are tried.
std::span<const OutputFormat> all_output_formats();

/// The format of this kind that the name asks for. Throws UsageError, with the extensions that would do, if there is
/// none.
const OutputFormat& output_format_for(OutputKind kind, const Path& path);
/// Throws UsageError if no format of this kind has the name.
const OutputFormat& output_format_named(OutputKind kind, std::string_view name);
/// The format of the frames in a file of this name. Throws UsageError if it can hold none.
const FrameFormat& frame_format_for(const Path& path);

/// True if the name ends in one of the format's extensions, in any case.
bool has_extension_of(const OutputFormat& format, const Path& path);
/// The usual extension of each format of a kind, as ".png, .svg or .mp4".
std::string listed_extensions(OutputKind kind);

} // namespace epi
