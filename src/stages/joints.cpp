#include "stages/joints.hpp"
#include "stages/bands.hpp"
#include "stages/scan.hpp"
#include "stages/sum.hpp"

namespace epi {
namespace {

Joints first_joints(const ChainDraw& draw) {
    Joints joints;
    for (std::size_t curve = 0; curve < draw.series->curves.size(); ++curve)
        joints.push_back({constant_of(draw, curve)});
    return joints;
}

} // namespace

Joints cpu::joints(const Chain& chain) {
    Joints joints = first_joints(chain.draw);
    TermVectors vectors;
    for (std::size_t index = 0; const shader::Block& block : chain.prepared.plan->blocks) {
        chain.vectors_of(block, vectors);
        std::vector<Point>& own = joints[block.curve];
        const Point start = own.front() + chain.starts[index++];
        Point sum;
        for (std::size_t i = 0; i < count_of(block); ++i)
            own.push_back(start + (sum += Point(vectors.x.at(i), vectors.y.at(i))));
    }
    return joints;
}

Joints gpu::joints(Commands& commands, Chain& chain, const ChainDraw& draw) {
    constexpr std::uint32_t blocks_at_once = 1U << 14U;
    const PreparedChain& prepared = *chain.prepared;
    const Point origin =
        prepared.survey->origin() + (constant_of(draw, 0) - prepared.series->curves[0].terms[0].coefficient);
    Joints joints = first_joints(draw);
    for (std::uint32_t first = 0; first < chain.constants.block_count; first += blocks_at_once) {
        if (first > 0) commands.begin();
        const std::uint32_t count = std::min(chain.constants.block_count - first, blocks_at_once);
        const std::size_t bytes = std::size_t{count} * shader::block_size * sizeof(glm::uvec4);
        const BufferPtr output = commands.device().buffer(bytes, Memory::device);
        chain.run_blocks(commands, "joints", {{shader::binding_joints, output}}, {first, first + count},
                         count * shader::block_size * cost::precise_term);
        const BufferPtr copy = commands.download(output, bytes);
        commands.submit();
        commands.wait();

        const auto values = copy->view<glm::uvec4>(bytes / sizeof(glm::uvec4));
        for (std::size_t i = 0; i < count; ++i) {
            const shader::Block& block = prepared.plan->blocks[first + i];
            for (const glm::uvec4& words : values.subspan(i * shader::block_size, count_of(block)))
                joints[block.curve].push_back(origin + prepared.survey->from_fixed(words));
        }
    }
    return joints;
}

Joints all_joints(Device& device, gpu::Chain& stages, const std::shared_ptr<const PreparedChain>& prepared,
                  const ChainDraw& draw) {
    if (prepared->on_cpu) {
        cpu::Chain twin{*prepared, draw};
        cpu::bands(twin);
        cpu::sum(twin);
        cpu::scan(twin);
        return cpu::joints(twin);
    }
    Commands commands(device);
    commands.begin();
    stages.begin(commands, prepared, draw);
    gpu::bands(commands, stages);
    gpu::sum(commands, stages);
    gpu::scan(commands, stages);
    return gpu::joints(commands, stages, draw);
}

} // namespace epi
