// Lets the headers beside this one compile as both C++ and GLSL. In C++, their names are in the namespace epi::shader.
#ifndef EPICYCLES_BOTH_LANGUAGES_H
#define EPICYCLES_BOTH_LANGUAGES_H

#ifdef __cplusplus
#include <glm/vec2.hpp>
#include <glm/vec4.hpp>

#include <algorithm>
#include <cmath>
#include <cstdint>

namespace epi::shader {
using uint = std::uint32_t;
using glm::uvec2;
using glm::uvec4;
using glm::vec2;
using glm::vec4;
using std::floor;
using std::log2;
using std::max;
using std::min;
using std::sqrt;
} // namespace epi::shader
#else
#define inline
#endif

#endif
