// Stores a page's terms, pens and source, each with only the precision that it needs. src/web/curves.js reads them.
#pragma once

#include "base/cancellation.hpp"
#include "export/page/page_scene.hpp"

#include <string>
#include <vector>

namespace epi {

struct PageCurves {
    std::string bytes;
    Json quanta;                         ///< The units of the whole numbers in `bytes`.
    std::vector<std::size_t> term_bytes; ///< For each place in a chain, the bytes that the terms there take.
};

PageCurves page_curves(const PageScene& page, const Cancellation& cancellation);

} // namespace epi
