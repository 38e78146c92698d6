#include "export/tables/joints.hpp"

#include "base/overloaded.hpp"
#include "system/text_buffer.hpp"

namespace epi {

ExportResult write_joints_csv(const ExportRequest& request) {
    const Snapshot snapshot = request.snapshot();
    const TruncatedSeries kept = truncated_series(snapshot);
    const auto write_in_plane = [&](const std::shared_ptr<const Series>& series) {
        const auto joints = request.engine.joints(series, kept.count, snapshot.moment.time);
        write_text_file(request.path, [&](TextBuffer& out) {
            out.print(FMT_COMPILE("curve,frequency,x,y\n"));
            for (std::size_t chain = 0; chain < joints.size(); ++chain)
                for (std::size_t j = 0; j < joints[chain].size(); ++j)
                    out.print(FMT_COMPILE("{},{},{},{}\n"), chain, series->curves[chain].terms[j].frequency,
                              joints[chain][j].real(), joints[chain][j].imag());
        });
    };
    const auto write_in_space = [&](const SpaceSeries& series) {
        const auto joints = request.engine.joints(series.coordinates(), kept.count, snapshot.moment.time);
        write_text_file(request.path, [&](TextBuffer& out) {
            out.print(FMT_COMPILE("curve,frequency,x,y,z\n"));
            for (std::size_t chain = 0; chain < series.chain_count(); ++chain) {
                const auto axes = std::span(joints).subspan(axis_count * chain, axis_count);
                for (std::size_t j = 0; j < axes[0].size(); ++j)
                    out.print(FMT_COMPILE("{},{},{},{},{}\n"), chain, series.term(chain, j).frequency,
                              axes[0][j].real(), axes[1][j].real(), axes[2][j].real());
            }
        });
    };
    match(kept.series, write_in_plane, write_in_space);
    return {};
}

} // namespace epi
