// Shows: their files, and their recordings.

#include "app/changes.hpp"
#include "app/session.hpp"
#include "export/clips/show_clip.hpp"
#include "storage/scene_file.hpp"
#include "storage/show_file.hpp"
#include "support/clips.hpp"
#include "support/testing.hpp"

#include <algorithm>

namespace epi::test {
namespace {

Slide small_slide(const std::string& source, const std::string& settings = "") {
    return {.scene = scene_of(source, "size=96x72 duration=1 fps=3 " + settings)};
}

/// The brightest value of one channel in a column of the picture.
int brightest_in_column(const Image& image, int x, std::uint8_t Colour::* channel) {
    int brightest = 0;
    for (int y = 0; y < image.size.height; ++y) brightest = std::max<int>(brightest, pixel_of(image, x, y).*channel);
    return brightest;
}

TEST_CASE("A show file holds its slides, and needs no other file") {
    const Folder folder;
    write_file(folder / "triangle.csv", "0,0\n4,0\n1,3\n");
    Slide waiting = small_slide("text:epicycles-show");
    waiting.scene.motion.keyframes = {{.seconds = 0.5, .waits = true}};
    save_scene(waiting.scene, folder / "scene.json");
    CHECK_FALSE(open_document(folder / "scene.json").show);

    Document document = open_documents({folder / "triangle.csv", folder / "scene.json"});
    change_setting(document, "terms", "7");
    document.show->transition = 0.25;
    document.show->slides[1].at_end = AtEnd::hold;
    CHECK_THROWS_AS(refuse_to_overwrite_input(document, folder / "scene.json"), FileError);
    CHECK_THROWS_AS(save_show(*document.show, folder / "triangle.csv"), FileError);
    save_show(*document.show, folder / "show.json");
    remove_path(folder / "triangle.csv");

    const Show show = open_document(folder / "show.json").show.value();
    REQUIRE(show.slides.size() == 2);
    CHECK(show.transition == 0.25);
    CHECK(*std::get<FileSource>(show.slides[0].scene.curve.source).bytes == "0,0\n4,0\n1,3\n");
    CHECK(show.slides[0].scene.terms == Count(7));
    CHECK(show.slides[1] == document.show->slides[1]);
    CHECK(show.slides[1].scene.motion.keyframes.at(0).waits);
    CHECK(open_documents({folder / "show.json", folder / "scene.json"}).show->slides.size() == 3);
}

TEST_CASE("A slide that cannot be read is named, and is kept when the show is saved") {
    std::string text =
        write_show({.slides = {small_slide("preset:heart", "trail=0.123"), small_slide("preset:circle")}});
    text.replace(text.find("0.123"), 5, "long");
    const Show show = read_show(text);
    expect_in(show.slides.at(0).fault.value().reason, "'long' is not");
    CHECK(document_of_show(show).scene == show.slides.at(1).scene);
    CHECK(read_show(write_show(show)) == show);

    const auto refusal = [](const std::string& keys) {
        return failure_of([&] { document_of_show(read_show(R"({"format": "epicycles-show", )" + keys + "}")); });
    };
    expect_in(refusal(R"("version": 9)"), "newer epicycles");
    expect_in(refusal(R"("version": 1, "slides": [])"), "at least one slide");
    expect_in(refusal(R"("version": 1, "slides": [3])"), "no slide of the show can be read");
    expect_in(refusal(R"("version": 1, "transition": -1)"), "from 0 to 60");
    expect_in(refusal(R"("version": 1, "slide": [])"), "no key 'slide'");
}

TEST_CASE("A show is recorded as its slides' own frames, with transitions between them") {
    const Gpu gpu;
    const Show show{.slides = {small_slide("preset:heart"), small_slide("formula:cos(t); nonsense("),
                               Slide{.fault = SlideFault{.reason = "gone.svg: missing"}}, small_slide("preset:trefoil"),
                               small_slide("preset:square", "theme=paper")}};
    Job job;
    ShowClip clip(show, frame_format_for("-"), "", *gpu, job);
    const std::vector<std::string> warnings = job.warnings.take();
    REQUIRE(warnings.size() == 2);
    expect_in(warnings[0], "slide 2 is left out: formula");
    CHECK(warnings[1] == "slide 3 is left out: gone.svg: missing");

    const std::vector<Image> frames = frames_of(*gpu, clip);
    REQUIRE(frames.size() == 3 * 3 + 2 * 3);
    CHECK(frames[1].bytes == still_of(*gpu, small_slide("preset:heart", "time=1/3").scene).bytes);
    CHECK(frames[12].bytes == still_of(*gpu, show.slides[4].scene).bytes);
    for (std::size_t frame = 1; frame < frames.size(); ++frame) CHECK(frames[frame].bytes != frames[frame - 1].bytes);
    CHECK(frames_of(*gpu, clip, {.first = 10, .end = 11}).at(0).bytes == frames[10].bytes);
    CHECK_THROWS_AS(ShowClip({.slides = {show.slides[1]}}, frame_format_for("-"), "", *gpu, job), InputError);
}

TEST_CASE("One curve morphs into the next, and other pictures are cross-faded") {
    const Gpu gpu;
    // The circles' radii are 12 and 30 pixels, and their slides have other units.
    const auto middle_frame = [&](const std::string& settings) {
        const std::string look = " background=black layers=trail ending=loop fade=0 line-width=3 center=0,0 ";
        const Show show{
            .slides = {small_slide("preset:circle", look + "span=6 trail-colour=red"),
                       small_slide("preset:circle", look + "scale=10 span=24 trail-colour=blue " + settings)}};
        Job job;
        ShowClip clip(show, frame_format_for("-"), "", *gpu, job);
        return frames_of(*gpu, clip, {.first = 4, .end = 5}).at(0);
    };
    const Image morph = middle_frame("");
    CHECK(pixel_of(morph, 48 + 21, 36).red > 100);
    CHECK(pixel_of(morph, 48 + 21, 36).blue > 100);
    CHECK(pixel_of(morph, 48 + 12, 36) == Colour::hex(0));
    CHECK(brightest_in_column(morph, 48 + 30, &Colour::blue) == 0);

    // A camera that is zoomed in does not show a whole curve.
    const Image fade = middle_frame("span=6");
    CHECK(pixel_of(fade, 48 + 12, 36).red == Approx(155).margin(35));
    CHECK(pixel_of(fade, 48 + 21, 36) == Colour::hex(0));
    const Image both = middle_frame("layers=trail,spectrum");
    CHECK(pixel_of(both, 48 + 12, 36).red == Approx(155).margin(35));
    CHECK(pixel_of(both, 48 - 22, 27).blue == Approx(155).margin(35));
}

TEST_CASE("The lesson lasts five minutes, and every slide of it can be played") {
    const Show lesson = lesson_show();
    double seconds = lesson.transition * static_cast<double>(lesson.slides.size() - 1);
    for (const Slide& slide : lesson.slides) {
        seconds += slide.scene.motion.duration;
        CHECK(slide.scene.look.caption.size() > 20);
        // Tracing the photograph is slow, and has tests of its own.
        if (is_picture_preset(source_label(slide.scene.curve.source))) continue;
        Scene few_terms = slide.scene;
        few_terms.terms = Count(8);
        few_terms.curve.samples = Count(64);
        CHECK_NOTHROW(model_of(few_terms));
    }
    CHECK(seconds == 300);
    CHECK(read_show(write_show(lesson)) == lesson);
}

TEST_CASE("render takes several files as a show") {
    const Folder folder;
    const Outcome outcome = shell(folder, R"(
        printf '0,0\n4,0\n1,3\n' >a.csv; printf '0,0\n4,0\n4,4\n0,4\n' >b.csv; echo '<svg' >broken.svg
        small='--size 32x24 --duration 1 --fps 4 --transition 0.5'
        epicycles render a.csv broken.svg absent.svg b.csv $small -o - >frames
        epicycles render a.csv b.csv $small -o show.json
        rm a.csv b.csv
        epicycles render show.json -o - | cmp - frames
        epicycles render show.json -o out.mp4 --plan
        epicycles render show.json -o sound.wav; wc -c <sound.wav
        epicycles outline show.json --slide 2 | wc -l
        epicycles outline show.json --slide 3 || echo $?)");
    CHECK(outcome.out == fmt::format("10 32x24 4 #0b0e16\n{}\n5\n2\n", 44 + 4 * 120'000));
    expect_in(outcome.err, "slide 2 is left out: broken.svg");
    expect_in(outcome.err, "slide 3 is left out: absent.svg");
    expect_in(outcome.err, "there is no slide 3");
}

} // namespace

} // namespace epi::test
