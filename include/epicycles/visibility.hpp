// Defines EPICYCLES_API, which marks the names that the shared library exports.
#pragma once

#if !defined(_WIN32)
#define EPICYCLES_API __attribute__((visibility("default")))
#elif defined(epicycles_EXPORTS)
#define EPICYCLES_API __declspec(dllexport)
#else
#define EPICYCLES_API __declspec(dllimport)
#endif
