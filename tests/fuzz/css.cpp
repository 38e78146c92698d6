// Fuzzes style sheets, colours and transforms.
#include "formats/svg/css.hpp"
#include "base/colour.hpp"
#include "formats/svg/values.hpp"
#include "fuzzing.hpp"

namespace epi {

void fuzz_css(std::string_view bytes, Job& /*job*/) {
    const XmlDocument document("<svg><g id='b' class='a'/><g><a/><a x='y z'/></g></svg>");
    StyleSheet sheet;
    sheet.add(bytes);
    for (const auto& [name, value] : sheet.cascade(document.root().children().front()).values) parse_colour(value);
    (void)sheet.cascade(document.root().children().back().children().back());
    parse_colour(bytes);
    parse_transform(bytes);
}

} // namespace epi
