#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace sublis::experiments {

/// `text` as one word of a shell command, quoted if need be.
std::string shell_word(std::string_view text);

/// A command in which each of `words` stays one word, whatever it holds.
std::string shell_command(const std::vector<std::string>& words);

/// The words of `command`. White space parts them, and quotes and backslashes work as in a shell,
/// but no other character is special. Throws InputError at an open quote.
std::vector<std::string> split_words(std::string_view command);

}  // namespace sublis::experiments
