#include "cli/program.hpp"
#include "system/terminal.hpp"

int main(int count, char** words) {
    return epi::run_program(epi::begin_program(count, words));
}
