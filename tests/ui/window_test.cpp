// The real window, under Xvfb, driven by keys and the mouse.
#include "app/document.hpp"
#include "editor/edits.hpp"
#include "editor/screen_scale.hpp"
#include "formats/pictures/decoding.hpp"
#include "support/testing.hpp"

#include <GLFW/glfw3.h>

#include <vector>

namespace epi::test {
namespace {

Scene scene_in(const Path& file) {
    return open_document(file).scene;
}

std::string on_screen(const Folder& folder, const std::string& script) {
    return output_of(folder, "source \"$ROOT/tests/support/screen.sh\"\n" + script);
}

TEST_CASE("In the window a shape is drawn and edited and saved and reopened and recorded") {
    const Folder folder;
    const std::string video = on_screen(folder, R"(
        start --preset circle
        keys d
        xdotool mousemove 600 200 mousedown 1
        for place in 900,220 880,480 700,400; do keys; xdotool mousemove ${place/,/ }; done # Windows merges quick moves
        keys; xdotool mouseup 1
        keys
        xdotool windowsize "$window" 1100 650
        save_as drawn.json

        click 136 24; click 140 213; keys ctrl+a; xdotool type 77; keys Return
        keys ctrl+shift+s; xdotool type edited.json; keys Return; await test -f edited.json
        quit

        start edited.json
        keys space s; await test -f epicycles.png
        quit

        start edited.json --size 320x200 --fps 5
        keys r; await test -f epicycles.performance
        keys z; quit # The window waits for the video.
        ffprobe -v error -show_entries stream=codec_name,width,height -of csv=p=0 epicycles.mp4)");

    const auto drawn = sketch_of(scene_in(folder / "drawn.json").curve.source)->strokes;
    REQUIRE(drawn.size() == 1);
    const std::vector<Point>& points = drawn[0].points;
    REQUIRE(points.size() == 4);
    CHECK(length((points[2] - points[0]) / (points[1] - points[0]) - Point(280, -280) / Point(300, -20)) < 1e-9);
    CHECK(
        length(edited_terms_of(scene_in(folder / "edited.json").curve.source)->curves.at(0).terms.at(1).coefficient) ==
        Approx(77));

    const Size shot = decode_raster(read_file(folder / "epicycles.png")).image.size;
    CHECK(shot.width < 1000); // no panels
    CHECK(video == "h264,320,200\n");
}

TEST_CASE("A drawing survives a crash of the window") {
    const Folder folder;
    on_screen(folder, R"(
        start --preset circle
        keys c; click 600 200; click 900 300; click 700 500
        await awk '{ n = gsub(/\\n0,/, "") } n == 3 { found = 1 } END { exit !found }' "$autosave"
        kill -KILL "$program"; wait "$program" || true
        start
        save_as back.json
        quit)");
    CHECK(sketch_of(scene_in(folder / "back.json").curve.source)->strokes.at(0).points.size() == 3);
}

TEST_CASE("The window's keys and mouse change the scene and its screenshot is what render gives") {
    const Folder folder;
    on_screen(folder, R"sh(
        start --preset square --terms 8 --time 0.6 --speed 0 --scan interleaved
        keys space Up t p question Tab Tab Escape
        for x in 92 136 180 216 254 294; do click $x 24; done
        xdotool mousemove 700 300 click 4 click 4 mousedown 1 mousemove 650 350 mouseup 1
        keys s; await test -f epicycles.png
        save_as scene.json
        xdotool windowunmap --sync "$window" windowmap --sync "$window" windowsize "$window" 200 100 windowfocus --sync "$window"
        click 50 50; quit # Wine gives the keys back only at a click
        epicycles render scene.json --scan interleaved --size "$(ffprobe -v error -show_entries stream=width,height -of csv=p=0:s=x epicycles.png)" -o again.png)sh");
    const Scene scene = scene_in(folder / "scene.json");
    CHECK(scene.terms == Count(10));
    CHECK(scene.look.theme == Theme::paper);
    CHECK(scene.camera.zoom == Approx(1.69));
    CHECK((read_file(folder / "again.png") == read_file(folder / "epicycles.png")));
}

TEST_CASE("In the window a drag turns a curve in space, and its sound is played") {
    const Folder folder;
    on_screen(folder, R"(
        export SDL_AUDIODRIVER=disk SDL_DISKAUDIOFILE=played.raw
        mkdir ქართული; cd ქართული # the dialog then needs letters that the font lacks
        start --preset trefoil --angles 0,40 --sound
        xdotool mousemove 700 300 mousedown 1 mousemove 600 340 mouseup 1
        [[ -n ${EPICYCLES_WINE:-} ]] || await grep -qa '[a-z]' played.raw # there is no ffplay.exe
        save_as scene.json
        quit)");
    const Scene scene = scene_in(folder / "ქართული" / "scene.json");
    const ViewAngles angles = scene.camera.angles.value_or(ViewAngles());
    CHECK((angles.azimuth > 20 && angles.elevation > 45));
    CHECK(scene.sound.on == !on_windows); // with no player it is turned off
}

TEST_CASE("Ctrl+C in the window leaves the open scene file as it is") {
    const Folder folder;
    const std::string scene =
        R"({"format": "epicycles-scene", "version": 2, "source": {"kind": "preset", "name": "heart"},
                                  "keyframes": [{"at": 0, "terms": 2}, {"at": 5, "terms": 9}]})";
    write_file(folder / "scene.json", scene);
    on_screen(folder, R"(
        start scene.json
        keys t ctrl+c; await test -f epicycles-view.json
        quit)");
    CHECK(read_file(folder / "scene.json") == scene);
    const Scene copied = scene_in(folder / "epicycles-view.json");
    CHECK(copied.look.theme == Theme::paper);
    CHECK(copied.motion.time > 0);
}

