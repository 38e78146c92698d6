// What every fuzz target uses. The file NAME.cpp defines `void fuzz_NAME(std::string_view bytes, Job& job)`, which may
// throw an Error, and nothing else.
#pragma once

#include "base/error.hpp"
#include "formats/content.hpp"
