// The special paths that the program takes on a CPU device, such as lavapipe. docs/performance.md gives their gains.
#pragma once

namespace epi {

class Device;

/// With all of these false, a frame is made as on a GPU. They change a picture only slightly.
struct CpuPaths {
    /// The chain's stages run as their CPU twins, and the host splats its small circles and links.
    bool chain_on_host = false;
    /// The host splats curves of many lines.
    bool splats_lines = false;
    /// Transforms run in the program's own code.
    bool transforms_on_host = false;
    /// Offscreen pictures are drawn into memory that the host has mapped, so they need no copy. The host clears them,
    /// and shades splatted cells straight into them.
    bool draws_in_place = false;
    /// The host blurs and converts a recording's frames.
    bool finishes_on_host = false;
    /// Light frames of a recording alternate between two logical devices.
    bool two_devices = false;
    /// Pipelines are made when they are first used. A CPU device compiles at the first draw anyway.
    bool compiles_late = false;
};

/// Returns the paths that suit a device. For a GPU, there are none.
CpuPaths cpu_paths(const Device& device);

} // namespace epi
