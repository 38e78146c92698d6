// Builds the models of a show's slides in the background, before they are needed.
#pragma once

#include "editor/built_model.hpp"
#include "scene/show.hpp"
#include "series/fft.hpp"
#include "system/task.hpp"

#include <map>
#include <optional>
#include <string>
#include <vector>

namespace epi {

/// A slide, and a number that stays with it when the slides are reordered.
struct NumberedSlide {
    std::size_t id = 0;
    Slide slide;
};

/// Every slide is first tried with a coarse model, so that the broken ones are known early. Only the models of the
/// slides that a click can reach are kept, so the memory does not depend on how long a show is or how long it runs.
class SlideModels {
public:
    /// The indices of the slides that matter now.
    struct Needs {
        std::optional<std::size_t> wanted; ///< It is waited for, so it gets a coarse model before all else.
        std::optional<std::size_t> next;   ///< It gets its whole model.
        std::optional<std::size_t> previous;
    };

    /// `fft` must outlive this.
    explicit SlideModels(Fft& fft) : fft_(fft) {}

    /// Takes in what is ready, drops what is not needed, and starts more work. Returns the indices of the slides that
    /// have just been found to be broken. It never waits for long.
    std::vector<std::size_t> update(std::span<const NumberedSlide> slides, const Needs& needs);

    /// The best model that there is for a slide, or null.
    [[nodiscard]] const BuiltModel* model_of(const NumberedSlide& slide) const;
    /// Why the slide cannot be played, if that is known.
    [[nodiscard]] std::optional<std::string> fault_of(const NumberedSlide& slide) const;
    [[nodiscard]] bool is_busy() const { return urgent_.task.running() || ahead_.task.running(); }

    /// Replaces all that is known of a slide that the user may have edited. `built` is kept if it suits the slide.
    void replace(const NumberedSlide& slide, std::optional<BuiltModel> built);
    void clear();

private:
    struct Known {
        std::optional<BuiltModel> built;
        bool is_tried = false;      ///< True once a coarse model has been built, even if it has been dropped since.
        bool whole_is_done = false; ///< True if `built` is whole, or if the whole model has failed.
        std::optional<std::string> fault;
    };
    /// One build at a time.
    struct Builder {
        std::size_t id = 0;
        bool is_whole = false;
        Task<BuiltModel> task;

        [[nodiscard]] bool is_building(std::size_t slide_id) const {
            return task.running() && id == slide_id && !task.job().cancellation.requested();
        }
    };

    void start(Builder& builder, const NumberedSlide& slide, bool is_whole);
    /// Returns true if the builder's slide has turned out to be broken.
    bool collect(Builder& builder, std::span<const NumberedSlide> slides);
    void drop_unneeded(std::span<const NumberedSlide> slides, const Needs& needs);
    void work_ahead(std::span<const NumberedSlide> slides, const Needs& needs);
    [[nodiscard]] bool needs_coarse_model(const NumberedSlide& slide) const;

    Fft& fft_;
    std::map<std::size_t, Known> known_;
    Builder urgent_;
    Builder ahead_;
};

} // namespace epi
