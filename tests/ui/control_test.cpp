// The real window, under Xvfb, driven by standard input and by a real OSC client.

#include "support/testing.hpp"
#include "system/udp.hpp"

namespace epi::test {
namespace {

TEST_CASE("The window obeys commands and OSC, and records a performance", "[posix]") {
    const Folder folder;
    const std::uint16_t port = UdpReceiver({}).port();
    const std::string out = output_of(folder, fmt::format("port={}\n", port) + R"(
        source "$ROOT/tests/support/screen.sh"
        printf '0,0\n4,0\n1,3\n' >a.csv; printf '0,0\n4,0\n4,4\n0,4\n' >b.csv
        coproc epicycles a.csv absent.svg b.csv --size 320x240 --fps 20 --no-panels --control --osc $port 2>messages
        program=$COPROC_PID
        exec 4<&"${COPROC[0]}" 5>&"${COPROC[1]}"
        tell() { echo "$*" >&5; read -r -t 120 answer <&4; echo "$answer"; }
        has() { [[ $(tell get "$1") == "ok $2" ]]; }
        osc() { oscsend 127.0.0.1 $port "/epicycles/$1" "${@:2}"; }

        tell set terms 40; tell set terms many | cut -c1-6; tell get terms
        head -c 20000 /dev/zero | tr '\0' x >&5; tell ''
        osc screenshot s by-osc.png; osc terms f 11.6; await has terms 12
        tell record take.mkv; osc next; await has slide 3; sleep 0.3; tell stop
        tell screenshot a shot.png
        tell quit; wait $program

        epicycles render take.performance -o again.mkv --size 90x160
        for clip in take.mkv again.mkv 'a shot.png'; do
            ffprobe -v error -show_entries stream=width,height -of csv=p=0 "$clip"
        done)");
    CHECK(out == "ok\nerror:\nok 40\nerror: the line is longer than the limit of 8,192 bytes\nok\nok\nok\nok\n"
                 "320,240\n90,160\n320,240\n");
    const std::string messages = read_file(folder / "messages");
    expect_in(messages, "slide 2 is left out: absent.svg");
    expect_in(messages, "OSC cannot open or write files");
    CHECK_FALSE(file_info(folder / "by-osc.png").exists());
}

} // namespace

} // namespace epi::test
