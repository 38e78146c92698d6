#include "gpu/commands.hpp"

#include <utility>

namespace epi {
namespace {

/// Any further stages are counted with the last one that has a timestamp.
constexpr std::uint32_t max_timestamps = 256;
constexpr std::uint32_t sets_per_pool = 32;
constexpr std::uint32_t max_bindings_per_set = 24;

/// Returns the stages of the queue that read or write buffers. Indirect dispatches read theirs in eDrawIndirect.
vk::PipelineStageFlags buffer_stages(const Queue& queue) {
    using enum vk::PipelineStageFlagBits;
    const vk::PipelineStageFlags computing = eTransfer | eComputeShader | eDrawIndirect;
    return queue.draws() ? computing | eVertexInput | eVertexShader | eFragmentShader : computing;
}

} // namespace

Commands::Commands(Device& device, QueueUse use)
    : device_(device), queue_(device.queue_for(use)),
      pool_(named(device.handle(), "command pool", device->createCommandPool({.queueFamilyIndex = queue_.family()}))),
      staging_(device.memory()), tick_rate_(device.tick_rate(queue_)) {
    set_timing(false);
}

Commands::~Commands() {
    queue_.wait_for(running_);
}

void Commands::begin_command_buffer() {
    if (current_ == command_buffers_.size()) {
        auto allocated = device_->allocateCommandBuffers({.commandPool = *pool_, .commandBufferCount = 1});
        command_buffers_.push_back(named(device_.handle(), "commands", std::move(allocated.front())));
    }
    (*this)->begin({.flags = vk::CommandBufferUsageFlagBits::eOneTimeSubmit});
    begin_debug_label(command_buffers_[current_], stage_);
    forget_pipelines();
    recorded_seconds_ = 0;
}

void Commands::begin(vk::Semaphore before) {
    wait();
    pool_.reset();
    for (const vk::raii::DescriptorPool& pool : descriptor_pools_) pool.reset();
    used_buffers_.clear();
    staging_.release();
    marks_.clear();
    current_ = 0;
    sets_used_ = 0;
    dispatches_ = 0;
    in_pass_ = false;
    complete_ = false;
    wait_semaphore_ = before;
    stage_ = "upload";

    begin_command_buffer();
    barrier();
    if (!timing_) return;
    const vk::QueryPoolCreateInfo queries{.queryType = vk::QueryType::eTimestamp, .queryCount = max_timestamps};
    if (!*timestamps_) timestamps_ = named(device_.handle(), "timestamps", device_->createQueryPool(queries));
    (*this)->resetQueryPool(*timestamps_, 0, max_timestamps);
    write_timestamp();
    marks_.push_back(stage_);
}

void Commands::submit_command_buffer(vk::Semaphore after) {
    // A label is closed in the command buffer that opened it, since not every tool follows one into the next.
    end_debug_label(command_buffers_[current_]);
    (*this)->end();
    if (current_ == 0 && timing_) first_submitted_ = Profiler::Clock::now();
    const vk::Semaphore before = std::exchange(wait_semaphore_, vk::Semaphore());
    running_ = device_.submit(queue_, {.commands = handle(), .before = before, .after = after});
}

void Commands::spend(double seconds) {
    if (recorded_seconds_ > 0 && recorded_seconds_ + seconds > device_.submission_seconds()) {
        const bool was_in_pass = in_pass_;
        end_pass();
        submit_command_buffer({});
        ++current_;
        begin_command_buffer();
        if (was_in_pass) resume_pass();
    }
    recorded_seconds_ += seconds;
}

void Commands::submit(vk::Semaphore after) {
    // A semaphore alone does not make the device's writes visible to the host.
    using enum vk::AccessFlagBits;
    const vk::MemoryBarrier to_host{.srcAccessMask = eShaderWrite | eTransferWrite, .dstAccessMask = eHostRead};
    (*this)->pipelineBarrier(buffer_stages(queue_), vk::PipelineStageFlagBits::eHost, {}, to_host, {}, {});
    if (!marks_.empty()) write_timestamp();
    submit_command_buffer(after);
    complete_ = true;
}

void Commands::wait() {
    if (running_ == 0) return;
    device_.wait_for(queue_, running_);
    running_ = 0;
    // A recording that failed half way has no results.
    if (!complete_) return;

    for (const BufferPtr& buffer : used_buffers_) {
        if (buffer->coherent) continue;
        device_->invalidateMappedMemoryRanges(
            vk::MappedMemoryRange{.memory = buffer->memory, .offset = buffer->offset, .size = buffer->size});
    }
    read_timestamps();
}

void Commands::read_timestamps() {
    stage_seconds_.clear();
    if (marks_.empty()) return;
    const auto count = static_cast<std::uint32_t>(marks_.size() + 1);
    const auto [result, ticks] =
        timestamps_.getResults<std::uint64_t>(0, count, count * sizeof(std::uint64_t), sizeof(std::uint64_t),
                                              vk::QueryResultFlagBits::e64 | vk::QueryResultFlagBits::eWait);
    if (result != vk::Result::eSuccess) return;

    for (std::size_t i = 0; i < marks_.size(); ++i) {
        const std::chrono::duration<double> elapsed = tick_rate_.between(ticks[i], ticks[i + 1]);
        const double seconds = std::max(0.0, elapsed.count());
        const std::string stage = marks_[i];
        stage_seconds_[stage] += seconds;
        if (const std::size_t slash = stage.find('/'); slash != std::string::npos)
            stage_seconds_[stage.substr(0, slash)] += seconds;
    }
    if (QueueTrack* const track = device_.track_of(queue_))
        track->add({.title = title_, .stages = marks_, .ticks = ticks, .submitted = first_submitted_});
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
    using enum vk::AccessFlagBits;
    vk::MemoryBarrier memory{.srcAccessMask = eShaderWrite | eTransferWrite,
                             .dstAccessMask =
                                 eShaderRead | eShaderWrite | eTransferRead | eTransferWrite | eIndirectCommandRead};
    if (queue_.draws()) memory.dstAccessMask |= eIndexRead;
    // The stages that only read are among the sources too, so that a later write waits for their reads.
    const vk::PipelineStageFlags stages = buffer_stages(queue_);
    (*this)->pipelineBarrier(stages, stages, {}, memory, {}, {});
}

vk::DescriptorSet Commands::allocate_descriptor_set(vk::DescriptorSetLayout layout) {
    const std::size_t pool = sets_used_ / sets_per_pool;
    ++sets_used_;
    if (pool == descriptor_pools_.size()) {
        const vk::DescriptorPoolSize size{.type = vk::DescriptorType::eStorageBuffer,
                                          .descriptorCount = max_bindings_per_set * sets_per_pool};
        descriptor_pools_.push_back(
            device_->createDescriptorPool({.maxSets = sets_per_pool, .poolSizeCount = 1, .pPoolSizes = &size}));
        set_debug_name(device_.handle(), *descriptor_pools_.back(), "descriptor pool");
    }
    const vk::DescriptorSetAllocateInfo info{
        .descriptorPool = *descriptor_pools_[pool], .descriptorSetCount = 1, .pSetLayouts = &layout};
    // begin() resets the pool as a whole, so the RAII wrapper must not free the set.
    return device_->allocateDescriptorSets(info).front().release();
}

vk::DescriptorSet Commands::describe(vk::DescriptorSetLayout layout, const Bindings& bindings) {
    const vk::DescriptorSet set = allocate_descriptor_set(layout);
    set_debug_name(device_.handle(), set, stage_);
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

void Commands::bind_pipeline(vk::PipelineBindPoint point, vk::Pipeline pipeline) {
    vk::Pipeline& bound = bound_pipelines_.at(static_cast<std::size_t>(point));
    if (std::exchange(bound, pipeline) != pipeline) (*this)->bindPipeline(point, pipeline);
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
    submit();
    wait();
}

void Commands::copy(const BufferPtr& from, const BufferPtr& to, std::size_t bytes) {
    copy(from, to, vk::BufferCopy{.size = bytes});
}

void Commands::copy(const BufferPtr& from, const BufferPtr& to, const vk::BufferCopy& region) {
    keep(from);
    keep(to);
    if (region.size > 0) (*this)->copyBuffer(*from->handle, *to->handle, region);
}

void* Commands::start_upload(const BufferPtr& target, std::size_t bytes) {
    device_.count_sent(bytes);
    if (target->mapped != nullptr || bytes == 0) return target->mapped;
    const StagingRing::Space space = staging_.take(bytes);
    keep(space.buffer);
    keep(target);
    (*this)->copyBuffer(*space.buffer->handle, *target->handle,
                        vk::BufferCopy{.srcOffset = space.offset, .size = bytes});
    return &space.buffer->view<std::byte>(space.buffer->size)[space.offset];
}

BufferPtr Commands::download(const BufferPtr& from, std::size_t bytes) {
    BufferPtr target = device_.buffer(bytes, Memory::download, "read-back");
    barrier();
    copy(from, target, bytes);
    barrier();
    count_read_back(bytes);
    return target;
}

void Commands::write_timestamp() {
    const auto query = static_cast<std::uint32_t>(marks_.size());
    (*this)->writeTimestamp(vk::PipelineStageFlagBits::eBottomOfPipe, *timestamps_, query);
}

void Commands::mark(const char* stage) {
    if (std::string_view(stage) == stage_) return;
    stage_ = stage;
    end_debug_label(command_buffers_[current_]);
    begin_debug_label(command_buffers_[current_], stage);
    if (!timing_ || marks_.size() + 1 == max_timestamps) return;
    write_timestamp();
    marks_.push_back(stage);
}

} // namespace epi
