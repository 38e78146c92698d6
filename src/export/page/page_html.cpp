#include "export/page/page_html.hpp"

#include "base/base64.hpp"
#include "base/invariant.hpp"
#include "base/text.hpp"
#include "export/page/page_look.hpp"

#include <map>

namespace epi {
namespace {

/// What src/web/bundle.cmake has made of the files beside it.
struct WebAssets {
    std::string_view html; ///< It has fields such as {{title}}.
    std::string_view script;
    std::string_view script_sha256; ///< In hexadecimal.
};

constexpr WebAssets web_assets{
#include "web_assets.inc"
};

std::string html_text(std::string_view text) {
    constexpr std::string_view special = "&<>\"'";
    std::string escaped;
    for (const char character : text)
        if (special.find(character) == npos)
            escaped += character;
        else
            escaped += fmt::format("&#{};", static_cast<int>(character));
    return escaped;
}

/// JSON that cannot end the script element that holds it, or begin a comment there.
std::string json_in_html(const Json& json) {
    std::string escaped;
    for (const char character : json.dump(-1, ' ', /*ensure_ascii=*/true, Json::error_handler_t::replace))
        if (character == '<')
            escaped += "\\u003c";
        else
            escaped += character;
    return escaped;
}

/// The script's hash as a content security policy takes it.
std::string script_hash() {
    std::string bytes;
    for (std::size_t at = 0; at < web_assets.script_sha256.size(); at += 2)
        bytes.push_back(static_cast<char>(std::stoi(std::string(web_assets.script_sha256.substr(at, 2)), nullptr, 16)));
    return "sha256-" + to_base64(bytes);
}

/// Fills in the fields in one pass, so that a value which looks like a field stays as it is.
std::string filled_in(std::string_view html, const std::map<std::string_view, std::string>& fields) {
    std::string filled;
    for (std::size_t open = html.find("{{"); open != npos; open = html.find("{{")) {
        const std::size_t close = html.find("}}", open);
        const auto field = fields.find(html.substr(open + 2, close - open - 2));
        assert_that(field != fields.end(), "every field of the page has a value");
        filled.append(html.substr(0, open)).append(field->second);
        html.remove_prefix(close + 2);
    }
    return filled.append(html);
}

} // namespace

std::string page_html(const PageContent& content) {
    Json data{{"rules", page_rules()}, {"sketch", content.sketch}};
    std::string curves;
    for (const PageSlide& slide : content.slides) {
        data["slides"].push_back(slide.description);
        curves +=
            fmt::format("<script type=\"text/plain\" class=\"curves\">{}</script>\n", to_base64(slide.curves.bytes));
    }
    return filled_in(web_assets.html,
                     {{"title", html_text(content.slides.front().description.at("title").get<std::string>())},
                      {"background", to_css(content.background)},
                      {"poster", to_base64(content.poster)},
                      {"data", json_in_html(data)},
                      {"curves", std::move(curves)},
                      {"script", std::string(web_assets.script)},
                      {"script-hash", script_hash()}});
}

} // namespace epi