TEST_CASE("The window asks before quitting if a drawing could not be autosaved", "[posix]") {
    const Folder folder;
    write_file(folder / "state", "This is a file, so no folder can be made in it.");
    on_screen(folder, R"(
        draw() { start --preset circle; keys c; click 600 200; click 900 300; click 700 500; }
        draw
        keys q q Escape; kill -0 "$program"
        keys q; click 805 416 # Save
        xdotool type kept.json; keys Return; wait "$program"

        draw
        keys q; click 640 416; wait "$program" # Quit without saving)");
    CHECK(sketch_of(scene_in(folder / "kept.json").curve.source)->strokes.at(0).points.size() == 3);
}

TEST_CASE("A vertical clip with a camera move is made with keys and the mouse") {
    const Folder folder;
    const std::string video = on_screen(folder, R"(
        start --preset heart --duration 0.5
        keys space Home k
        click 216 24; click 170 116; keys ctrl+a; xdotool type 90; keys Tab; xdotool type 160; keys Return
        click 871 632; xdotool mousemove 800 250 click 4 click 4; keys k
        xdotool mousemove 871 632 sleep 0.3 mousedown 1; keys; xdotool mousemove 1101 632; keys; xdotool mouseup 1
        keys Delete ctrl+z
        save_as clip.json
        click 160 490; keys Return; await test -f clip.mp4
        quit
        ffprobe -v error -show_entries stream=width,height,r_frame_rate,nb_frames -of csv=p=0 clip.mp4)");
    CHECK(video == "90,160,60/1,30\n");
    const std::vector<Keyframe> keyframes = scene_in(folder / "clip.json").motion.keyframes;
    REQUIRE(keyframes.size() == 2);
    CHECK(keyframes[1].seconds == Approx(0.4));
    CHECK(keyframes[1].values[Keyframe::zoom].value() == Approx(1.69));
}

TEST_CASE("A clicker runs a talk under a Russian layout", "[posix]") {
    // The keys are given by their X11 codes: 56 is at B, 60 at the full stop, and 24 at Q.
    on_screen(Folder(), R"sh(
        setxkbmap ru
        printf '0,0\n4,0\n1,3\n' >a.csv; printf '0,0\n4,0\n4,4\n0,4\n' >b.csv
        start a.csv b.csv --terms 9 --size 320x180 --borderless --monitor 1
        shows() { await xdotool search --name "^$1 "; }
        is_wide() { xdotool getwindowgeometry "$window" | grep -q "Geometry: $1x"; }
        is_black() { ! ffmpeg -v error -f x11grab -draw_mouse 0 -i "$DISPLAY" -frames 1 -pix_fmt rgb24 -f rawvideo - | grep -qaP '[^\0]'; }
        is_lit() { ! is_black; }
        keys Next; shows b.csv
        keys F5; shows a.csv; await is_wide 1280
        keys 56; await is_black
        keys 60; await is_lit
        keys Next; shows b.csv
        keys Prior; shows a.csv
        keys Escape; await is_wide 320
        xdotool windowfocus --sync "$window" key 24; wait "$program")sh");
}

TEST_CASE("Quick taps of Backspace and Enter reach a text field, and Esc ends a dive", "[posix]") {
    const Folder folder;
    on_screen(folder, R"(
        start --preset heart
        keys z Escape; xdotool mousemove 800 300 click 4
        # All the taps come within one frame. GLFW would take two that are under 20 ms apart for a held key.
        kill -STOP "$program"; xdotool key --delay 120 ctrl+s a x y BackSpace BackSpace b Return
        kill -CONT "$program"; await test -f ab.json
        keys; quit)");
    CHECK(scene_in(folder / "ab.json").camera.zoom == Approx(1.3));
}

TEST_CASE("A dense screen's scale is applied once") {
    CHECK(ScreenReport{false, 2, 2160}.window_size({}) == Size{2560, 1440});
    CHECK(ScreenReport{false, 1, 2160}.interface_scale() == 2);
    CHECK(ScreenReport{false, 1.5, 1440}.window_size(Size{800, 600}) == Size{800, 600});
    CHECK(ScreenReport{true, 2, 2160}.window_size({}) == Size{1280, 720});
    CHECK(ScreenReport{true, 2, 2160}.window_size(Size{800, 600}) == Size{400, 300});
    CHECK(ScreenReport{true, 1.25, 2160}.interface_scale() == 1);
    CHECK(ScreenReport{false, 1, 2160, true}.interface_scale() == 1);
    CHECK(ScreenReport{false, 1.5, 1080, true, {1920, 1000}}.window_size({}) == Size{1600, 900});
}

#ifdef GLFW_PLATFORM_WAYLAND
TEST_CASE("On Wayland the window has its id and the screen's pixels") {
    const int scale = GENERATE(1, 2);
    const std::string last_buffer = output_of(Folder(), fmt::format(R"sh(source "$ROOT/tests/support/wayland.sh" {}
        WAYLAND_DEBUG=client epicycles --preset star5 --validate 2>said &
        await grep 'set_title(".*2 circles.* epicycles' said
        shown() {{ (($(sed -n "/create_buffer(.*, {}, {},/,\$p" said | grep -c "attach(") >= 3)); }}
        await shown
        kill $!; grep -q 'set_app_id("epicycles")' said; grep validation: said >&2 || true
        grep -oP 'create_buffer\(new id \S+, \d+, \K\d{{4}}, \d{{3,}}' said | tail -1)sh",
                                                                    scale, 1280 * scale, 720 * scale));
    CHECK(last_buffer == fmt::format("{}, {}\n", 1280 * scale, 720 * scale));
}
#endif

} // namespace
} // namespace epi::test
