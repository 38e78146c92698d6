// The whole library: Fourier series of curves in the plane and in space, and pictures of them as chains of circles.
//
// A Scene says what to draw, and how. A Renderer turns a scene into a Series, into pictures or into files. Every
// failure is an epicycles::Error, which is a std::runtime_error. The headers need C++17, and hold nothing of Vulkan.
#pragma once

#include "epicycles/callbacks.hpp"
#include "epicycles/errors.hpp"
#include "epicycles/frames.hpp"
#include "epicycles/image.hpp"
#include "epicycles/renderer.hpp"
#include "epicycles/scene.hpp"
#include "epicycles/series.hpp"
#include "epicycles/settings.hpp"
#include "epicycles/show.hpp"
