// CLI11 only splits the arguments and prints the help. It keeps each value as text, which the command then parses, so
// that a wrong value gets the same message here as in the window and the library.

#include "cli/program.hpp"

#include "cli/command.hpp"
#include "cli/messages.hpp"
#include "gpu/options.hpp"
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
  epicycles one.svg two.svg, or --lesson      give a talk: Page Down goes to the next slide
  epicycles render drawing.svg -o out.mp4     record it, with no display

'epicycles COMMAND --help' lists a command's main flags, and --help-all every flag; the window's are under 'view'.)text";

/// Leaves out CLI11's own word for each option's type.
class HelpFormatter final : public CLI::Formatter {
public:
    HelpFormatter() { column_width(40); }
    std::string make_option_opts(const CLI::Option* option) const override {
        return option->get_type_size() == 0 ? "" : " " + option->get_type_name();
    }
};

/// Which flags a command's help lists.
enum class HelpLength { short_, full };

std::string help_footer(const Command& command, HelpLength length) {
    std::string footer = "Examples:";
    for (const std::string& example : command.examples) footer += "\n  " + example;
    if (length == HelpLength::short_)
        footer += fmt::format("\n\nFor every flag, see 'epicycles {} --help-all'.", command.name);
    return footer;
}

/// When the parser meets the option, it puts the value in `arguments`.
CLI::Option& declare_option(CLI::App& parser, const Option& option, Arguments& arguments) {
    const auto store = [&arguments, name = option.name](const std::string& value) { arguments.put(name, value); };
    if (option.is_switch()) {
        // CLI11 counts the times that a switch is given, and subtracts those that say --name=false.
        const auto store_switch = [store](std::int64_t count) { store(count > 0 ? "true" : "false"); };
        return *parser.add_flag_function(option.spelling(), store_switch, option.help);
    }
    if (option.repeats) {
        const auto store_all = [&arguments, name = option.name](const std::vector<std::string>& values) {
            arguments.put_all(name, values);
        };
        return *parser.add_option_function<std::vector<std::string>>(option.spelling(), store_all, option.help)
                    ->type_name(option.hint + "...");
    }
    CLI::Option& declared = *parser.add_option_function<std::string>(option.spelling(), store, option.help);
    declared.type_name(option.hint);
    if (option.is_flag()) declared.take_last();
    return declared;
}

void declare_command(CLI::App& app, const Command& command, HelpLength length, Arguments& arguments) {
    CLI::App& parser = *app.add_subcommand(command.name, command.summary);
    parser.set_help_all_flag("--help-all", "Print the help with every flag, and exit");
    parser.footer(help_footer(command, length));
    for (const Option& option : command.options) {
        // CLI11 accepts an option whose group has no name, but leaves it out of the help.
        const bool is_listed = option.in_short_help || length == HelpLength::full;
        declare_option(parser, option, arguments).group(is_listed ? option.group : "");
    }
}

/// False if the arguments are for `view`, whose name may be left out.
bool starts_with_command(const std::vector<std::string>& words, const std::vector<Command>& commands) {
    if (words.empty()) return false;
    const std::string& first = words.front();
    if (first == "--help" || first == "-h" || first == "--version") return true;
    return std::ranges::count(commands, first, &Command::name) > 0;
}

void parse_and_run(std::vector<std::string> words) {
    const std::vector<Command> commands = all_commands();
    if (!starts_with_command(words, commands)) words.insert(words.begin(), "view");
    const std::string name = words.front();
    const HelpLength length = std::ranges::count(words, "--help-all") > 0 ? HelpLength::full : HelpLength::short_;

    CLI::App app("epicycles redraws any curve with a chain of rotating circles: its Fourier series.", "epicycles");
    app.allow_windows_style_options(false); // On Windows too, "/a/b.svg" is a file and not a flag.
    app.formatter(std::make_shared<HelpFormatter>());
    app.set_version_flag("--version", "epicycles " EPICYCLES_VERSION);
    app.footer(overview);
    app.require_subcommand(1);
    Arguments arguments;
    for (const Command& command : commands) declare_command(app, command, length, arguments);
    try {
        std::ranges::reverse(words); // CLI11 takes the words from the back.
        app.parse(words);
    } catch (const CLI::Success& request) {
        // The user asked for the help or the version.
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
        parse_and_run(std::move(words));
        return 0;
    } catch (const ReaderGone&) {
        exit_on_broken_pipe(); // The destructors have removed all temporary files by now.
    } catch (const UsageError& failure) {
        print_message(explain(failure));
        return 2;
    } catch (const std::exception& failure) {
        print_message(explain(failure));
        return 1;
    }
}

} // namespace epi
