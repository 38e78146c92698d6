#version 450
// One step of the inverse FFTs that make the bands' tables.
//
// This is the radix-2 transform by decimation in time, so the spectra start in bit-reversed order. Each invocation does
// butterflies in place, and the host dispatches once for each step. The last step packs its results into the tables as
// 16-bit numbers, so they never leave the device.
#include "interface.h"
#include "rotor.glsl"

layout(local_size_x_id = 0) in;
layout(push_constant) uniform Push {
    BandTableConstants batch;
};
layout(binding = binding_spectra) buffer Spectra {
    vec2 spectra[];
};
layout(binding = binding_tables) writeonly buffer Tables {
    uint tables[];
};

void main() {
    uint stride = gl_NumWorkGroups.x * gl_WorkGroupSize.x;
    for (uint pair = gl_GlobalInvocationID.x; pair < batch.count / 2; pair += stride) {
        uint gap = batch.width << batch.step;
        uint low = pair / gap * 2 * gap + pair % gap;
        vec2 even = spectra[low];
        uint twiddle_phase = pair % gap / batch.width << (31 - batch.step);
        vec2 odd = times(spectra[low + gap], rotor(twiddle_phase));
        if (batch.step < batch.last_step) {
            spectra[low] = even + odd;
            spectra[low + gap] = even - odd;
        } else {
            tables[batch.first_entry + low] = packSnorm2x16(even + odd);
            tables[batch.first_entry + low + gap] = packSnorm2x16(even - odd);
        }
    }
}
