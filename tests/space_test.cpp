#include "analysis/space_analysis.hpp"
#include "export/recorder.hpp"
#include "export/term_exports.hpp"
#include "series/reference.hpp"
#include "storage/scene_file.hpp"
#include "support/testing.hpp"

namespace epi::test {
namespace {

Point3 spot_of(const Series& axes, std::size_t count, double time) {
    const auto part = [&](std::size_t axis) { return evaluate(axes.curves[axis].first(count), time).real(); };
    return {part(0), part(1), part(2)};
}
const Series& axes_in(const Model& model) {
    if (!model.space) throw Error("the model is not in space");
    return *model.space->axes;
}
std::vector<Polyline3> lines_in_space(std::string_view bytes, std::string_view name = "", std::string columns = "") {
    return polylines_of(read(bytes, {.columns = std::move(columns), .space = true}, name));
}

TEST_CASE("The trefoil is four circles") {
    const auto model = model_of(scene_of("preset:trefoil"));
    CHECK(model->default_terms == 5);
    for (std::size_t j = 1; const double radius : {2.0, 1.0, 0.5, 0.5})
        CHECK(length(model->series->curves[0].terms[j++].coefficient) == Approx(radius));
    const double t = tau * 0.3 - pi;
    CHECK(glm::distance(spot_of(axes_in(*model), 5, 0.3), Point3(std::sin(t) + 2 * std::sin(2 * t),
                                                                 std::cos(t) - 2 * std::cos(2 * t), -std::sin(3 * t))) <
          1e-12);
}

TEST_CASE("A series in space passes through its points, by true circles or by quaternions") {
    const std::size_t count = GENERATE(2U, 7U, 64U);
    const bool quaternion = GENERATE(false, true);
    const std::vector<Point> level = random_points(count, 1);
    const std::vector<Point> heights = random_points(count, 2);
    std::string table = "x,y,z\n";
    for (std::size_t p = 0; p < count; ++p)
        table += fmt::format("{},{},{}\n", level[p].real(), level[p].imag(), heights[p].real());
    const auto model =
        model_of(scene_of_file(table, quaternion ? "quaternion=true samples=input" : "3d=true samples=input"));
    const Series& axes = axes_in(*model);
    for (std::size_t p = 0; p < count; ++p)
        CHECK(glm::distance(spot_of(axes, whole_count, static_cast<double>(p) / static_cast<double>(count)),
                            Point3(level[p].real(), level[p].imag(), heights[p].real())) < 1e-12);
    // A circle's two vectors are square to each other and equally long.
    for (std::size_t j = 1; j < axes.curves[0].terms.size() && !quaternion; ++j) {
        Point squares;
        for (const Chain& axis : axes.curves) squares += axis.terms[j].coefficient * axis.terms[j].coefficient;
        CHECK(length(squares) < 1e-12);
    }
}

TEST_CASE("A flat curve has the plane's own circles in space") {
    const auto flat = model_of(scene_of("preset:heart", "3d=true order=frequency rotate=30 move=1,2"));
    const auto plane = model_of(scene_of("preset:heart", "order=frequency rotate=30 move=1,2"));
    for (int k = -4; k <= 4; ++k) CHECK(length(coefficient(*flat, k) - coefficient(*plane, k)) < 1e-9);
}

TEST_CASE("Terms in space read back") {
    const TermsFormat format = GENERATE(TermsFormat::csv, TermsFormat::json);
    const auto model = model_of(scene_of("preset:lorenz"));
    std::string text;
    write_terms(*model, axes_in(*model), 40, format, [&](std::string_view piece) { text += piece; });
    CHECK(glm::distance(spot_of(axes_in(*model_of(scene_of_file(text, ""))), 40, 0.3),
                        spot_of(axes_in(*model), 40, 0.3)) < 1e-12);
}

TEST_CASE("Heights are read from tables, JSON, GPX and OBJ") {
    const std::vector<Polyline3> wanted{{{0, 0, 5}, {1, 0, 6}, {1, 1, 8}}};
    CHECK(lines_in_space("z;y;x\n5;0;0\n6;0;1\n8;1;1\n") == wanted);
    CHECK(lines_in_space("0 0 5\n1 0 6\n1 1 8\n") == wanted);
    CHECK(lines_in_space("a,b,c\n5,0,0\n6,1,0\n8,1,1\n", "", "b,c,a") == wanted);
    CHECK(lines_in_space("[[0,0,5],[1,0,6],[1,1,8]]") == wanted);
    CHECK(lines_in_space(R"({"x": [0,1,1], "y": [0,0,1], "z": [5,6,8]})") == wanted);
    CHECK(lines_in_space("v 0 0 5\nv 1 0 6 # two\nv 1 1 8\nl 1 2\nl -1 \\\n 2/1\n", "a.obj") == wanted);
    const auto track = lines_in_space(
        R"(<gpx><trk><trkseg><trkpt lat="0" lon="0"/><trkpt lat="0" lon="1"><ele>7</ele></trkpt><trkpt lat="1" lon="1"><ele>9</ele></trkpt></trkseg></trk></gpx>)");
    CHECK((track.at(0).at(0).z == 7 && track[0].at(2).z == 9));
    expect_in(failure_of([] { lines_in_space("x,y,z\n0,0,0\n1,1,1\n2,1,high\n3,3,3\n"); }), "line 4: 'high'");
    expect_in(failure_of([] { lines_in_space("v 0 0 0\nl 1 2\n", "a.obj"); }), "line 2: '2' is none");
    expect_in(warnings_of("x,y,z\n0,0,5\n1,0,6\n").at(0), "--3d");
    CHECK(read("x,y,z\n0,0,5\n1,0,high\n").drawing.strokes.at(0).heights.empty());
}

TEST_CASE("In space the near line hides the far one, from either side") {
    const Gpu gpu(GENERATE(EngineOptions{}, discrete_options()));
    const auto middle = [&](const char* angles) {
        const Scene scene = scene_of_file(
            "stroke,x,y,z,colour\n0,-1,-1,0,red\n0,1,-1,0,red\n1,0,1,-1,lime\n1,0,1,1,lime\n",
            fmt::format("3d=true size=101x101 time=1 fade=0 layers=trail line-width=6 background=black angles={}",
                        angles));
        return pixel_of(Recorder(*gpu, {101, 101}).still(scene, model_of(scene)), 50, 50);
    };
    CHECK((middle("0,0").red > 200 && middle("0,0").green < 100));
    CHECK((middle("180,0").green > 200 && middle("180,0").red < 100));
}

TEST_CASE("The shaders' chain in space is drawn where the twins' is") {
    const auto picture = [](const EngineOptions& options) {
        const Gpu gpu(options);
        const Scene scene =
            scene_of("preset:lorenz", "size=200x150 time=0.4 follow=true zoom=40 layers=circles,chain,tip");
        return Recorder(*gpu, {200, 150}).still(scene, model_of(scene)).bytes;
    };
    const auto twins = picture(placed(Placement::cpu));
    const auto shaders = picture(discrete_options());
    std::size_t different = 0;
    for (std::size_t at = 0; at < twins.size(); ++at) different += std::abs(twins[at] - shaders[at]) > 8 ? 1 : 0;
    CHECK(std::ranges::count_if(twins, [](int value) { return value > 60 && value < 255; }) > 1000);
    CHECK(different < 30);
}

TEST_CASE("The camera orbits, and follows its keyframes") {
    const Scene scene =
        read_scene(R"({"format": "epicycles-scene", "version": 2, "source": {"kind": "preset", "name": "trefoil"},
        "settings": {"orbit": true, "angles": "10,0"}, "keyframes": [{"at": 0, "elevation": 0}, {"at": 20, "elevation": 80, "ease": "linear"}]})");
    CHECK(length(Timeline(scene, *model_of(scene)).recorded(0.25).angles - Point(100, 20)) < 1e-9);
}

} // namespace
} // namespace epi::test
