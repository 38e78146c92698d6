// The writers of files for pen plotters, laser cutters and sand tables. Lengths are in millimetres, and the scene's
// Plot settings decide the size and the accuracy. A curve in space is drawn as seen from above.
#pragma once

#include "export/export_request.hpp"
#include "export/machines/plotting.hpp"
#include "system/text_buffer.hpp"

namespace epi {

/// Prints lines in the format of one machine.
using LinePrinter = void (*)(const Polylines& lines, const Plot& plot, TextBuffer& out);

/// Fits the request's series to the paper, and writes its lines with `print`.
ExportResult write_on_paper(const ExportRequest& request, LinePrinter print);

ExportResult write_gcode(const ExportRequest& request);
/// Lays the paper with its long side along x, as a plotter does, and keeps within the plotter's reach.
ExportResult write_hpgl(const ExportRequest& request);
/// Writes release 12, which every program reads.
ExportResult write_dxf(const ExportRequest& request);
/// Writes plain black polylines on a page of the paper's size.
ExportResult write_plotter_svg(const ExportRequest& request);
/// Writes one unbroken path for a sand table.
ExportResult write_theta_rho(const ExportRequest& request);

} // namespace epi
