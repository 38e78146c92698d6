// What the library's tests share. It uses nothing from src.
#pragma once

#if __has_include(<catch2/catch_all.hpp>)
#include <catch2/catch_all.hpp>
using Catch::Approx;
#else
#include <catch2/catch.hpp>
#endif

#include <epicycles/epicycles.hpp>

#include <cmath>
#include <cstdlib>
#include <fstream>
#include <sstream>

namespace epicycles::test {

using Complex = std::complex<double>;
using Path = std::filesystem::path;

constexpr double pi = 3.141592653589793;

/// A new empty folder, which is removed with all that it holds.
class Folder {
public:
    Folder() {
        std::string name = (std::filesystem::temp_directory_path() / "epicycles-api-XXXXXX").string();
        if (mkdtemp(name.data()) == nullptr) throw std::runtime_error("cannot make a temporary folder");
        path_ = name;
    }
    ~Folder() {
        std::error_code ignored;
        std::filesystem::remove_all(path_, ignored);
    }
    Folder(const Folder&) = delete;
    Folder& operator=(const Folder&) = delete;

    Path operator/(const std::string& name) const { return path_ / name; }
    [[nodiscard]] bool empty() const { return std::filesystem::is_empty(path_); }
    /// Writes a file in the folder, and returns its path.
    [[nodiscard]] Path file(const std::string& name, const std::string& text) const {
        std::ofstream(path_ / name) << text;
        return path_ / name;
    }

private:
    Path path_;
};

inline std::string contents(const Path& path) {
    std::ostringstream text;
    text << std::ifstream(path, std::ios::binary).rdbuf();
    return text.str();
}

inline bool contains(const std::string& text, const std::string& part) {
    return text.find(part) != std::string::npos;
}

/// The message of the `Failure` that `work` throws, or "nothing was thrown".
template <class Failure, class Work>
std::string message_of(const Work& work) {
    try {
        work();
    } catch (const Failure& failure) {
        return failure.what();
    }
    return "nothing was thrown";
}

inline bool close_to(Complex a, Complex b, double tolerance = 1e-12) {
    return std::abs(a - b) <= tolerance;
}

inline bool close_in_space(const Vector& a, const Vector& b, double tolerance = 1e-12) {
    return std::hypot(a[0] - b[0], a[1] - b[1], a[2] - b[2]) <= tolerance;
}

/// The coefficient of a frequency, which is 0 if no term has it.
inline Complex coefficient_of(const std::vector<Term>& terms, int frequency) {
    for (const Term& term : terms)
        if (term.frequency == frequency) return term.coefficient;
    return 0;
}

/// The unit circle, as one term.
inline Scene unit_circle() {
    return Scene::from_terms({{1, 1}});
}

/// Four points of an ellipse that rises along x.
inline Scene tilted_ellipse() {
    return Scene::space_points({{1, 0, 1}, {0, 1, 0}, {-1, 0, -1}, {0, -1, 0}}).set("samples", "input");
}

/// A table with the corners of a triangle.
constexpr const char* triangle_table = "x,y\n-30,15\n20,65\n-20,-50\n";

} // namespace epicycles::test
