// Lines and OSC packets, on their way to commands.

#include "control/osc_listener.hpp"
#include "scene/settings.hpp"
#include "support/testing.hpp"

#include <bit>

namespace epi::test {
namespace {

using namespace std::string_literals;

std::string osc_text(std::string text) {
    text.resize((text.size() / 4 + 1) * 4);
    return text;
}

std::string osc_word(std::uint32_t word) {
    return {static_cast<char>(word >> 24U), static_cast<char>(word >> 16U), static_cast<char>(word >> 8U),
            static_cast<char>(word)};
}

std::string osc_float(float value) {
    return osc_word(std::bit_cast<std::uint32_t>(value));
}

std::string osc_bytes(const std::string& name, const std::string& tags, const std::string& arguments = "") {
    return osc_text("/epicycles/" + name) + osc_text("," + tags) + arguments;
}

std::string osc_bundle(const std::vector<std::string>& packets) {
    std::string bytes = osc_text("#bundle") + osc_word(0) + osc_word(1);
    for (const std::string& packet : packets) bytes += osc_word(static_cast<std::uint32_t>(packet.size())) + packet;
    return bytes;
}

std::optional<ControlCommand> osc_command(const std::string& bytes) {
    return command_of(parse_osc_packet(bytes).value().at(0));
}

ControlCommand setting_to(const std::string& name, const std::string& value) {
    return {.verb = Verb::set, .name = name, .value = value};
}

TEST_CASE("A control line is a verb, a name, and the rest of the line") {
    CHECK(parse_command_line("set terms 40") == setting_to("terms", "40"));
    CHECK(parse_command_line("\xEF\xBB\xBF  set\tcaption  two  words \r") == setting_to("caption", "two  words"));
    CHECK(parse_command_line("screenshot a shot.png") ==
          ControlCommand{.verb = Verb::screenshot, .value = "a shot.png"});
    CHECK(parse_command_line("next").verb == Verb::next);

    const std::vector<std::pair<std::string, std::string>> refusals{
        {"", "empty"},
        {"dance", "'dance' is not one of set, get"},
        {"set", "needs the name"},
        {"set terms many", "'many' is not"},
        {"set no-such-thing 1", "no setting"},
        {"set slide 0", "'0' is not"},
        {"set caption \xFF", "UTF-8"},
        {"next 2", "does not take '2'"},
        {"get terms 2", "does not take"},
        {"open", "name of a file"},
        {"screenshot -", "name of a file"},
        {"open a\0b"s, "zero byte"},
        {"set caption " + std::string(longest_command_line, 'a'), "8,192 bytes"}};
    for (const auto& refusal : refusals)
        expect_in(failure_of([&] { parse_command_line(refusal.first); }), refusal.second);
}

TEST_CASE("OSC arguments are read as a control surface means them") {
    CHECK(osc_command(osc_bytes("terms", "i", osc_word(12))) == setting_to("terms", "12"));
    CHECK(osc_command(osc_bytes("terms", "f", osc_float(12.7F))) == setting_to("terms", "13"));
    CHECK(osc_command(osc_bytes("terms", "s", osc_text("all"))) == setting_to("terms", "all"));
    CHECK(osc_command(osc_bytes("terms", "h", osc_word(0) + osc_word(1000000))) == setting_to("terms", "1000000"));
    CHECK(osc_command(osc_bytes("time", "f", osc_float(0.1F))) == setting_to("time", "0.1"));
    CHECK(osc_command(osc_bytes("zoom", "d", osc_word(0x40040000) + osc_word(0))) == setting_to("zoom", "2.5"));
    CHECK(osc_command(osc_bytes("follow", "f", osc_float(1))) == setting_to("follow", "true"));
    CHECK(osc_command(osc_bytes("follow", "F")) == setting_to("follow", "false"));
    CHECK(osc_command(osc_bytes("center", "fi", osc_float(0.5F) + osc_word(~0U))) == setting_to("center", "0.5,-1"));
    CHECK(osc_command(osc_bytes("size", "ii", osc_word(640) + osc_word(480))) == setting_to("size", "640x480"));
    CHECK(osc_command(osc_bytes("background", "r", osc_word(0x0080ffff))) == setting_to("background", "#0080ffff"));

    const ControlCommand next{.verb = Verb::next};
    CHECK(osc_command(osc_bytes("next", "")) == next);
    CHECK(osc_command(osc_text("/epicycles/next")) == next);
    CHECK(osc_command(osc_bytes("next", "f", osc_float(1))) == next);
    CHECK_FALSE(osc_command(osc_bytes("next", "f", osc_float(0))));
    CHECK_FALSE(osc_command(osc_text("/ping") + osc_text(",")));
    CHECK_THROWS_AS(osc_command(osc_bytes("terms", "f", osc_word(0x7fc00000))), UsageError);
    CHECK_THROWS_AS(osc_command(osc_bytes("terms", "i", osc_word(0))), UsageError);
    CHECK_THROWS_AS(osc_command(osc_bytes("terms", "b", osc_word(1) + osc_text("7"))), UsageError);
}

TEST_CASE("OSC cannot open or write a file") {
    for (const char* name : {"open", "screenshot", "record", "stop", "font"})
        expect_in(failure_of([&] { osc_command(osc_bytes(name, "s", osc_text("a.png"))); }), "OSC cannot open");
    for (const char* name : {"morph", "add", "convolve", "output", "shader-dir", "set", "font "})
        CHECK_THROWS_AS(osc_command(osc_bytes(name, "s", osc_text("a.png"))), UsageError);
    // A new setting that takes a file must say so.
    for (const Setting& setting : all_settings()) CHECK(setting.may_name_file == (setting.hint.find("FILE") != npos));
}

TEST_CASE("A malformed OSC packet is ignored as a whole") {
    const std::string good = osc_bytes("terms", "i", osc_word(12));
    CHECK(parse_osc_packet(osc_bundle({good, osc_bundle({good, good})})).value().size() == 3);

    const std::string bundle = osc_bundle({good});
    const std::size_t empty_bundle_size = osc_bundle({}).size();
    for (std::size_t size = 0; size < bundle.size(); ++size)
        CHECK(parse_osc_packet(bundle.substr(0, size)).has_value() == (size == empty_bundle_size));

    std::string deep = good;
    for (int depth = 0; depth < deepest_osc_bundle; ++depth) deep = osc_bundle({deep});
    CHECK(parse_osc_packet(deep));
    for (const std::string& bad :
         {osc_bundle({deep}), osc_bundle({good, "bad!"}), osc_bundle({""}), osc_bundle({}) + osc_word(~0U),
          good + osc_word(0), osc_bytes("terms", "i"), osc_bytes("terms", "?"), osc_bytes("terms", "b", osc_word(~0U)),
          osc_text("terms") + osc_text(","), osc_bytes("caption", "s", osc_text(std::string(longest_osc_packet, 'a')))})
        CHECK_FALSE(parse_osc_packet(bad));
}

TEST_CASE("A flood of OSC leaves one value for each setting of each slide") {
    const ControlCommand next{.verb = Verb::next};
    CommandBacklog backlog;
    for (int value = 1; value <= 10'000; ++value) {
        backlog.add(setting_to("terms", std::to_string(value)));
        backlog.add(setting_to("zoom", std::to_string(value)));
    }
    backlog.add(next);
    for (const char* slide : {"2", "3"}) backlog.add(setting_to("slide", slide));
    backlog.add(setting_to("terms", "5"));
    CHECK(backlog.take_all() == std::deque{setting_to("terms", "10000"), setting_to("zoom", "10000"), next,
                                           setting_to("slide", "3"), setting_to("terms", "5")});
    for (int press = 0; press < 1000; ++press) backlog.add(next);
    CHECK(backlog.take_all().size() == CommandBacklog::most_commands);
}

TEST_CASE("OSC listens on the loopback address unless another is given") {
    CHECK(parse_listening_address("9000") == UdpAddress{.host = "127.0.0.1", .port = 9000});
    CHECK(parse_listening_address(":9000").host == "127.0.0.1");
    CHECK(parse_listening_address("localhost:9000").host == "127.0.0.1");
    CHECK(parse_listening_address("0.0.0.0:65535") == UdpAddress{.host = "0.0.0.0", .port = 65535});
    CHECK(parse_listening_address("[::1]:1") == UdpAddress{.host = "::1", .port = 1});
    for (const char* wrong : {"", "0", "65536", "9e3", "-1", "0.0.0.0", "port"})
        CHECK_THROWS_AS(parse_listening_address(wrong), UsageError);

    const OscListener first({}, [] {});
    expect_in(failure_of([&] { const OscListener second({.port = first.port()}, [] {}); }), "cannot listen on port");
    expect_in(failure_of([] { const OscListener named({.host = "no address"}, [] {}); }), "not an IP address");
}

} // namespace

} // namespace epi::test
