#include "analysis/timeline.hpp"
#include "editor/edits.hpp"
#include "formats/tables/json_document.hpp"
#include "scene/settings.hpp"
#include "scene/sources.hpp"
#include "storage/scene_file.hpp"
#include "support/testing.hpp"

#include <algorithm>
#include <memory>

namespace epi::test {
namespace {

std::string scene_text(const std::string& more) {
    return R"({"format": "epicycles-scene", "version": 1, "source": {"kind": "preset", "name": "heart"}, )" + more +
           "}";
}

TEST_CASE("A scene of format version 1 opens whole") {
    const Scene scene = open_scene(Path(EPICYCLES_ROOT) / "tests/data/version-1.json");
    CHECK(scene.analysis.source.made->drawing.strokes.at(1).points.at(1) == Point(30, 55.5));
    CHECK(scene.analysis.combination == Combination::morph);
    CHECK(scene.terms == 300);
    CHECK(scene.look.show_jumps);
    CHECK(scene.look.caption == "none");
    CHECK(scene.look.colours[index_of(Layer::trail)] == Colour::hex(0xff8800));
    CHECK(scene.motion.keyframes.at(1).values[Keyframe::zoom] == 100);
    CHECK(model_of(scene)->target != nullptr);
}

TEST_CASE("A scene of format version 1 reads its file as that version did") {
    const auto strokes = [](int version, const std::string& name, const std::string& text) {
        const Json json{{"format", "epicycles-scene"},
                        {"version", version},
                        {"settings", {{"trace", "auto"}}},
                        {"source", {{"kind", "file"}, {"name", name}, {"text", text}}}};
        // Saving it again must lose nothing.
        const CurveSettings analysis = read_scene(write_scene(read_scene(json.dump()))).analysis;
        CHECK(analysis.reading.trace.method == (version == 1 ? Tracing::classic : Tracing::automatic));
        Job job;
        return load_subject(analysis.source, analysis, job).content.drawing.strokes;
    };
    const std::string covered = R"(<svg><circle r="5"/><circle r="9" fill="red"/></svg>)";
    CHECK(strokes(1, "a.svg", covered).size() == 2);
    CHECK(strokes(2, "a.svg", covered).size() == 1);
    CHECK(strokes(1, "a.csv", "lon,lat\n10,60\n11,61\n").at(0).points.back() == Point(11, 61));
    CHECK(strokes(2, "a.csv", "lon,lat\n10,60\n11,61\n").at(0).points.back().imag() > 5e4);
    CHECK(strokes(1, "a.thr", "0 0\n3 1\n").at(0).points.back() == Point(3, 1));
    CHECK(length(strokes(2, "a.thr", "0 0\n3 1\n").at(0).points.back()) == Approx(1));
}

TEST_CASE("Every setting and every kind of source survives saving") {
    Scene scene =
        scene_of("text:a\"b\n", "terms=all tolerance=0.1 order=frequency samples=input frequencies=positive method=dft "
                                "smoothing=fejer split=true scale=0.1 rotate=1/3 "
                                "move=1e-7,2 weights=3,4 blend=0.3 columns=a,b decimal=comma trace=edges threshold=0.2 "
                                "show-jumps=true wave=true inset=true caption={zoom} hidden=keep projection=none "
                                "page=3 read-as=dxf speck=3 font=serif range=0,tau flip-y=true "
                                "close=retrace keep-order=true size=7x9 center=1/7,2 span=1e-9 zoom=3 follow=true "
                                "joint=4 theme=paper background=transparent "
                                "layers=none trail=2 fade=0 line-width=3 show-travel=true two-chains=true "
                                "tip-colour=#12345678 chain-width=9 time=1/3 duration=3 "
                                "fps=29.97 speed=2 ending=hold dive=1e9 rise=true motion-blur=4 add=preset:mars");
    scene.motion.keyframes = {{1, Easing::step, {1.0, 2.0, 3.0}}};
    CHECK((read_scene(write_scene(scene)) == scene));

    const std::string binary("\x89PNG\0\xFF", 6);
    scene.analysis.source = {Source::Kind::file, "gone.png", std::make_shared<const std::string>(binary)};
    CHECK(*read_scene(write_scene(scene)).analysis.source.bytes == binary);
    scene.analysis.source = with_stroke(with_point(blank_sketch(), {1, 2}, true), random_points(9, 1));
    CHECK(std::ranges::equal(read_scene(write_scene(scene)).analysis.source.made->drawing.strokes,
                             scene.analysis.source.made->drawing.strokes, {}, &Stroke::points, &Stroke::points));
    scene.analysis.source = editable_terms({{{{Term{}, {-7, Colour::hex(0x102030), {0.1, 1.0 / 3}}}}}});
    const Term term = read_scene(write_scene(scene)).analysis.source.made->series.curves.at(0).terms.at(1);
    CHECK(term.coefficient == Point(0.1, 1.0 / 3));
    CHECK(term.colour == Colour::hex(0x102030));
}

TEST_CASE("Scenes that are newer or wrong are refused with the reason") {
    const auto refusal = [](const std::string& text) { return failure_of([&] { read_scene(text); }); };
    expect_in(refusal(R"({"format": "epicycles-scene", "version": 3, "novelty": 1})"), "newer epicycles");
    expect_in(refusal(scene_text(R"("settings": {"zoom": -1})")), "zoom: '-1' is not a number from");
    expect_in(refusal(scene_text(R"("settings": {"zom": 1})")), "no setting 'zom'");
    expect_in(refusal(scene_text(R"("keyframes": [{"at": 1, "zom": 2}])")), "unknown key 'zom'");
    expect_in(refusal(scene_text(R"("keyframes": [{"at": 0}, {"zoom": 2}])")), "in keyframe 2: key 'at'");
}

TEST_CASE("Keyframes ease and zoom and N move logarithmically") {
    const Scene scene = read_scene(scene_text(R"("settings": {"duration": 10}, "keyframes": [
        {"at": 2, "zoom": 1, "terms": 1, "x": 0, "circles-opacity": 1}, {"at": 6, "ease": "linear", "zoom": 1e4, "terms": 100}, {"at": 6, "ease": "in", "x": 8, "circles-opacity": 0}])"));
    const Timeline timeline(scene, *model_of(scene));
    const Moment middle = timeline.recorded(0.4);
    CHECK(middle.zoom == Approx(100));
    CHECK(middle.terms == 10);
    CHECK(middle.x.value_or(0) == Approx(2));
    CHECK(middle.opacity[index_of(Layer::circles)] == Approx(0.75));
    CHECK(timeline.recorded(0.1).time == Approx(0.1));
    CHECK(timeline.recorded(0.9).time - timeline.recorded(0.8).time == Approx(0.1 / 1e4));
}

TEST_CASE("Dives and rising N and endings follow their plans") {
    const auto moment = [](const char* settings, double share) {
        const Scene scene = scene_of("preset:square", settings);
        return Timeline(scene, *model_of(scene)).recorded(share);
    };
    CHECK(moment("", 0.3).time == 0.3);
    CHECK(moment("dive=1e9", 0.5).zoom == Approx(1e9));
    CHECK(moment("dive=1e9", 0.5).follow == 1);
    CHECK(moment("dive=1e9", 0.99).zoom == 1);
    CHECK(moment("dive=1e9 ending=loop", 1).time - moment("dive=1e9 ending=loop", 0).time == Approx(1));
    CHECK(moment("rise=true terms=50", 0).terms == 1);
    CHECK(moment("rise=true terms=50", 0.9).terms == 50);
    CHECK(moment("ending=hold", 0.7).finished == 0);
    CHECK(moment("ending=hold", 0.9).finished == 1);
}

} // namespace
} // namespace epi::test
