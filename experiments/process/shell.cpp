#include "process/shell.hpp"

#include <algorithm>
#include <cctype>
#include <utility>

#include "sublis/errors.hpp"

namespace sublis::experiments {

std::string shell_word(std::string_view text) {
  const auto plain = [](char byte) {
    return std::isalnum(static_cast<unsigned char>(byte)) != 0 ||
           std::string_view("+,-./:=_").find(byte) != std::string_view::npos;
  };
  if (!text.empty() && std::ranges::all_of(text, plain)) return std::string(text);
  std::string word = "'";
  for (const char byte : text) word += byte == '\'' ? R"('\'')" : std::string(1, byte);
  return word + "'";
}

std::string shell_command(const std::vector<std::string>& words) {
  std::string command;
  for (const std::string& word : words) command += (command.empty() ? "" : " ") + shell_word(word);
  return command;
}

std::vector<std::string> split_words(std::string_view command) {
  std::vector<std::string> words;
  bool in_word = false;
  char quote = 0;
  for (std::size_t k = 0; k < command.size(); ++k) {
    const char byte = command[k];
    if (quote == 0 && std::isspace(static_cast<unsigned char>(byte)) != 0) {
      in_word = false;
      continue;
    }
    if (!std::exchange(in_word, true)) words.emplace_back();
    const char next = k + 1 < command.size() ? command[k + 1] : '\0';
    const bool escapable = quote == 0 ? next != 0 : quote == '"' && (next == '"' || next == '\\');
    if (byte == '\\' && escapable) {
      words.back() += command[++k];
    } else if (quote == 0 && (byte == '"' || byte == '\'')) {
      quote = byte;
    } else if (byte == quote) {
      quote = 0;
    } else {
      words.back() += byte;
    }
  }
  if (quote != 0) throw InputError(std::string("has a ") + quote + " that is never closed");
  return words;
}

}  // namespace sublis::experiments
