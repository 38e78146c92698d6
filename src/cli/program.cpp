#include "cli/program.hpp"
#include "cli/command.hpp"
#include "system/files.hpp"
#include "system/terminal.hpp"

#include <CLI/CLI.hpp>

#include <algorithm>
#include <memory>
#include <sstream>

namespace epi {
namespace {

constexpr const char* overview = R"text(Examples:
  epicycles                                   play the demo in a window
  epicycles drawing.svg --terms 1000000       play a file: SVG, points, terms, a picture or a scene
  epicycles --text "Hello"                    or text, --preset NAME or --formula "X(t); Y(t)"
  epicycles render drawing.svg -o out.mp4     record it, with no display

'epicycles COMMAND --help' lists a command's options; the window's are under 'view'.)text";

/// Leaves out CLI11's own word for each option's type.
class HelpFormatter final : public CLI::Formatter {
public:
    HelpFormatter() { column_width(40); }
    std::string make_option_opts(const CLI::Option* option) const override {
        return option->get_type_size() == 0 ? "" : " " + option->get_type_name();
    }
};

void declare(CLI::App& app, const Command& command, Arguments& arguments) {
    CLI::App& parser = *app.add_subcommand(command.name, command.summary);
    parser.footer(command.examples.empty() ? "" : "Examples:\n" + command.examples);
    for (const Option& option : command.options) {
        const auto keep = [&arguments, name = option.name](const std::string& value) { arguments.put(name, value); };
        CLI::Option* declared = nullptr;
        if (option.hint.empty())
            declared = parser.add_flag_function(
                option.spelling(), [keep](std::int64_t on) { keep(on > 0 ? "true" : "false"); }, option.help);
        else
            declared =
                parser.add_option_function<std::string>(option.spelling(), keep, option.help)->type_name(option.hint);
        declared->group(option.group);
        if (option.is_named() && !option.hint.empty()) declared->take_last();
    }
}

void run(std::vector<std::string> words) {
    const std::vector<Command> commands = all_commands();
    const bool named =
        !words.empty() && (std::ranges::count(commands, words.front(), &Command::name) > 0 ||
                           words.front() == "--help" || words.front() == "-h" || words.front() == "--version");
    if (!named) words.insert(words.begin(), "view");
    const std::string name = words.front();

    CLI::App app("epicycles redraws any curve with a chain of rotating circles: its Fourier series.", "epicycles");
    app.allow_windows_style_options(false); // "/a/b.svg" is a file there too
    app.formatter(std::make_shared<HelpFormatter>());
    app.set_version_flag("--version", "epicycles " EPICYCLES_VERSION);
    app.footer(overview);
    app.require_subcommand(1);
    Arguments arguments;
    for (const Command& command : commands) declare(app, command, arguments);
    try {
        std::ranges::reverse(words);
        app.parse(words);
    } catch (const CLI::Success& request) {
        std::ostringstream answer;
        app.exit(request, answer);
        write_file("-", answer.str());
        return;
    } catch (const CLI::ParseError& fault) {
        throw UsageError("{}; see 'epicycles {} --help'", fault.what(), name);
    }
    std::ranges::find(commands, name, &Command::name)->run(arguments);
}

} // namespace

int run_program(std::vector<std::string> words) noexcept {
    try {
        run(std::move(words));
        return 0;
    } catch (const ReaderGone&) {
        end_for_lack_of_reader(); // everything is cleaned up by now
    } catch (const std::exception& failure) {
        tell(explain(failure));
        return dynamic_cast<const UsageError*>(&failure) != nullptr ? 2 : 1;
    }
}

} // namespace epi
