#pragma once

#include "viewer/desk.hpp"

namespace epi {

void press(Desk& desk, const event::Key& key);
void type(Desk& desk, const event::Character& character);
/// The list of keys, into the current panel.
void draw_key_list();

} // namespace epi
