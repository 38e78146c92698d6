// What the text of a setting stands for, so that a front end with types of its own can offer the right one.
#pragma once

#include <string>
#include <vector>

namespace epi {

/// include/epicycles/settings.hpp has the same enumerators, and describes them.
enum class ValueType {
    text,
    flag,
    number,
    whole_number,
    whole_numbers,
    word,
    words,
    pair,
    point,
    size,
    lengths,
    box,
    colour
};

struct ValueForm {
    ValueType type = ValueType::text;
    /// The words to choose from, or those that are taken in place of a value. "auto" is listed only as a choice.
    std::vector<std::string> words;
};

} // namespace epi
