#pragma once

#include <filesystem>
#include <string>
#include <vector>

// The one rule for what a command may overwrite:
//  - never one of its own inputs;
//  - a file that the user named as the output, whoever wrote it;
//  - any other file only if sublis wrote it.

namespace sublis::experiments {

using Paths = std::vector<std::filesystem::path>;

/// What a command writes to a folder.
enum class Work { sweep, submission, search };

/// The files of `folder` that such work may replace, cut or remove, whether or not they exist.
Paths files_of(Work work, const std::filesystem::path& folder);

/// Whether `file` exists and, by its name and contents, is one that sublis wrote.
bool is_ours(const std::filesystem::path& file);

/// Whether `file` is JUnit XML, and so no input of any command.
bool holds_junit(const std::filesystem::path& file);

/// For files whose names sublis chose. Throws InputError, naming the first that must stay.
void require_replaceable(const Paths& files, const Paths& inputs);

/// For a file that the user named, which messages call `output`. "-" is standard output, or among
/// the inputs standard input. It may be none of the command's `other_outputs`. Throws InputError.
void require_replaceable(const std::string& output, const std::filesystem::path& file,
                         const Paths& inputs, const Paths& other_outputs = {});

/// The same for a command that reads result `folders`, whose files are its inputs.
void require_no_result(const std::string& output, const std::filesystem::path& file,
                       const Paths& folders);

}  // namespace sublis::experiments
