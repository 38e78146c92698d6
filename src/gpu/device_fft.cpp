#include "gpu/device_fft.hpp"
#include "base/cache.hpp"
#include "base/error.hpp"
#include "base/text.hpp"
#include "gpu/commands.hpp"
#include "gpu/vkfft_plan.hpp"
#include "series/fft_check.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <bit>

namespace epi {
namespace {

constexpr std::size_t largest_kept = std::size_t{1} << 18; // larger plans hold too much memory
/// Half a billion operations in double precision: a tenth of a second on a weak GPU, and so far from its watchdog.
constexpr std::size_t largest_batch = std::size_t{1} << 22;
constexpr std::size_t most_plans = 16;

} // namespace

struct DeviceFft::Plan {
    std::size_t length;
    std::size_t batches;
    BufferPtr buffer;
    vk::raii::CommandPool pool;
    vk::raii::Fence fence;
    std::unique_ptr<VkFftPlan> transform;
};

DeviceFft::DeviceFft(std::shared_ptr<Device> device, bool doubles)
    : device_(std::move(device)), doubles_(doubles), most_values_(longest()) {}
DeviceFft::~DeviceFft() = default;

std::size_t DeviceFft::longest() const {
    return std::min<std::size_t>(std::bit_floor(device_->properties().limits.maxStorageBufferRange / sizeof(Point)),
                                 largest_batch);
}

DeviceFft::Plan& DeviceFft::plan_for(std::size_t length, std::size_t batches) {
    for (const auto& plan : plans_)
        if (plan->length == length && plan->batches == batches) return *plan;
    if (plans_.size() == most_plans) plans_.erase(plans_.begin());

    Device& device = *device_;
    const std::size_t bytes = length * batches * (doubles_ ? 16 : 8);
    auto plan = std::make_unique<Plan>(
        Plan{length, batches, device.buffer(bytes, device.shares_memory() ? Memory::shared : Memory::device),
             device->createCommandPool(
                 {.flags = vk::CommandPoolCreateFlagBits::eResetCommandBuffer, .queueFamilyIndex = device.family()}),
             device->createFence({}), nullptr});
    const std::string name = fmt::format("vkfft-{}-{}-{}x{}-{}", VkFftPlan::library_version(), device.fingerprint(),
                                         length, batches, doubles_ ? "double" : "single");
    const auto cached = load_cached(name);
    device.with_queue([&](const vk::raii::Queue& queue) {
        const VkFftPlan::Setup setup{*device.physical(),
                                     *device.handle(),
                                     *queue,
                                     *plan->pool,
                                     *plan->fence,
                                     *plan->buffer->handle,
                                     bytes,
                                     length,
                                     batches,
                                     doubles_};
        try {
            plan->transform = std::make_unique<VkFftPlan>(setup, cached.value_or(""));
        } catch (const VkFftPlan::OutOfMemory&) {
            throw vk::OutOfDeviceMemoryError("VkFFT");
        }
    });
    if (!cached) {
        ++compiled_plans_;
        store_cached(name, plan->transform->compiled());
    }
    return *plans_.emplace_back(std::move(plan));
}

template <class Value>
void DeviceFft::run(Plan& plan, std::span<Point> values) {
    const std::size_t count = plan.length * plan.batches;
    const bool direct = plan.buffer->mapped != nullptr;
    const BufferPtr input = direct ? plan.buffer : device_->buffer(count * sizeof(Value), Memory::upload);
    const std::span<Value> mapped = input->view<Value>(count);
    std::fill(std::ranges::transform(values, mapped.begin(), [](Point z) { return Value(z); }).out, mapped.end(),
              Value());

    Commands commands(*device_);
    commands.begin();
    if (!direct) commands.copy(input, plan.buffer, mapped.size_bytes());
    commands.barrier();
    plan.transform->record(commands.handle());
    commands.barrier();
    const BufferPtr output = direct ? plan.buffer : commands.download(plan.buffer, mapped.size_bytes());
    commands.submit();
    commands.wait();

    const std::span<const Value> bins = output->view<Value>(values.size());
    for (std::size_t start = 0; start < values.size(); start += plan.length)
        if (!(transform_mismatch(values.subspan(start, plan.length), bins.subspan(start, plan.length)) <
              (doubles_ ? 1e-12 : 1e-4)))
            throw Error("VkFFT gave a wrong answer for {} points", plan.length);
    std::ranges::copy(bins, values.begin());
}

std::span<Point> DeviceFft::forward_on_device(std::span<Point> batch, std::size_t length) {
    while (!batch.empty() && length <= most_values_) {
        const std::size_t batches =
            std::min({std::bit_ceil(batch.size() / length), most_values_ / length, std::size_t{1} << 15});
        const auto part = batch.first(std::min(length * batches, batch.size()));
        try {
            Plan& plan = plan_for(length, batches);
            if (doubles_)
                run<Point>(plan, part);
            else
                run<std::complex<float>>(plan, part);
            batch = batch.subspan(part.size());
        } catch (const vk::OutOfDeviceMemoryError&) {
            plans_.clear();
            most_values_ = length * batches / 2;
            if (batches == 1)
                device_->options().warn(fmt::format("{} has no room to transform {} points, so the CPU does that",
                                                    device_->name(), grouped(length)));
        } catch (const std::runtime_error& failure) {
            plans_.clear();
            trusted_ = false;
            most_values_ = 0;
            device_->options().warn(fmt::format("{}: {}, so the CPU does the transforms; 'epicycles devices --check' "
                                                "tests the driver",
                                                device_->name(), failure.what()));
        }
    }
    return batch;
}

void DeviceFft::forward(std::span<Point> batch, std::size_t length) {
    const std::span<Point> rest = forward_on_device(batch, length);
    if (!rest.empty()) ReferenceFft().forward(rest, length);
    std::erase_if(plans_, [](const auto& kept) { return kept->length * kept->batches > largest_kept; });
}

} // namespace epi
