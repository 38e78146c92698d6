// Tests the PDF reader.

#include "support/testing.hpp"

namespace epi::test {
namespace {

TEST_CASE("A PDF's page is read through pdftocairo", "[posix]") {
    const Folder folder;
    const auto stream = [](std::string_view content) {
        return fmt::format("<</Length {}>>stream\n{}\nendstream", content.size(), content);
    };
    write_file(folder / "a;b.pdf",
               fmt::format("%PDF-1.4\n1 0 obj<</Type/Catalog/Pages 2 0 R>>endobj\n"
                           "2 0 obj<</Type/Pages/Count 2/Kids[3 0 R 4 0 R]/MediaBox[0 0 75 75]>>endobj\n"
                           "3 0 obj<</Type/Page/Parent 2 0 R/Contents 5 0 R>>endobj\n"
                           "4 0 obj<</Type/Page/Parent 2 0 R/Contents 6 0 R>>endobj\n"
                           "5 0 obj{} endobj\n6 0 obj{} endobj\ntrailer<</Root 1 0 R>>\n%%EOF\n",
                           stream("10 10 40 20 re f 1 g 60 60 9 9 re f"), stream("10 10 20 40 re f")));
    const std::string pdf = read_file(folder / "a;b.pdf");
    for (const auto& [number, shape] : {std::pair{1U, 2.0}, {2U, 0.5}}) {
        const Box box = read_drawing(pdf, {.page = number}).bounds();
        CHECK(box.width() / box.height() == Approx(shape));
    }
    expect_in(failure_of([&] { read(pdf, {.page = 3}); }), "no page 3");
    expect_in(failure_of([&] { read("%PDF-1.4\nrubbish"); }), "the PDF is damaged");
    expect_in(shell(folder, "program=$(command -v epicycles); PATH=/nowhere $program outline 'a;b.pdf'").err,
              "install poppler-utils");
}

} // namespace
} // namespace epi::test
