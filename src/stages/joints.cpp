// A joint is the start of its block, from the scan, plus the vectors before it in that block. The device writes 64
// joints for every block, full or not. They are read back in pieces, so that the buffers stay small.
#include "stages/joints.hpp"
#include "stages/bands.hpp"
#include "stages/plan.hpp"
#include "stages/scan.hpp"
#include "stages/sum.hpp"

namespace epi {
namespace {

/// Returns lists that hold only the first joint of each curve.
Joints first_joints(const ChainDraw& draw) {
    Joints joints;
    for (std::size_t curve = 0; curve < draw.series->curves.size(); ++curve)
        joints.push_back({constant_term_of(draw, curve)});
    return joints;
}

} // namespace

Joints cpu::joints(const Chain& chain) {
    Joints joints = first_joints(chain.draw);
    TermVectors vectors;
    const std::vector<shader::Block>& blocks = chain.prepared.plan->blocks;
    for (std::size_t index = 0; index < blocks.size(); ++index) {
        const shader::Block& block = blocks[index];
        chain.vectors_of(block, vectors);
        std::vector<Point>& curve = joints[block.curve];
        const Point start = curve.front() + chain.starts[index];
        Point sum;
        for (std::size_t i = 0; i < count_of(block); ++i) {
            sum += Point(vectors.x.at(i), vectors.y.at(i));
            curve.push_back(start + sum);
        }
    }
    return joints;
}

Joints cpu::all_joints(const PreparedChain& prepared, const ChainDraw& draw) {
    Chain chain{.prepared = prepared, .draw = draw};
    bands(chain);
    sum(chain);
    scan(chain);
    return joints(chain);
}

Joints gpu::all_joints(Device& device, Chain& chain, const ChainDraw& draw) {
    Commands commands(device);
    commands.begin();
    plan(commands, chain);
    bands(commands, chain);
    sum(commands, chain);
    scan(commands, chain);

    constexpr std::uint32_t blocks_at_once = 1U << 14U;
    const TermSurvey& survey = *chain.resident->terms->survey;
    const ChainPlan planned = cpu::plan(chain.resident->blocks, chain.constants);
    // The device does not blend the constant term. A morph has only one curve, so moving the origin makes up for that.
    const Point morph_shift = constant_term_of(draw, 0) - draw.series->curves[0].terms[0].coefficient;
    const Point origin = survey.origin() + morph_shift;
    Joints joints = first_joints(draw);
    for (std::uint32_t first = 0; first < chain.constants.block_count; first += blocks_at_once) {
        if (first > 0) commands.begin();
        commands.mark("joints");
        const std::uint32_t count = std::min(chain.constants.block_count - first, blocks_at_once);
        const std::size_t bytes = std::size_t{count} * shader::block_size * sizeof(glm::uvec4);
        const BufferPtr output = device.buffer(bytes, Memory::device, "joints");
        const BlockRange blocks{.first = first, .end = first + count};
        const double seconds = count * shader::block_size * cost::precise_term;
        chain.run_blocks(commands, chain.term_kernel("joints"), {{shader::binding_joints, output}}, blocks, /*lanes=*/1,
                         seconds);
        const BufferPtr copy = commands.download(output, bytes);
        commands.submit();
        commands.wait();

        const auto values = copy->view<glm::uvec4>(bytes / sizeof(glm::uvec4));
        for (std::size_t i = 0; i < count; ++i) {
            const shader::Block& block = planned.blocks[first + i];
            for (const glm::uvec4& words : values.subspan(i * shader::block_size, count_of(block)))
                joints[block.curve].push_back(origin + survey.from_fixed(words));
        }
    }
    return joints;
}

} // namespace epi
