#pragma once

#include "base/memo.hpp"
#include "picture/picture.hpp"
#include "render/chain_plan.hpp"
#include "render/pipelines.hpp"
#include "render/slices.hpp"
#include "render/term_buffers.hpp"

#include <memory>
#include <span>
#include <vector>

namespace epi {

/// What the chain's shaders leave for drawing.
struct ChainBuffers {
    BufferPtr discs;
    BufferPtr rings;
    BufferPtr links;
    BufferPtr tips;
    BufferPtr draws;
};

/// Rotates, scans and culls all curves of one series, in a fixed number of dispatches.
class ChainStage {
public:
    explicit ChainStage(Pipelines& pipelines) : pipelines_(pipelines) {}

    /// Sums the chain, and culls its first slice. If it does not fit, the error names a number of terms that would.
    void record(Commands& commands, const ChainDraw& chain, const View& view, Patience patience, FrameWork& work);
    [[nodiscard]] const std::vector<Slice>& slices() const { return *slices_; }
    /// Replaces the lists by those of another slice.
    void cull(Commands& commands, std::size_t slice, FrameWork& work);
    /// The device's memory that so many terms can take, at any zoom.
    static std::size_t most_bytes(std::size_t terms);
    [[nodiscard]] const ChainBuffers& results() const { return results_; }

    /// The joints of each curve, as the same shaders find them for `scale` pixels to the unit. With culling on,
    /// the joints inside bands and those of the dropped tail are absent.
    std::vector<std::vector<Point>> joints(Device& device, const ChainDraw& chain, double scale);

private:
    struct PlanKey {
        std::size_t count = 0;
        double scale = 0;
        Identity bands;
        bool operator==(const PlanKey&) const = default;
    };

    void sum_and_cull(Commands& commands, const ChainDraw& chain, const View& view, Patience patience, FrameWork& work);
    [[noreturn]] void refuse(Device& device, const ChainDraw& chain);
    void prepare(Commands& commands, const ChainDraw& chain, double scale, Patience patience);
    void replan(Commands& commands, const PlanKey& key, const std::shared_ptr<const Bands>& bands);
    /// Charges `seconds`, binds the buffers and runs a shader.
    template <class Constants>
    void dispatch(Commands& commands, const Pipelines::Kernel& kernel, const Constants& constants, std::uint32_t groups,
                  double seconds);
    void describe(Commands& commands, std::span<const BufferPtr> outputs);
    /// These give the number of dispatches.
    std::size_t sum_blocks(Commands& commands, shader::ChainConstants constants);
    std::size_t scan(Commands& commands);
    [[nodiscard]] shader::ChainConstants constants_at(double time) const;
    [[nodiscard]] std::uint32_t block_count() const { return static_cast<std::uint32_t>(plan_->blocks.size()); }

    Pipelines& pipelines_;
    Identity series_;
    std::shared_ptr<const TermSurvey> survey_;
    std::unique_ptr<TermBuffers> terms_;
    BackgroundMemo<std::pair<Identity, double>, Bands> background_bands_;
    Memo<std::pair<std::size_t, double>, ChainPlan> direct_plan_;
    PlanKey key_;
    std::shared_ptr<const ChainPlan> plan_;
    Memo<std::pair<Identity, SliceLimits>, std::vector<Slice>> sliced_;
    std::shared_ptr<const std::vector<Slice>> slices_;
    shader::ChainConstants constants_{};
    vk::DescriptorSet buffers_;
    Identity uploaded_bands_;
    std::uint32_t band_count_ = 0;
    BufferPtr unit_circle_;
    BufferPtr blocks_;
    BufferPtr scans_;
    BufferPtr sides_;
    BufferPtr tables_;
    BufferPtr band_sums_;
    ChainBuffers results_;
};

} // namespace epi
