// The settings that choose how a bitmap becomes lines.
#pragma once

#include <cstddef>
#include <optional>

namespace epi {

/// The values of --trace.
enum class Tracing {
    automatic,  ///< Chooses as `shapes` does, but knows more photographs, and draws them as a `tour` if it may.
    outline,    ///< The outlines of everything that differs from the background.
    centreline, ///< The lines along the middle of everything that differs from the background.
    edges,      ///< The edges of brightness.
    classic,    ///< Chooses `outline` or `edges`.
    regions,    ///< The boundaries between flat colours, and the middle of the pen lines among them.
    lines,      ///< The middle of pen lines, and the outlines of solid shapes.
    paper,      ///< The same as `lines`, after a photograph of a sheet of paper has been cleaned up.
    photo,      ///< The main edges of colour in a photograph.
    tour,       ///< One closed line, whose density gives the picture's tones.
    shapes,     ///< Chooses `regions`, `lines`, `paper` or `photo`. With a threshold, it means `classic`.
};

/// The parts of a picture in which a tour is dense.
enum class DenseWhere { automatic, dark, bright };

/// A rectangle of the upright picture, in pixels from its top left corner.
struct Crop {
    int left = 0;
    int top = 0;
    int width = 0;
    int height = 0;

    bool operator==(const Crop&) const = default;
};

/// A plotter's pen, and the area on which it draws. All are in millimetres.
struct PlotterPen {
    double width = 0;
    double area_width = 0;
    double area_height = 0;

    bool operator==(const PlotterPen&) const = default;
};

/// What a tour depends on that is not a setting of its own. It follows from the rest of the scene, and from the output.
struct TourContext {
    bool is_allowed = false; ///< True if `automatic` may choose a tour.
    bool on_paper = false;   ///< True if the background is light.
    bool is_draft = false;   ///< True if a quick tour of few points is wanted.
    std::optional<PlotterPen> pen;

    bool operator==(const TourContext&) const = default;
};

/// The range of the number of a tour's points.
constexpr std::size_t least_tour_detail = 1000;
constexpr std::size_t most_tour_detail = 1'000'000;

/// The method and its parameters. A parameter that is not given is chosen to suit the picture.
struct TraceOptions {
    Tracing method = Tracing::automatic;
    std::optional<double> threshold; ///< How far ink must differ from the background, from 0 to 1.
    std::optional<double> speck;     ///< Shapes smaller than this many pixels are dropped.
    std::optional<Crop> crop;
    std::optional<std::size_t> detail; ///< The number of a tour's points.
    DenseWhere dense_where = DenseWhere::automatic;
    bool vignette = false; ///< True if a tour fades out towards an oval.
    TourContext context;

    bool operator==(const TraceOptions&) const = default;
};

} // namespace epi
