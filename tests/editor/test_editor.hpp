// An editor for tests, which has a folder of its own and can wait for its background work.
#pragma once

#include "editor/editor.hpp"
#include "support/testing.hpp"

#include <chrono>
#include <optional>
#include <thread>

namespace epi::test {

constexpr ViewTransform test_view{.scale = 1, .size = {400, 300}};

struct TestEditor {
    explicit TestEditor(const Document& document) : editor(std::in_place, *gpu, document, folder / "state") {
        settle();
    }
    explicit TestEditor(const Scene& scene = scene_of("preset:heart")) : TestEditor(Document{.scene = scene}) {}

    /// Updates the editor, with no time passing, until `done` returns true.
    template <class Done>
    void until(const Done& done) {
        for (int round = 0; round == 0 || !done(); ++round) {
            REQUIRE(round < 30'000);
            std::this_thread::sleep_for(std::chrono::milliseconds(2));
            (*this)->update(0);
        }
    }
    /// Waits until nothing is being loaded or written. The second pass is for work that the first one's result starts.
    void settle() {
        for (int pass = 0; pass < 2; ++pass)
            until([&] { return (*this)->loading() == nullptr && !(*this)->exports.busy(); });
    }
    /// Quits, and starts again with the demo.
    void restart() { editor.emplace(*gpu, Document{}, folder / "state"); }

    Editor* operator->() { return &editor.value(); }
    const std::vector<Stroke>& strokes() { return std::get<DrawnSource>((*this)->scene.curve.source).drawing->strokes; }

    Folder folder;
    Gpu gpu{{.device = {.choice = "reference"}}};
    std::optional<Editor> editor;
};

} // namespace epi::test
