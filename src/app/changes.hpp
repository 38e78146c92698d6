// Changing a setting by its name, as a flag, a panel's field or a call of the library does.
#pragma once

#include "app/document.hpp"

#include <string_view>

namespace epi {

/// Sets one setting from text, in every scene of the document, and makes the changes that it implies:
///  - `joint` turns `follow` on.
///  - `tolerance` makes `terms` automatic.
///  - `line-width` drops each layer's own width.
/// A setting that the user has given for this document is never changed by implication, so the order of several changes
/// does not matter. Throws UsageError for an unknown name or a wrong value, and then changes nothing.
void change_setting(Document& document, std::string_view name, std::string_view value);

/// The same, for a front end in which the latest change always wins.
void change_setting(Scene& scene, std::string_view name, std::string_view value);

} // namespace epi
