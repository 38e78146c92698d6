#pragma once

#include <cstddef>

/// What the program refuses to exceed. docs/inputs.md states each of them.
namespace epi::limits {

constexpr std::size_t terms = std::size_t{1} << 24;
constexpr std::size_t curves = std::size_t{1} << 20;
constexpr std::size_t points = std::size_t{1} << 24;
constexpr std::size_t file_bytes = std::size_t{1} << 31;
constexpr std::size_t svg_bytes = std::size_t{256} << 20;
constexpr std::size_t svg_elements = 1'000'000;
constexpr std::size_t svg_visits = 4 * svg_elements; // counting clips, masks and markers each time they are used
constexpr std::size_t nesting = 256;
constexpr std::size_t hidden_line_edges = 30'000'000;     // of a painting, once flattened
constexpr std::size_t hidden_line_effort = 8'000'000'000; // tests of a point against an edge
constexpr std::size_t track_elements = 8'000'000;         // of GPX and KML, where a point may take several
constexpr std::size_t machine_moves = 8'000'000;
constexpr std::size_t spiral_turns = 10'000; // of theta-rho, in rows that each go round more than once
constexpr std::size_t space_terms = std::size_t{1} << 22;
constexpr std::size_t space_circles = std::size_t{1}
                                      << 17; // that are drawn, of each chain; one link stands for the rest
constexpr int sound_seconds = 60;            // that are read
constexpr std::size_t video_strokes = 256;   // of a frame; the smallest are dropped
constexpr int pdf_seconds = 60;
constexpr std::size_t pixels = 100'000'000;
constexpr double coordinate = 1e290; // leaves room to add up lengths without overflow
constexpr int picture_side = 8192;
constexpr double zoom = 1e12;

} // namespace epi::limits
