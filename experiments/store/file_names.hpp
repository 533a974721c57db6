#pragma once

namespace sublis::experiments {

// The files of a result folder. docs/results.md describes them.
inline constexpr const char* runs_name = "runs.jsonl";
inline constexpr const char* spare_name = "spare.jsonl";
inline constexpr const char* replaced_name = "replaced.jsonl";
inline constexpr const char* damaged_name = "damaged.txt";
inline constexpr const char* manifest_name = "manifest.json";
inline constexpr const char* summary_name = "summary.json";
inline constexpr const char* table_name = "summary.csv";
inline constexpr const char* verdicts_name = "verdicts.json";
inline constexpr const char* shards_name = "shards";
inline constexpr const char* page_name = "report.html";
inline constexpr const char* figures_name = "figures";
inline constexpr const char* tables_name = "tables";

// The folder of a submission, and its files.
inline constexpr const char* slurm_name = "slurm";
inline constexpr const char* task_script_name = "task.sh";
inline constexpr const char* merge_script_name = "merge.sh";
inline constexpr const char* config_copy_name = "config.json";
inline constexpr const char* jobs_name = "jobs.txt";

// Those of a search, which docs/search.md describes.
inline constexpr const char* search_name = "search.json";
inline constexpr const char* evaluations_name = "evaluations.jsonl";
inline constexpr const char* found_name = "found.json";

}  // namespace sublis::experiments
