// The largest inputs and settings that the program accepts. docs/inputs.md states them for the user.
#pragma once

#include <cstddef>

namespace epi::limits {

/// The most terms in a series, over all of its curves.
constexpr std::size_t terms = std::size_t{1} << 24;
/// The most curves in a series.
constexpr std::size_t curves = std::size_t{1} << 20;
/// The most points in a drawing, rows in a table, or samples of a curve.
constexpr std::size_t points = std::size_t{1} << 24;
/// The largest magnitude of a coordinate. It leaves room to add up lengths without overflow.
constexpr double coordinate = 1e290;

/// The most terms in a 3D series.
constexpr std::size_t space_terms = std::size_t{1} << 22;
/// The most segments in view that the chains of a 3D frame are cut into. Chains that would need more are thinned.
constexpr std::size_t space_chain_segments = std::size_t{3} << 19;

/// The size of the largest file that is read into memory.
constexpr std::size_t file_bytes = std::size_t{1} << 31;
/// The size of the largest XML or DXF text, and of anything that is unpacked from gzip or ZIP.
constexpr std::size_t document_bytes = std::size_t{256} << 20;
/// The most elements in an SVG file.
constexpr std::size_t svg_elements = 1'000'000;
/// The most visits to SVG elements. A clip path, a mask or a marker counts each time that it is used.
constexpr std::size_t svg_visits = 4 * svg_elements;
/// The deepest nesting of elements, references or brackets.
constexpr std::size_t nesting = 256;
/// The most edges that hidden-line removal takes, after the curves have been flattened.
constexpr std::size_t hidden_line_edges = 30'000'000;
/// The most tests of a point against an edge that hidden-line removal makes.
constexpr std::size_t hidden_line_effort = 8'000'000'000;
/// The most elements in a GPX or KML file, where one point may take several.
constexpr std::size_t track_elements = 8'000'000;
/// The most moves in a file for a plotter or a similar machine.
constexpr std::size_t machine_moves = 8'000'000;
/// The most turns in a theta-rho file, summed over the rows that each go round more than once.
constexpr std::size_t spiral_turns = 10'000;
/// The length that is read from the start of a sound file.
constexpr int sound_seconds = 60;
/// The most strokes that are traced in one frame of a video. The smallest are dropped.
constexpr std::size_t video_strokes = 256;
/// The longest time for which pdftocairo may run.
constexpr int pdf_seconds = 60;
/// The most pixels in a picture that is read.
constexpr std::size_t pixels = 100'000'000;

/// The longest side of a rendered picture, in pixels.
constexpr int picture_side = 8192;
/// The camera's largest magnification.
constexpr double zoom = 1e12;
/// The latest time of a scene, in periods.
constexpr double time = 1e6;

} // namespace epi::limits
