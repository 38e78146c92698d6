#include "bench/host_cost.hpp"

#include "gpu/traffic_meter.hpp"

namespace epi {

Report HostCost::columns(std::size_t count) const {
    const auto mean = [count](auto total) { return static_cast<double>(total) / static_cast<double>(count); };
    return {{"host", mean(milliseconds(seconds))},
            {"submissions", mean(traffic.submissions)},
            {"waits", mean(traffic.waits)},
            {"bytes_sent", mean(traffic.bytes_sent)},
            {"bytes_read", mean(traffic.bytes_read)}};
}

HostWatch::HostWatch(const BenchOptions& options)
    : meter_(options.engine.device.meter), traffic_before_(meter_->total()),
      waiting_before_(meter_->waiting_seconds()) {}

HostCost HostWatch::cost() const {
    return {.seconds = clock_.seconds() - (meter_->waiting_seconds() - waiting_before_),
            .traffic = meter_->total() - traffic_before_};
}

Report with_columns(Report row, const Report& columns) {
    row.update(columns);
    return row;
}

} // namespace epi
