// Tests the font of the window's panels.

#include "support/testing.hpp"
#include "ui/interface_font.hpp"

namespace epi::test {
namespace {

TEST_CASE("The panels' font gains the letters of the user's text") {
    InterfaceFont font;
    ImFontAtlas atlas;
    CHECK(!font.learn("plain.svg"));
    CHECK(font.learn("ქართული\xFF.svg"));
    CHECK(!font.learn("ქ"));
    font.fill(atlas, 16);
    REQUIRE(atlas.Fonts.size() == 1);
#if IMGUI_VERSION_NUM < 19200
    REQUIRE(atlas.Build());
    for (const char16_t letter : {u'A', u'Ж', u'ქ'}) CHECK(atlas.Fonts[0]->FindGlyphNoFallback(letter) != nullptr);
#endif
}

} // namespace
} // namespace epi::test
