#include "gpu/device.hpp"
#include "base/error.hpp"
#include "gpu/traffic_meter.hpp"
#include "system/cache.hpp"

#include <fmt/ranges.h>

#include <algorithm>
#include <array>
#include <optional>
#include <vector>

namespace epi {
namespace {

/// Finds a queue besides the first one of `main_family`. One that can draw is preferred, because exports can use it.
std::optional<Queue::Place> find_second_queue(const vk::raii::PhysicalDevice& physical, std::uint32_t main_family) {
    const auto families = physical.getQueueFamilyProperties();
    if (families.at(main_family).queueCount > 1) return Queue::Place{.family = main_family, .index = 1};
    std::optional<Queue::Place> found;
    for (std::uint32_t family = 0; family < families.size(); ++family) {
        const vk::QueueFlags abilities = families[family].queueFlags;
        if (family == main_family || !(abilities & vk::QueueFlagBits::eCompute)) continue;
        const bool draws = static_cast<bool>(abilities & vk::QueueFlagBits::eGraphics);
        if (!found || (draws && !found->draws)) found = Queue::Place{.family = family, .draws = draws};
    }
    return found;
}

/// Returns one request for each family. The second queue has a lower priority, so that frames go first.
std::vector<vk::DeviceQueueCreateInfo> queue_requests(Queue::Place main, std::optional<Queue::Place> second) {
    static constexpr std::array priorities{1.0F, 0.5F};
    std::vector<vk::DeviceQueueCreateInfo> requests{
        {.queueFamilyIndex = main.family, .queueCount = 1, .pQueuePriorities = priorities.data()}};
    if (!second) return requests;
    if (second->family == main.family)
        requests.front().queueCount = 2;
    else
        requests.push_back({.queueFamilyIndex = second->family, .queueCount = 1, .pQueuePriorities = &priorities[1]});
    return requests;
}

vk::PhysicalDeviceType device_type_of(GpuKind kind) {
    return kind == GpuKind::discrete ? vk::PhysicalDeviceType::eDiscreteGpu : vk::PhysicalDeviceType::eIntegratedGpu;
}

/// Returns true if the host can read the clock that the device's timestamps count.
bool has_readable_clock(const vk::raii::PhysicalDevice& physical, const std::vector<vk::ExtensionProperties>& all) {
    return has_extension(all, VK_EXT_CALIBRATED_TIMESTAMPS_EXTENSION_NAME) &&
           std::ranges::count(physical.getCalibrateableTimeDomainsEXT(), vk::TimeDomainEXT::eDevice) > 0;
}

} // namespace

Device::Device(const DeviceOptions& options, const Presentation& presentation) : instance_(options, presentation) {
    const std::vector<std::size_t> candidates = instance_.candidates();
    for (const std::size_t index : candidates) {
        try {
            open(index);
            if (options.meter) options.meter->add(*this);
            return;
        } catch (const vk::SystemError& failure) {
            if (index == candidates.back()) throw;
            options.warn(fmt::format("{} cannot be opened ({}), so the next device is tried", name(), failure.what()));
        }
    }
}

void Device::open(std::size_t index) {
    const ProfileSpan span(options().profiler, "open the device");
    // An attempt that failed may have left objects of its device behind.
    pipeline_cache_ = nullptr;
    second_queue_.reset();
    main_queue_.reset();

    index_ = index;
    physical_ = std::move(instance_.devices().at(index));
    properties_ = physical_.getProperties();
    if (const auto kind = options().poses_as) properties_.deviceType = device_type_of(*kind);
    const vk::PhysicalDeviceFeatures available_features = physical_.getFeatures();
    float64_ = options().float64 && available_features.shaderFloat64 != 0;
    large_points_ = available_features.largePoints != 0;

    const auto available_extensions = physical_.enumerateDeviceExtensionProperties();
    const bool has_budget = has_extension(available_extensions, VK_EXT_MEMORY_BUDGET_EXTENSION_NAME);
    // Vulkan requires this extension to be enabled on every device that has it, such as MoltenVK's.
    constexpr const char* portability_subset = "VK_KHR_portability_subset";
    std::vector<const char*> extensions;
    if (instance_.presents()) extensions.push_back(VK_KHR_SWAPCHAIN_EXTENSION_NAME);
    if (has_extension(available_extensions, portability_subset)) extensions.push_back(portability_subset);
    if (has_budget) extensions.push_back(VK_EXT_MEMORY_BUDGET_EXTENSION_NAME);
    const bool calibrated = options().profiler && has_readable_clock(physical_, available_extensions);
    if (calibrated) extensions.push_back(VK_EXT_CALIBRATED_TIMESTAMPS_EXTENSION_NAME);
    constexpr const char* statistics_extension = VK_KHR_PIPELINE_EXECUTABLE_PROPERTIES_EXTENSION_NAME;
    gives_statistics_ = options().on_pipeline && has_extension(available_extensions, statistics_extension);
    if (gives_statistics_) extensions.push_back(statistics_extension);

    const Queue::Place main{.family = instance_.find_queue_family(physical_).value_or(0)};
    const auto second = instance_.presents() ? find_second_queue(physical_, main.family) : std::nullopt;
    const std::vector<vk::DeviceQueueCreateInfo> queues = queue_requests(main, second);
    vk::PhysicalDevicePipelineExecutablePropertiesFeaturesKHR statistics{.pipelineExecutableInfo = VK_TRUE};
    // Every Vulkan 1.2 device has this feature.
    const vk::PhysicalDeviceTimelineSemaphoreFeatures timelines{.pNext = gives_statistics_ ? &statistics : nullptr,
                                                                .timelineSemaphore = VK_TRUE};
    const vk::PhysicalDeviceFeatures features{.largePoints = large_points_ ? VK_TRUE : VK_FALSE,
                                              .shaderFloat64 = float64_ ? VK_TRUE : VK_FALSE};
    device_ = physical_.createDevice({.pNext = &timelines,
                                      .queueCreateInfoCount = static_cast<std::uint32_t>(queues.size()),
                                      .pQueueCreateInfos = queues.data(),
                                      .enabledExtensionCount = static_cast<std::uint32_t>(extensions.size()),
                                      .ppEnabledExtensionNames = extensions.data(),
                                      .pEnabledFeatures = &features});
    set_debug_name(device_, *device_, instance_.presents() ? "window's device" : "offscreen device");
    main_queue_ = std::make_unique<Queue>(device_, main, "main queue");
    if (second) second_queue_ = std::make_unique<Queue>(device_, *second, "second queue");

    const std::string cached = load_cached(pipeline_cache_name()).value_or("");
    loaded_cache_bytes_ = cached.size();
    pipeline_cache_ = device_.createPipelineCache({.initialDataSize = cached.size(), .pInitialData = cached.data()});
    set_debug_name(device_, *pipeline_cache_, "pipeline cache");

    Allocator::Setup memory{.device_type = properties_.deviceType, .has_budget = has_budget};
    for (const vk::DeviceQueueCreateInfo& request : queues) memory.families.push_back(request.queueFamilyIndex);
    allocator_ = std::make_unique<Allocator>(physical_, device_, std::move(memory));
    shares_memory_ = allocator_->is_unified() && !options().always_stage;
    open_tracks(calibrated);
}

void Device::open_tracks(bool calibrated) {
    if (!options().profiler) return;
    const auto track_for = [&](const Queue& queue, const char* role) {
        return std::make_unique<QueueTrack>(options().profiler, fmt::format("{} of {}", role, name()), tick_rate(queue),
                                            calibrated ? &device_ : nullptr);
    };
    main_track_ = track_for(*main_queue_, "main queue");
    if (second_queue_) second_track_ = track_for(*second_queue_, "second queue");
}

TickRate Device::tick_rate(const Queue& queue) const {
    return {.valid_bits = physical_.getQueueFamilyProperties().at(queue.family()).timestampValidBits,
            .nanoseconds_per_tick = properties_.limits.timestampPeriod};
}

Device::~Device() {
    if (options().meter) options().meter->remove(*this);
    main_queue_->wait_idle();
    if (second_queue_) second_queue_->wait_idle();
    if (lost_) return;
    // The C functions are used here because they do not throw.
    std::size_t size = 0;
    if (vkGetPipelineCacheData(*device_, *pipeline_cache_, &size, nullptr) != VK_SUCCESS) return;
    // An unchanged size is taken to mean that no pipeline was added.
    if (size == loaded_cache_bytes_) return;
    std::string data(size, '\0');
    if (vkGetPipelineCacheData(*device_, *pipeline_cache_, &size, data.data()) != VK_SUCCESS) return;
    store_cached(pipeline_cache_name(), data);
}

std::string Device::pipeline_cache_name() const {
    return "pipelines-" + fingerprint();
}

std::string Device::fingerprint() const {
    return fmt::format("{:x}-{:x}-{:x}-{:02x}", properties_.vendorID, properties_.deviceID, properties_.driverVersion,
                       fmt::join(properties_.pipelineCacheUUID, ""));
}

Traffic Device::traffic() const {
    return {.submissions = main_queue_->submitted() + (second_queue_ ? second_queue_->submitted() : 0),
            .waits = waits_,
            .allocations = allocator_->allocations(),
            .bytes_sent = bytes_sent_,
            .bytes_read = bytes_read_};
}

Queue& Device::queue_for(QueueUse use) const {
    const bool belongs_to_frames = use == QueueUse::general && std::this_thread::get_id() == opening_thread_;
    return has_second_queue(use) && !belongs_to_frames ? *second_queue_ : *main_queue_;
}

std::uint64_t Device::submit(Queue& queue, const Queue::Submission& submission) {
    const Queue* const other = &queue == main_queue_.get() ? second_queue_.get() : main_queue_.get();
    const ProfileSpan span(options().profiler, "submit");
    return detect_loss([&] { return queue.submit(submission, other); });
}

void Device::wait_for(Queue& queue, std::uint64_t number) {
    const ProfileSpan span(options().profiler, "wait for the device");
    ++waits_;
    vk::Result result{};
    const auto wait_for_queue = [&] { result = queue.wait_for(number); };
    if (options().meter)
        options().meter->time_wait(wait_for_queue);
    else
        wait_for_queue();
    if (result == vk::Result::eErrorDeviceLost) {
        lost_ = true;
        throw vk::DeviceLostError("vkWaitSemaphores");
    }
    if (result != vk::Result::eSuccess) throw DeviceError("the device did not answer");
}

void Device::wait() noexcept {
    main_queue_->wait_for(main_queue_->submitted());
    if (second_queue_) second_queue_->wait_for(second_queue_->submitted());
}

double Device::submission_seconds() const {
    if (options().submission_seconds > 0) return options().submission_seconds;
    // A CPU device has no watchdog.
    constexpr double unlimited = 1e9;
    if (is_cpu()) return unlimited;
    // The costs are upper estimates, and even a weak discrete GPU is several times faster than the one they describe.
    constexpr double discrete_limit = 1;
    constexpr double integrated_limit = 0.25;
    return properties_.deviceType == vk::PhysicalDeviceType::eDiscreteGpu ? discrete_limit : integrated_limit;
}

} // namespace epi
