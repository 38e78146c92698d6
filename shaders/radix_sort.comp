#version 450
// One pass of a stable radix sort, from the least significant digit up.
//
// Each workgroup takes an equal share of the entries. First it counts their digits. The counts are stored digit by
// digit, so their prefix sums say where each workgroup's entries of each digit go. It then moves its entries there, one
// batch at a time. Within a batch, each invocation sets its own bit in the mask of its digit, and the bits below that
// one give its rank. So nothing depends on the size of a subgroup, or on the order in which invocations run.
#include "radix_sort.h"

layout(local_size_x = sort_workgroup) in;
layout(push_constant) uniform Push {
    SortConstants pushed;
};

layout(binding = binding_sort_source) readonly buffer Source {
    SortEntry source[];
};
layout(binding = binding_sort_target) writeonly buffer Target {
    SortEntry target[];
};
layout(binding = binding_sort_offsets) buffer Offsets {
    uint offsets[];
};
layout(binding = binding_sort_counts) buffer Counts {
    uint given_count;
    uint kept_count;
};

const uint mask_words = sort_workgroup / 32;

shared uint totals[sort_digits];
shared uint masks[sort_digits][mask_words];

uint digit_of(SortEntry entry) {
    return entry.key >> pushed.shift & (sort_digits - 1);
}
uint offset_index(uint digit) {
    return digit * gl_NumWorkGroups.x + gl_WorkGroupID.x;
}

void count_digits(uint first, uint end) {
    uint lane = gl_LocalInvocationID.x;
    for (uint digit = lane; digit < sort_digits; digit += sort_workgroup) totals[digit] = 0;
    barrier();
    for (uint index = first + lane; index < end; index += sort_workgroup)
        if (source[index].key != dropped_sort_key) atomicAdd(totals[digit_of(source[index])], 1);
    barrier();
    for (uint digit = lane; digit < sort_digits; digit += sort_workgroup) offsets[offset_index(digit)] = totals[digit];
}

void scatter_batch(SortEntry entry) {
    uint own_word = gl_LocalInvocationID.x / 32;
    uint own_bit = 1u << gl_LocalInvocationID.x % 32;
    uint digit = digit_of(entry);
    bool is_kept = entry.key != dropped_sort_key;
    if (is_kept) atomicOr(masks[digit][own_word], own_bit);
    barrier();

    uint rank = 0;
    uint alike = 0;
    for (uint word = 0; word < mask_words; ++word) {
        uint mask = masks[digit][word];
        if (word == own_word) rank = alike + bitCount(mask & (own_bit - 1));
        alike += bitCount(mask);
    }
    if (is_kept) target[totals[digit] + rank] = entry;
    barrier();

    if (is_kept && rank == 0) {
        totals[digit] += alike;
        for (uint word = 0; word < mask_words; ++word) masks[digit][word] = 0;
    }
    barrier();
}

void scatter(uint first, uint end) {
    uint lane = gl_LocalInvocationID.x;
    for (uint digit = lane; digit < sort_digits; digit += sort_workgroup) {
        totals[digit] = offsets[offset_index(digit)];
        for (uint word = 0; word < mask_words; ++word) masks[digit][word] = 0;
    }
    barrier();
    for (uint batch = first; batch < end; batch += sort_workgroup) {
        SortEntry entry = SortEntry(dropped_sort_key, 0);
        if (batch + lane < end) entry = source[batch + lane];
        scatter_batch(entry);
    }
    if (pushed.shift == 0 && gl_GlobalInvocationID.x == 0) kept_count = offsets[sort_digits * gl_NumWorkGroups.x];
}

void main() {
    uint count = given_count;
    if (pushed.shift != 0) count = kept_count;
    uint batches_each = count / (sort_workgroup * gl_NumWorkGroups.x) + 1;
    uint first = gl_WorkGroupID.x * batches_each * sort_workgroup;
    uint end = min(count, first + batches_each * sort_workgroup);
    if (pushed.scatters != 0)
        scatter(first, end);
    else
        count_digits(first, end);
}
