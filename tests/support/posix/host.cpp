#include "support/host.hpp"
#include "base/text.hpp"

#include <sys/wait.h>

#include <cstdlib>

namespace epi::test {

std::string name_on_host(const Path& path) {
    return path.string();
}

int run_script_in(const Path& folder) {
    const int status =
        std::system(("cd " + shell_quoted(folder.string()) + " && bash script >out 2>err </dev/null").c_str());
    return WIFEXITED(status) ? WEXITSTATUS(status) : -1;
}

} // namespace epi::test
