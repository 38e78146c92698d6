#include "gpu/commands.hpp"
#include "base/error.hpp"

namespace epi {
namespace {

constexpr std::uint32_t most_marks = 64;
constexpr std::uint32_t most_sets = 128;

} // namespace

Commands::Commands(Device& device)
    : device_(device), pool_(device->createCommandPool({.queueFamilyIndex = device.family()})),
      buffer_(std::move(device->allocateCommandBuffers({.commandPool = *pool_, .commandBufferCount = 1}).front())),
      fence_(device->createFence({})),
      timestamps_(device->createQueryPool({.queryType = vk::QueryType::eTimestamp, .queryCount = most_marks})),
      timestamp_bits_(device.physical().getQueueFamilyProperties().at(device.family()).timestampValidBits) {
    const vk::DescriptorPoolSize size{vk::DescriptorType::eStorageBuffer, 4 * most_sets};
    descriptors_ = device->createDescriptorPool({.maxSets = most_sets, .poolSizeCount = 1, .pPoolSizes = &size});
}

Commands::~Commands() {
    if (pending_) device_.wait();
}

void Commands::begin() {
    wait();
    pool_.reset();
    descriptors_.reset();
    kept_.clear();
    marks_.clear();
    buffer_.begin({.flags = vk::CommandBufferUsageFlagBits::eOneTimeSubmit});
    if (timing_) buffer_.resetQueryPool(*timestamps_, 0, most_marks);
    mark("start");
}

void Commands::submit(vk::Semaphore before, vk::Semaphore after) {
    buffer_.end();
    const vk::PipelineStageFlags stage = vk::PipelineStageFlagBits::eColorAttachmentOutput;
    const vk::SubmitInfo info{.waitSemaphoreCount = before ? 1U : 0U,
                              .pWaitSemaphores = &before,
                              .pWaitDstStageMask = &stage,
                              .commandBufferCount = 1,
                              .pCommandBuffers = &*buffer_,
                              .signalSemaphoreCount = after ? 1U : 0U,
                              .pSignalSemaphores = &after};
    device_.with_queue([&](const vk::raii::Queue& queue) { queue.submit(info, *fence_); });
    pending_ = true;
}

void Commands::wait() {
    if (!pending_) return;
    if (device_->waitForFences(*fence_, VK_TRUE, UINT64_MAX) != vk::Result::eSuccess)
        throw Error("the device did not answer");
    device_->resetFences(*fence_);
    pending_ = false;
    stage_seconds_.clear();
    if (marks_.empty()) return;
    const auto count = static_cast<std::uint32_t>(marks_.size());
    const auto ticks = timestamps_
                           .getResults<std::uint64_t>(0, count, count * sizeof(std::uint64_t), sizeof(std::uint64_t),
                                                      vk::QueryResultFlagBits::e64 | vk::QueryResultFlagBits::eWait)
                           .second;
    for (std::size_t i = 1; i < marks_.size(); ++i)
        stage_seconds_[marks_[i]] +=
            static_cast<double>((ticks[i] - ticks[i - 1]) & UINT64_MAX >> (64 - timestamp_bits_)) *
            device_.properties().limits.timestampPeriod * 1e-9;
}

void Commands::barrier() const {
    using Stage = vk::PipelineStageFlagBits;
    using enum vk::AccessFlagBits;
    const auto stages =
        Stage::eTransfer | Stage::eComputeShader | Stage::eDrawIndirect | Stage::eVertexInput | Stage::eVertexShader;
    const vk::MemoryBarrier memory{.srcAccessMask = eShaderWrite | eTransferWrite,
                                   .dstAccessMask = eShaderRead | eShaderWrite | eTransferRead | eTransferWrite |
                                                    eIndirectCommandRead | eIndexRead | eHostRead};
    buffer_.pipelineBarrier(stages, stages | Stage::eHost, {}, memory, {}, {});
}

vk::DescriptorSet Commands::describe(vk::DescriptorSetLayout layout, std::span<const BufferPtr> buffers) {
    const vk::DescriptorSetAllocateInfo info{
        .descriptorPool = *descriptors_, .descriptorSetCount = 1, .pSetLayouts = &layout};
    // The pool is reset as a whole, so the set is not owned.
    const vk::DescriptorSet set = device_->allocateDescriptorSets(info).front().release();
    std::vector<vk::DescriptorBufferInfo> ranges(buffers.size());
    std::vector<vk::WriteDescriptorSet> writes;
    for (std::uint32_t binding = 0; binding < buffers.size(); ++binding) {
        if (!buffers[binding]) continue;
        keep(buffers[binding]);
        ranges[binding] = vk::DescriptorBufferInfo{*buffers[binding]->handle, 0, VK_WHOLE_SIZE};
        writes.push_back({.dstSet = set,
                          .dstBinding = binding,
                          .descriptorCount = 1,
                          .descriptorType = vk::DescriptorType::eStorageBuffer,
                          .pBufferInfo = &ranges[binding]});
    }
    device_->updateDescriptorSets(writes, {});
    return set;
}

void Commands::copy(const BufferPtr& from, const BufferPtr& to, std::size_t bytes) {
    keep(from);
    keep(to);
    if (bytes > 0) buffer_.copyBuffer(*from->handle, *to->handle, vk::BufferCopy{.size = bytes});
}

BufferPtr Commands::to_device(const BufferPtr& source, std::size_t bytes) {
    if (source->kind == Memory::shared) return source;
    BufferPtr target = device_.buffer(bytes, Memory::device);
    copy(source, target, bytes);
    return target;
}

BufferPtr Commands::download(const BufferPtr& from, std::size_t bytes) {
    BufferPtr target = device_.buffer(bytes, Memory::download);
    barrier();
    copy(from, target, bytes);
    barrier();
    return target;
}

void Commands::mark(const char* stage) {
    if (!timing_ || marks_.size() == most_marks) return;
    buffer_.writeTimestamp(vk::PipelineStageFlagBits::eBottomOfPipe, *timestamps_,
                           static_cast<std::uint32_t>(marks_.size()));
    marks_.push_back(stage);
}

} // namespace epi
