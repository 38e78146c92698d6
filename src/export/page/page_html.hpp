// Puts the player of src/web and a page's data together as one HTML file.
#pragma once

#include "base/colour.hpp"
#include "export/page/page_slide.hpp"

#include <string>
#include <vector>

namespace epi {

struct PageContent {
    std::vector<PageSlide> slides; ///< There is at least one.
    Json sketch;                   ///< Describes the slide that a reader's own drawing gets.
    std::string poster;            ///< A PNG. It is shown while the page loads, and where WebGL2 is missing.
    Colour background;
};

std::string page_html(const PageContent& content);

} // namespace epi
