// Tests that scene files of every version open, and that saving loses nothing.

#include "analysis/subject.hpp"
#include "app/document.hpp"
#include "formats/tables/json_document.hpp"
#include "storage/scene_file.hpp"
#include "support/scene_text.hpp"
#include "support/testing.hpp"

#include <algorithm>
#include <memory>

namespace epi::test {
namespace {

std::vector<Stroke> drawn_strokes_of(const Scene& scene) {
    return std::get<DrawnSource>(scene.curve.source).drawing->strokes;
}

TEST_CASE("A scene of format version 1 opens whole") {
    const Scene scene = open_document(Path(EPICYCLES_ROOT) / "tests/data/version-1.json").scene;
    CHECK(drawn_strokes_of(scene).at(1).points.at(1) == Point(30, 55.5));
    CHECK(scene.curve.combines_by(Combination::morph));
    CHECK(scene.terms == Count(300));
    CHECK(scene.look.show_jumps);
    CHECK(scene.look.caption == "none");
    CHECK(scene.look.colours[index_of(Layer::trail)] == Colour::hex(0xff8800));
    CHECK(scene.motion.keyframes.at(1).values[Keyframe::zoom] == 100);
    CHECK(model_of(scene)->is<Morph>());
}

TEST_CASE("A scene of format version 1 reads its file as that version did") {
    const auto strokes = [](int version, const std::string& name, const std::string& text) {
        const Json json{{"format", "epicycles-scene"},
                        {"version", version},
                        {"settings", {{"trace", "auto"}}},
                        {"source", {{"kind", "file"}, {"name", name}, {"text", text}}}};
        // Saving it again must lose nothing.
        const CurveSettings curve = read_scene(write_scene(read_scene(json.dump()))).curve;
        CHECK(curve.reading.trace.method == (version == 1 ? Tracing::classic : Tracing::automatic));
        Job job;
        return std::get<Drawing>(load_subject(curve.source, curve, job).content).strokes;
    };
    const std::string covered = R"(<svg><circle r="5"/><circle r="9" fill="red"/></svg>)";
    CHECK(strokes(1, "a.svg", covered).size() == 2);
    CHECK(strokes(2, "a.svg", covered).size() == 1);
    CHECK(strokes(1, "a.csv", "lon,lat\n10,60\n11,61\n").at(0).points.back() == Point(11, 61));
    CHECK(strokes(2, "a.csv", "lon,lat\n10,60\n11,61\n").at(0).points.back().imag() > 5e4);
    CHECK(strokes(1, "a.thr", "0 0\n3 1\n").at(0).points.back() == Point(3, 1));
    CHECK(length(strokes(2, "a.thr", "0 0\n3 1\n").at(0).points.back()) == Approx(1));
}

TEST_CASE("A scene of format version 2 opens although its file would be refused today") {
    const auto model = [](int version, const std::string& name, const std::string& text) {
        const Json json{{"format", "epicycles-scene"},
                        {"version", version},
                        {"settings", {{"samples", "64"}}},
                        {"source", {{"kind", "file"}, {"name", name}, {"text", text}}}};
        return model_of(read_scene(write_scene(read_scene(json.dump()))));
    };
    for (const std::string table : {"sales\n1\n2\n3\n\n6\n", "sales\n1\n2\n3\n(6)\n"}) {
        CHECK_THROWS(model(3, "a.csv", table));
        const Term mean = model(2, "a.csv", table)->plane()->series->curves.at(0).terms.at(0);
        CHECK(mean.coefficient.imag() == Approx(3));
    }
    const std::string sketch = R"({"type": "excalidraw", "elements": [{"points": [[0, 0], [4, 0], [4, 3]]}]})";
    CHECK_THROWS(model(3, "a.excalidraw", sketch));
    CHECK(model(2, "a.excalidraw", sketch)->plane()->source.strokes.at(0).points.at(2) == Point(4, 3));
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
    scene.curve.source = FileSource{.name = "gone.png", .bytes = std::make_shared<const std::string>(binary)};
    CHECK(*std::get<FileSource>(read_scene(write_scene(scene)).curve.source).bytes == binary);
    scene.curve.source = drawn_source({{.points = {{1, 2}}}, {.points = random_points(9, 1)}});
    CHECK(std::ranges::equal(drawn_strokes_of(read_scene(write_scene(scene))), drawn_strokes_of(scene), {},
                             &Stroke::points, &Stroke::points));
    scene.curve.source = terms_source({{{{Term{}, {-7, Colour::hex(0x102030), {0.1, 1.0 / 3}}}}}});
    const Term term =
        std::get<TermsSource>(read_scene(write_scene(scene)).curve.source).series->curves.at(0).terms.at(1);
    CHECK(term.coefficient == Point(0.1, 1.0 / 3));
    CHECK(term.colour == Colour::hex(0x102030));
}

TEST_CASE("Scenes that are newer or wrong are refused with the reason") {
    const auto refusal = [](const std::string& text) { return failure_of([&] { read_scene(text); }); };
    expect_in(refusal(R"({"format": "epicycles-scene", "version": 4, "novelty": 1})"), "newer epicycles");
    expect_in(refusal(scene_text(R"("settings": {"zoom": -1})")), "zoom: '-1' is not a number from");
    expect_in(refusal(scene_text(R"("settings": {"zom": 1})")), "no setting 'zom'");
    expect_in(refusal(scene_text(R"("keyframes": [{"at": 1, "zom": 2}])")), "unknown key 'zom'");
    expect_in(refusal(scene_text(R"("keyframes": [{"at": 0}, {"zoom": 2}])")), "in keyframe 2: key 'at'");
}

} // namespace
} // namespace epi::test
