#include "gpu/commands.hpp"
#include "base/error.hpp"

#include <utility>

namespace epi {
namespace {

constexpr std::uint32_t most_marks = 64;
constexpr std::uint32_t sets_in_pool = 32;
constexpr std::uint32_t most_bindings = 24;

} // namespace

Commands::Commands(Device& device)
    : device_(device), pool_(device->createCommandPool({.queueFamilyIndex = device.family()})),
      fence_(device->createFence({})),
      timestamps_(device->createQueryPool({.queryType = vk::QueryType::eTimestamp, .queryCount = most_marks})),
      timestamp_bits_(device.physical().getQueueFamilyProperties().at(device.family()).timestampValidBits) {}

Commands::~Commands() {
    if (sent_) device_.wait();
}

void Commands::open_buffer() {
    if (current_ == buffers_.size())
        buffers_.push_back(
            std::move(device_->allocateCommandBuffers({.commandPool = *pool_, .commandBufferCount = 1}).front()));
    (*this)->begin({.flags = vk::CommandBufferUsageFlagBits::eOneTimeSubmit});
    spent_ = 0;
}

void Commands::begin(vk::Semaphore before) {
    wait();
    if (std::exchange(sent_, false)) device_.wait(); // a recording that failed half way
    pool_.reset();
    for (const vk::raii::DescriptorPool& pool : descriptors_) pool.reset();
    kept_.clear();
    marks_.clear();
    current_ = sets_used_ = dispatches_ = 0;
    in_pass_ = false;
    awaited_ = before;
    open_buffer();
    if (timing_) (*this)->resetQueryPool(*timestamps_, 0, most_marks);
    mark("start");
}

void Commands::send(vk::Semaphore after, vk::Fence fence) {
    (*this)->end();
    const vk::Semaphore before = std::exchange(awaited_, vk::Semaphore());
    const vk::PipelineStageFlags stage = vk::PipelineStageFlagBits::eColorAttachmentOutput;
    const vk::SubmitInfo info{.waitSemaphoreCount = before ? 1U : 0U,
                              .pWaitSemaphores = &before,
                              .pWaitDstStageMask = &stage,
                              .commandBufferCount = 1,
                              .pCommandBuffers = &*buffers_[current_],
                              .signalSemaphoreCount = after ? 1U : 0U,
                              .pSignalSemaphores = &after};
    device_.noting_loss([&] { device_.with_queue([&](const vk::raii::Queue& queue) { queue.submit(info, fence); }); });
    sent_ = true;
}

void Commands::spend(double seconds) {
    if (spent_ > 0 && spent_ + seconds > device_.submission_seconds()) {
        const bool drawing = in_pass_;
        if (drawing) end_pass();
        send({}, {});
        ++current_;
        open_buffer();
        if (drawing) resume_pass();
    }
    spent_ += seconds;
}

void Commands::submit(vk::Semaphore after) {
    send(after, *fence_);
    pending_ = true;
}

void Commands::wait() {
    if (!pending_) return;
    if (device_.noting_loss([&] { return device_->waitForFences(*fence_, VK_TRUE, UINT64_MAX); }) !=
        vk::Result::eSuccess)
        throw Error("the device did not answer");
    device_->resetFences(*fence_);
    pending_ = sent_ = false;
    for (const BufferPtr& buffer : kept_)
        if (!buffer->coherent)
            device_->invalidateMappedMemoryRanges(
                vk::MappedMemoryRange{.memory = *buffer->memory, .size = VK_WHOLE_SIZE});
    read_timestamps();
}

void Commands::read_timestamps() {
    stage_seconds_.clear();
    if (marks_.empty()) return;
    const auto count = static_cast<std::uint32_t>(marks_.size());
    const auto [result, ticks] =
        timestamps_.getResults<std::uint64_t>(0, count, count * sizeof(std::uint64_t), sizeof(std::uint64_t),
                                              vk::QueryResultFlagBits::e64 | vk::QueryResultFlagBits::eWait);
    for (std::size_t i = 1; i < marks_.size() && result == vk::Result::eSuccess; ++i)
        stage_seconds_[marks_[i]] +=
            static_cast<double>((ticks[i] - ticks[i - 1]) & UINT64_MAX >> (64 - timestamp_bits_)) *
            device_.properties().limits.timestampPeriod * 1e-9;
}

void Commands::begin_pass(const RenderPass& pass, vk::Framebuffer target, vk::Extent2D extent, vk::ClearValue clear) {
    resumption_ =
        vk::RenderPassBeginInfo{.renderPass = *pass.resuming, .framebuffer = target, .renderArea = {{}, extent}};
    (*this)->beginRenderPass({.renderPass = *pass.opening,
                              .framebuffer = target,
                              .renderArea = {{}, extent},
                              .clearValueCount = 1,
                              .pClearValues = &clear},
                             vk::SubpassContents::eInline);
    in_pass_ = true;
}

void Commands::end_pass() {
    if (std::exchange(in_pass_, false)) (*this)->endRenderPass();
}

void Commands::resume_pass() {
    (*this)->beginRenderPass(resumption_, vk::SubpassContents::eInline);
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

vk::DescriptorSet Commands::describe(vk::DescriptorSetLayout layout, const Bindings& bindings) {
    const std::size_t pool = sets_used_++ / sets_in_pool;
    if (const vk::DescriptorPoolSize size{vk::DescriptorType::eStorageBuffer, most_bindings * sets_in_pool};
        pool == descriptors_.size())
        descriptors_.push_back(
            device_->createDescriptorPool({.maxSets = sets_in_pool, .poolSizeCount = 1, .pPoolSizes = &size}));
    const vk::DescriptorSetAllocateInfo info{
        .descriptorPool = *descriptors_[pool], .descriptorSetCount = 1, .pSetLayouts = &layout};
    // The pool is reset as a whole, so the set is not owned.
    const vk::DescriptorSet set = device_->allocateDescriptorSets(info).front().release();
    std::vector<vk::DescriptorBufferInfo> ranges;
    ranges.reserve(bindings.size());
    std::vector<vk::WriteDescriptorSet> writes;
    for (const auto& [binding, buffer] : bindings) {
        keep(buffer);
        ranges.push_back({*buffer->handle, 0, VK_WHOLE_SIZE});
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

void Commands::clear(const BufferPtr& buffer) {
    keep(buffer);
    (*this)->fillBuffer(*buffer->handle, 0, VK_WHOLE_SIZE, 0);
}

void Commands::finish_uploads() {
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
    if (!timing_ || marks_.size() == most_marks) return;
    (*this)->writeTimestamp(vk::PipelineStageFlagBits::eBottomOfPipe, *timestamps_,
                            static_cast<std::uint32_t>(marks_.size()));
    marks_.push_back(stage);
}

} // namespace epi
