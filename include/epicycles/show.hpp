// A show: scenes that are played one after another, as the slides of a talk or as one clip.
#pragma once

#include "epicycles/scene.hpp"
#include "epicycles/visibility.hpp"

#include <cstddef>
#include <filesystem>
#include <memory>
#include <optional>
#include <string>

namespace epicycles {

/// What a slide does in the window when its duration is over. A recording always goes on to the next.
enum class AtEnd { loop, hold, next };

/// A show is a value, as a Scene is. Slides count from 0, and a function that is given an index of no slide throws
/// UsageError. Renderer::write() records a show.
class EPICYCLES_API Show {
public:
    /// A show with no slides.
    Show();
    // Moving copies, so that no show is ever left without its state.
    Show(const Show&) = default;
    Show& operator=(const Show&) = default;

    /// Opens a show file. Any other file that Scene::open() takes gives a show of one slide. A slide that cannot be
    /// read has a fault, and is left out of recordings with a warning.
    static Show open(const std::filesystem::path& path);
    /// The five-minute lesson that `epicycles --lesson` plays.
    static Show lesson();

    [[nodiscard]] std::size_t size() const;
    /// Throws InputError if the slide has a fault.
    [[nodiscard]] Scene scene(std::size_t index) const;
    [[nodiscard]] AtEnd at_end(std::size_t index) const;
    /// Why the slide could not be read, if it could not.
    [[nodiscard]] std::optional<std::string> fault(std::size_t index) const;

    /// Adds a slide at the end. Throws InputError if the show has 1,000 slides already.
    Show& add(const Scene& scene, AtEnd at_end = AtEnd::loop);
    /// Adds a slide before the one at `index`, which may also be size().
    Show& insert(std::size_t index, const Scene& scene, AtEnd at_end = AtEnd::loop);
    Show& remove(std::size_t index);

    /// The seconds in which one slide turns into the next, from 0 to 60. The default is 1.
    Show& set_transition(double seconds);
    [[nodiscard]] double transition() const;

    /// Writes a show file, which holds the sources too. This is the only way to replace the show file that was opened.
    /// Throws UsageError if there are no slides, and FileError rather than write over a source or a font.
    void save(const std::filesystem::path& path) const;

private:
    friend class Renderer;
    struct State;
    explicit Show(State state);

    std::shared_ptr<const State> state_;
};

} // namespace epicycles
