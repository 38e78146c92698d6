#include "gpu/commands.hpp"
#include "base/error.hpp"

#include <utility>

namespace epi {
namespace {

constexpr std::uint32_t max_timestamps = 64;
constexpr std::uint32_t sets_per_pool = 32;
constexpr std::uint32_t max_bindings_per_set = 24;

} // namespace

Commands::Commands(Device& device)
    : device_(device), pool_(device->createCommandPool({.queueFamilyIndex = device.family()})),
      fence_(device->createFence({})),
      timestamps_(device->createQueryPool({.queryType = vk::QueryType::eTimestamp, .queryCount = max_timestamps})),
      timestamp_bits_(device.physical().getQueueFamilyProperties().at(device.family()).timestampValidBits) {}

Commands::~Commands() {
    if (any_submitted_) device_.wait();
}

void Commands::begin_command_buffer() {
    if (current_ == command_buffers_.size()) {
        auto allocated = device_->allocateCommandBuffers({.commandPool = *pool_, .commandBufferCount = 1});
        command_buffers_.push_back(std::move(allocated.front()));
    }
    (*this)->begin({.flags = vk::CommandBufferUsageFlagBits::eOneTimeSubmit});
    recorded_seconds_ = 0;
}

void Commands::begin(vk::Semaphore before) {
    wait();
    if (any_submitted_) {
        // The previous recording failed after a part of it had been submitted, so there is no fence to wait for.
        device_.wait();
        any_submitted_ = false;
    }
    pool_.reset();
    for (const vk::raii::DescriptorPool& pool : descriptor_pools_) pool.reset();
    used_buffers_.clear();
    marks_.clear();
    current_ = 0;
    sets_used_ = 0;
    dispatches_ = 0;
    in_pass_ = false;
    wait_semaphore_ = before;

    begin_command_buffer();
    if (timing_) (*this)->resetQueryPool(*timestamps_, 0, max_timestamps);
    mark("start");
}

void Commands::submit_command_buffer(vk::Semaphore after, vk::Fence fence) {
    (*this)->end();
    const vk::Semaphore before = wait_semaphore_;
    wait_semaphore_ = vk::Semaphore();
    const vk::PipelineStageFlags waiting_stage = vk::PipelineStageFlagBits::eColorAttachmentOutput;
    const vk::SubmitInfo info{.waitSemaphoreCount = before ? 1U : 0U,
                              .pWaitSemaphores = &before,
                              .pWaitDstStageMask = &waiting_stage,
                              .commandBufferCount = 1,
                              .pCommandBuffers = &*command_buffers_[current_],
                              .signalSemaphoreCount = after ? 1U : 0U,
                              .pSignalSemaphores = &after};
    const auto submit_to = [&](const vk::raii::Queue& queue) { queue.submit(info, fence); };
    device_.detect_loss([&] { device_.with_queue(submit_to); });
    any_submitted_ = true;
}

void Commands::spend(double seconds) {
    if (recorded_seconds_ > 0 && recorded_seconds_ + seconds > device_.submission_seconds()) {
        const bool was_in_pass = in_pass_;
        end_pass();
        submit_command_buffer({}, {});
        ++current_;
        begin_command_buffer();
        if (was_in_pass) resume_pass();
    }
    recorded_seconds_ += seconds;
}

void Commands::submit(vk::Semaphore after) {
    submit_command_buffer(after, *fence_);
    fence_pending_ = true;
}

void Commands::wait() {
    if (!fence_pending_) return;
    constexpr std::uint64_t no_timeout = UINT64_MAX;
    const vk::Result result = device_.detect_loss([&] { return device_->waitForFences(*fence_, VK_TRUE, no_timeout); });
    if (result != vk::Result::eSuccess) throw DeviceError("the device did not answer");
    device_->resetFences(*fence_);
    fence_pending_ = false;
    any_submitted_ = false;

    for (const BufferPtr& buffer : used_buffers_) {
        if (buffer->coherent) continue;
        device_->invalidateMappedMemoryRanges(vk::MappedMemoryRange{.memory = *buffer->memory, .size = VK_WHOLE_SIZE});
    }
    read_timestamps();
}

void Commands::read_timestamps() {
    stage_seconds_.clear();
    if (marks_.empty()) return;
    const auto count = static_cast<std::uint32_t>(marks_.size());
    const auto [result, ticks] =
        timestamps_.getResults<std::uint64_t>(0, count, count * sizeof(std::uint64_t), sizeof(std::uint64_t),
                                              vk::QueryResultFlagBits::e64 | vk::QueryResultFlagBits::eWait);
    if (result != vk::Result::eSuccess) return;

    // The counter may have fewer than 64 bits. The mask keeps a difference right when the counter wraps around.
    const std::uint64_t valid_bits = UINT64_MAX >> (64 - timestamp_bits_);
    const double nanoseconds_per_tick = device_.properties().limits.timestampPeriod;
    for (std::size_t i = 1; i < marks_.size(); ++i) {
        const std::uint64_t elapsed = (ticks[i] - ticks[i - 1]) & valid_bits;
        stage_seconds_[marks_[i]] += static_cast<double>(elapsed) * nanoseconds_per_tick * 1e-9;
    }
}

void Commands::begin_pass(const RenderPass& pass, vk::Framebuffer target, vk::Extent2D extent, vk::ClearValue clear) {
    const vk::Rect2D area{.extent = extent};
    resume_info_ = vk::RenderPassBeginInfo{.renderPass = *pass.resuming, .framebuffer = target, .renderArea = area};
    const vk::RenderPassBeginInfo info{.renderPass = *pass.opening,
                                       .framebuffer = target,
                                       .renderArea = area,
                                       .clearValueCount = 1,
                                       .pClearValues = &clear};
    (*this)->beginRenderPass(info, vk::SubpassContents::eInline);
    in_pass_ = true;
}

void Commands::end_pass() {
    if (!in_pass_) return;
    (*this)->endRenderPass();
    in_pass_ = false;
}

void Commands::resume_pass() {
    (*this)->beginRenderPass(resume_info_, vk::SubpassContents::eInline);
    in_pass_ = true;
}

void Commands::barrier() const {
    using Stage = vk::PipelineStageFlagBits;
    using enum vk::AccessFlagBits;
    const auto stages = Stage::eTransfer | Stage::eComputeShader | Stage::eDrawIndirect | Stage::eVertexInput |
                        Stage::eVertexShader | Stage::eFragmentShader;
    const vk::MemoryBarrier memory{.srcAccessMask = eShaderWrite | eTransferWrite,
                                   .dstAccessMask = eShaderRead | eShaderWrite | eTransferRead | eTransferWrite |
                                                    eIndirectCommandRead | eIndexRead | eHostRead};
    (*this)->pipelineBarrier(stages, stages | Stage::eHost, {}, memory, {}, {});
}

vk::DescriptorSet Commands::allocate_descriptor_set(vk::DescriptorSetLayout layout) {
    const std::size_t pool = sets_used_ / sets_per_pool;
    ++sets_used_;
    if (pool == descriptor_pools_.size()) {
        const vk::DescriptorPoolSize size{.type = vk::DescriptorType::eStorageBuffer,
                                          .descriptorCount = max_bindings_per_set * sets_per_pool};
        descriptor_pools_.push_back(
            device_->createDescriptorPool({.maxSets = sets_per_pool, .poolSizeCount = 1, .pPoolSizes = &size}));
    }
    const vk::DescriptorSetAllocateInfo info{
        .descriptorPool = *descriptor_pools_[pool], .descriptorSetCount = 1, .pSetLayouts = &layout};
    // begin() resets the pool as a whole, so the RAII wrapper must not free the set.
    return device_->allocateDescriptorSets(info).front().release();
}

vk::DescriptorSet Commands::describe(vk::DescriptorSetLayout layout, const Bindings& bindings) {
    const vk::DescriptorSet set = allocate_descriptor_set(layout);
    // The writes point into `ranges`, so it must not reallocate.
    std::vector<vk::DescriptorBufferInfo> ranges;
    ranges.reserve(bindings.size());
    std::vector<vk::WriteDescriptorSet> writes;
    for (const auto& [binding, buffer] : bindings) {
        keep(buffer);
        ranges.push_back({.buffer = *buffer->handle, .offset = 0, .range = VK_WHOLE_SIZE});
        writes.push_back({.dstSet = set,
                          .dstBinding = binding,
                          .descriptorCount = 1,
                          .descriptorType = vk::DescriptorType::eStorageBuffer,
                          .pBufferInfo = &ranges.back()});
    }
    device_->updateDescriptorSets(writes, {});
    return set;
}

void Commands::dispatch(std::uint32_t groups) {
    (*this)->dispatch(groups, 1, 1);
    ++dispatches_;
    barrier();
}

void Commands::dispatch_indirect(const BufferPtr& arguments, std::size_t offset) {
    keep(arguments);
    (*this)->dispatchIndirect(*arguments->handle, offset);
    ++dispatches_;
    barrier();
}

void Commands::clear(const BufferPtr& buffer) {
    keep(buffer);
    (*this)->fillBuffer(*buffer->handle, 0, VK_WHOLE_SIZE, 0);
}

void Commands::finish_uploads() {
    // With shared memory the host has written the buffers directly, and no copy was recorded.
    if (device_.shares_memory()) return;
    barrier();
    submit();
    wait();
}

void Commands::copy(const BufferPtr& from, const BufferPtr& to, std::size_t bytes) {
    keep(from);
    keep(to);
    if (bytes > 0) (*this)->copyBuffer(*from->handle, *to->handle, vk::BufferCopy{.size = bytes});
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
    if (!timing_ || marks_.size() == max_timestamps) return;
    const auto query = static_cast<std::uint32_t>(marks_.size());
    (*this)->writeTimestamp(vk::PipelineStageFlagBits::eBottomOfPipe, *timestamps_, query);
    marks_.push_back(stage);
}

} // namespace epi
