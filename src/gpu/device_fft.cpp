#include "gpu/device_fft.hpp"
#include "base/cache.hpp"
#include "gpu/commands.hpp"
#include "gpu/vkfft_plan.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <bit>

namespace epi {
namespace {

constexpr std::size_t largest_kept = std::size_t{1} << 18; // larger plans hold too much memory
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

DeviceFft::DeviceFft(Device& device, bool doubles) : device_(device), doubles_(doubles) {}
DeviceFft::~DeviceFft() = default;

std::size_t DeviceFft::longest() const {
    return std::min<std::size_t>(std::bit_floor(device_.properties().limits.maxStorageBufferRange / sizeof(Point)),
                                 1U << 22U);
}

DeviceFft::Plan& DeviceFft::plan_for(std::size_t length, std::size_t batches) {
    for (const auto& plan : plans_)
        if (plan->length == length && plan->batches == batches) return *plan;
    if (plans_.size() == most_plans) plans_.erase(plans_.begin());

    const std::size_t bytes = length * batches * (doubles_ ? 16 : 8);
    auto plan = std::make_unique<Plan>(
        Plan{length, batches, device_.buffer(bytes, device_.shares_memory() ? Memory::shared : Memory::device),
             device_->createCommandPool(
                 {.flags = vk::CommandPoolCreateFlagBits::eResetCommandBuffer, .queueFamilyIndex = device_.family()}),
             device_->createFence({}), nullptr});
    const std::string name = fmt::format("vkfft-{}-{}-{}x{}-{}", VkFftPlan::library_version(), device_.fingerprint(),
                                         length, batches, doubles_ ? "double" : "single");
    const auto cached = load_cached(name);
    device_.with_queue([&](const vk::raii::Queue& queue) {
        const VkFftPlan::Setup setup{*device_.physical(),
                                     *device_.handle(),
                                     *queue,
                                     *plan->pool,
                                     *plan->fence,
                                     *plan->buffer->handle,
                                     bytes,
                                     length,
                                     batches,
                                     doubles_};
        plan->transform = std::make_unique<VkFftPlan>(setup, cached.value_or(""));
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
    const BufferPtr host = direct ? plan.buffer : device_.buffer(count * sizeof(Value), Memory::download);
    const std::span<Value> mapped = host->view<Value>(count);
    std::fill(std::ranges::transform(values, mapped.begin(), [](Point z) { return Value(z); }).out, mapped.end(),
              Value());

    Commands commands(device_);
    commands.begin();
    if (!direct) commands.copy(host, plan.buffer, mapped.size_bytes());
    commands.barrier();
    plan.transform->record(commands.handle());
    commands.barrier();
    if (!direct) commands.copy(plan.buffer, host, mapped.size_bytes());
    commands.barrier();
    commands.submit();
    commands.wait();
    std::ranges::copy(mapped.first(values.size()), values.begin());
}

void DeviceFft::forward(std::span<Point> batch, std::size_t length) {
    const std::size_t batches =
        std::min({std::bit_ceil(batch.size() / length), longest() / length, std::size_t{1} << 15});
    Plan& plan = plan_for(length, batches);
    for (std::size_t start = 0; start < batch.size(); start += length * batches) {
        const auto part = batch.subspan(start, std::min(length * batches, batch.size() - start));
        if (doubles_)
            run<Point>(plan, part);
        else
            run<std::complex<float>>(plan, part);
    }
    std::erase_if(plans_, [](const auto& kept) { return kept->length * kept->batches > largest_kept; });
}

} // namespace epi
