#pragma once

#include <algorithm>
#include <cmath>

#include "sublis/oracle.hpp"

namespace sublis::detail {

/// How ApproxLIS turns a sample into a count of good indices.
enum class Scoring {
  index,     ///< The paper's: independent indices, each good or bad.
  leaf,      ///< Stratified indices, each scored by the good share of its narrow box.
  weighted,  ///< The same, sampling less where the samples seen so far show few good points.
};

/// The global parameters of BasicMain and ImprovedMain, as the procedures read them.
/// presets/variant_parameters.cpp declares and explains each one.
struct Tuning {
  int levels = 1;       ///< t_max
  bool phases = false;  ///< The improved TerminalBox.
  bool guided = false;  ///< Level 0 goes on, and the chosen chain is entered at the same level.

  // ApproxLIS
  Scoring scoring = Scoring::index;
  Index samples = 1;        ///< sigma at the top
  Index inner_samples = 1;  ///< sigma below it

  Index max_samples = 1;
  double standard_error = 0;
  double top_queries = 0;  ///< See `top_sample_queries`.

  // TerminalBox
  Index width_threshold = 1;    ///< omega
  double violation_share = 0;   ///< mu; 0 stands for 2 / (t + 3).
  double splitter_slack = 0;    ///< gamma, or gamma_0
  double splitter_balance = 0;  ///< rho, or rho_0
  double slack_growth = 16;     ///< gamma_(j+1) / gamma_j
  double balance_growth = 2;    ///< rho_(j+1) / rho_j
  double max_balance = 0.5;

  // FindSplitter
  bool shared_sample = false;
  Index splitter_samples = 1;
  Index splitter_candidates = 1;
  double strip_samples = 1;
  Index splitter_check = 0;
  int splitter_halvings = 1;
  Index survey_points = 0;

  // GridChain
  bool lazy_grid = false;
  bool patience = false;
  Index exact_width = 1;
  double grid_precision = 0.5;  ///< alpha
  double net_precision = 0.5;
  double net_confidence = 1;  ///< log2(1 / xi)
  Index grid_samples = 1;
  Index top_grid_samples = 1;
  double first_grid_share = 1;
  double chain_check = 0;
  Index grid_piece = 4;
  double inner_scale = 0;
  int grid_rounds = 1;
  double negligible_share = 0;
  double contest_error = 0;
  double contest_queries = 1;

  [[nodiscard]] double mu(int level) const {
    return violation_share > 0 ? violation_share : 2.0 / (level + 3);
  }
  [[nodiscard]] double gamma(int phase) const {
    return phase == 0 ? splitter_slack : splitter_slack * std::pow(slack_growth, phase);
  }
  [[nodiscard]] double rho(int phase) const {
    if (phase == 0) return splitter_balance;
    return std::min(splitter_balance * std::pow(balance_growth, phase),
                    std::max(max_balance, splitter_balance));
  }

  /// Whether boxes of width above 1 are all bad at `level`.
  [[nodiscard]] bool gives_up(int level) const { return level == 0 && !guided; }
  /// The level at which the boxes of a chain chosen at `level` are entered.
  [[nodiscard]] int below(int level) const { return guided ? level : level - 1; }
};

}  // namespace sublis::detail
