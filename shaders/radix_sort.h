// What radix_sort.comp and the host share. This header compiles as both C++ and GLSL.
#ifndef EPICYCLES_RADIX_SORT_H
#define EPICYCLES_RADIX_SORT_H

#include "both_languages.h"

#ifdef __cplusplus
namespace epi::shader {
#endif

const uint binding_sort_source = 0;
const uint binding_sort_target = 1;
const uint binding_sort_offsets = 2;
const uint binding_sort_counts = 3;

const uint sort_workgroup = 128;
const uint sort_digit_bits = 8;
const uint sort_digits = 1U << sort_digit_bits;
/// An entry with this key is left out of the result.
const uint dropped_sort_key = 0xFFFFFFFFU;

struct SortEntry {
    uint key;
    uint value;
};

struct SortConstants {
    uint shift;    ///< The place of the digit's lowest bit.
    uint scatters; ///< 0 to count the digits, and 1 to move the entries.
};

#ifdef __cplusplus
static_assert(sizeof(SortEntry) == 8 && sizeof(SortConstants) == 8);
} // namespace epi::shader
#endif

#endif
