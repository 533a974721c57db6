#include "cli/console.hpp"

#include <sys/ioctl.h>
#include <unistd.h>

#include <cstdlib>
#include <iostream>

namespace sublis::experiments {
namespace {

std::string_view environment(const char* name) {
  const char* value = std::getenv(name);
  return value == nullptr ? "" : value;
}

}  // namespace

void Console::note(std::string_view message) const {
  if (!quiet) err << message << '\n';
}

void Console::warning(std::string_view message) const {
  err << "sublis: " << (colour ? "\033[1;33mwarning:\033[0m " : "warning: ") << message << '\n';
}

void Console::error(std::string_view message) const {
  err << "sublis: " << (colour ? "\033[1;31merror:\033[0m " : "error: ") << message << '\n';
}

Console standard_console() {
  Console console{.out = std::cout, .err = std::cerr};
  console.terminal = ::isatty(STDERR_FILENO) != 0 && environment("TERM") != "dumb";
  console.colour = console.terminal && environment("NO_COLOR").empty();
  winsize size{};
  if (::ioctl(STDERR_FILENO, TIOCGWINSZ, &size) == 0 && size.ws_col > 0) {
    console.columns = size.ws_col;
  }
  return console;
}

}  // namespace sublis::experiments
