// What the commands that write a file have in common.
#pragma once

#include "app/session.hpp"
#include "cli/command.hpp"

namespace epi {

/// The flag -o of a command that otherwise prints a table.
Option table_output_option();
Option encoder_option();

/// The output that -o names, or standard output.
Output output_from(const Arguments& arguments, OutputKind kind);

/// Opens the scene that the arguments give, and writes it.
ExportResult write_output(const Arguments& arguments, const Output& output, Job& job);
/// The same, in a job of its own whose warnings are printed.
void write_output(const Arguments& arguments, const Output& output);

} // namespace epi
