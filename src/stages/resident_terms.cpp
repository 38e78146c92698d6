#include "stages/resident_terms.hpp"

namespace epi {

ResidentTerms::ResidentTerms(Device& device, std::shared_ptr<const Series> whole,
                             std::shared_ptr<const Series> morph_target, const Cancellation& cancellation)
    : series(std::move(whole)), target(std::move(morph_target)),
      survey(std::make_shared<const TermSurvey>(*series, target.get(), cancellation)),
      buffers(device, *series, target.get(), *survey, survey->rotating_terms()) {}

ResidentTerms::ResidentTerms(Device& device, std::shared_ptr<const Series> whole,
                             std::shared_ptr<const Series> morph_target, std::shared_ptr<const TermSurvey> surveyed,
                             std::size_t count)
    : series(std::move(whole)), target(std::move(morph_target)), survey(std::move(surveyed)),
      buffers(device, *series, target.get(), *survey, count) {}

} // namespace epi
