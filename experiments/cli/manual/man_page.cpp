#include <ostream>
#include <string_view>

#include "cli/help.hpp"
#include "cli/manual/manual.hpp"
#include "store/build_info.hpp"

namespace sublis::experiments {
namespace {

constexpr const char* man_synopsis = R"(.SH SYNOPSIS
.B sublis
.IR COMMAND " [" OPTION ]...
.br
.BR "sublis \-\-help" " | " \-\-version
.SH DESCRIPTION
.B sublis
runs the algorithms of Saks and Seshadhri, which estimate the length of an LIS from a small part of
an array.
It takes one array, or sweeps many as a JSON config describes.
Results go to standard output; progress and messages go to standard error.
)";

constexpr const char* man_surroundings = R"(.SH ENVIRONMENT
.TP
.B NO_COLOR
Turns colour off, unless it is empty.
.TP
.B SUBLIS_PYTHON
The Python with which
.B report
draws.
.SH FILES
These lie under the prefix of the installation, such as
.IR /usr .
.TP
.I share/sublis/configs/
The shipped experiments.
.TP
.I share/doc/sublis/docs/
The full manual.
)";

/// One line of roff that shows `text` so that it can be pasted into a shell.
std::string roff_line(std::string_view text) {
  std::string line = R"(\&)";  // Or else a leading dot would start a request.
  for (const char letter : text) {
    // clang-format off
    switch (letter) {
      case '\\': line += R"(\e)"; break;
      case '-':  line += R"(\-)"; break;
      case '\'': line += R"(\(aq)"; break;
      case '"':  line += R"(\(dq)"; break;
      case '`':  line += R"(\(ga)"; break;
      case '^':  line += R"(\(ha)"; break;
      case '~':  line += R"(\(ti)"; break;
      case '\n': line += "\n\\&"; break;
      default:   line += letter;
    }
    // clang-format on
  }
  return line + '\n';
}

void write_man_section(std::ostream& out, const Command& command) {
  out << ".SS " << roff_line(usage_line(command))
      << roff_line(command.summary + ". " + command.details);
  for (const Option& option : command.options) {
    const std::string letter = option.letter == '\0' ? "" : std::string{'-', option.letter} + ", ";
    out << ".TP\n.B " << roff_line(letter + option_spelling(option))
        << roff_line(option_help(option));
  }
  out << ".PP\nExamples:\n.IP\n.EX\n";
  for (const std::string& example : command.examples) out << roff_line(example);
  out << ".EE\n";
}

}  // namespace

void write_man_page(std::ostream& out) {
  out << R"(.TH SUBLIS 1 "" "sublis )" << build_info().version << "\"\n.nh\n.ad l\n"
      << ".SH NAME\nsublis \\- " << program_summary << '\n'
      << man_synopsis << ".SH COMMANDS\n";
  for (const Command& command : commands()) write_man_section(out, command);
  out << ".SH EXIT STATUS\n" << exit_statuses << ".\n" << man_surroundings;
}

}  // namespace sublis::experiments
