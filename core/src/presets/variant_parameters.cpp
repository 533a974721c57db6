#include <algorithm>
#include <array>
#include <cmath>

#include "presets/variant.hpp"

namespace sublis::detail {
namespace {

/// Declares parameters whose defaults a preset supplies.
class Declarations {
 public:
  void real(const char* name, const char* symbol, double min, double max, const char* help) {
    list.push_back({.name = name,
                    .help = help,
                    .min = min,
                    .max = max,
                    .derived = "set by the preset",
                    .symbol = symbol});
  }

  void integer(const char* name, const char* symbol, double min, double max, const char* help) {
    real(name, symbol, min, max, help);
    list.back().type = ParameterType::integer;
  }

  /// The last choice is the paper's way, and the first the practical preset's.
  void choice(const char* name, std::vector<std::string> choices, const char* help) {
    const std::string derived = choices.front() + "; in the paper, " + choices.back();
    list.push_back({.name = name,
                    .type = ParameterType::choice,
                    .help = help,
                    .choices = std::move(choices),
                    .derived = derived});
  }

  std::vector<Parameter> list = {delta_parameter(), repeats_parameter()};
};

constexpr double tiny = 1e-100;
constexpr double huge = 1e100;
constexpr auto most = static_cast<double>(max_size);

void declare_paper_inputs(Declarations& d, Variant variant) {
  d.real("tau", "tau", 0.0005, 1, "paper preset: the error allowed for each element off the LIS");
  if (variant == Variant::basic) {
    d.real("c1", "C_1", 1, 1e6, "paper preset: the constant in gamma and rho");
  } else {
    d.real("c2", "C_2", 1, 1e6, "paper preset: the constant in Psi and alpha");
    d.real("error_controller", "Psi", 1, 1e12, "paper preset: the source of sigma and alpha");
  }
}

void declare_approx_lis(Declarations& d, Variant variant) {
  d.integer("levels", "t_max", 0, most_levels,
            variant == Variant::guided ? "how deep the evaluation of rival chains may nest"
                                       : "levels of recursion; each overcomes one nested obstacle");
  d.choice("scoring", {"weighted", "leaf", "index"},
           "a sample scores its narrow box, reached by weight or by index; or its own index");
  d.integer("samples", "sigma", 1, most, "samples of ApproxLIS on the whole array");
  d.integer("inner_samples", "sigma", 1, most, "samples of ApproxLIS on a grid box");
  d.real("standard_error", "", 0, 1,
         "the top sample grows until it is this precise, as a share of n");
  d.integer("max_samples", "", 1, most, "the size at which it stops growing");
  d.list.push_back(query_budget_parameter());
}

void declare_terminal_box(Declarations& d, Variant variant) {
  d.real("width_threshold", "omega", 1, huge, "a box this narrow is not split");
  d.real("violation_share", "mu", 0, 1,
         "the share of a strip's points that may violate a splitter; 0 stands for 2 / (t + 3)");
  d.real("splitter_slack", "gamma", tiny, 1, "further violations allowed, as a share of the width");
  d.real("splitter_balance", "rho", tiny, 0.5,
         "the least share of a box on each side of a splitter");
  if (variant != Variant::improved) return;
  d.real("slack_growth", "gamma_j+1 / gamma_j", 1.1, 1e6, "the factor on gamma in each new phase");
  d.real("balance_growth", "rho_j+1 / rho_j", 1, 1e6, "the factor on rho in each new phase");
  d.real("max_balance", "", tiny, 1, "where rho stops growing; above 0.5 no index is balanced");
}

void declare_find_splitter(Declarations& d) {
  d.choice("splitter_search", {"shared", "separate"},
           "one sample serves all candidates and strips, or each has its own");
  d.integer("splitter_candidates", "|R|", 1, most, "candidates for a splitter, in phase 0");
  d.integer("splitter_samples", "", 2, 1e7, "shared search: the size of the sample");
  d.integer("splitter_check", "", 0, 1e8,
            "shared search: the size of a second sample, where the first shows disorder");
  d.integer("splitter_halvings", "", 1, 8,
            "shared search: the halvings that one sample serves if it shows none");
  d.integer("survey_points", "", 0, most_survey_points,
            "shared search: the points of a survey for calm scales, where a small sample will do");
  d.real("strip_samples", "m (L / w)^2", tiny, huge,
         "separate search: the factor in the size of approxZ's sample");
}

void declare_grid_chain(Declarations& d) {
  d.choice("narrow_solver", {"patience", "grid"},
           "how a terminal box up to exact_width is solved; the LIS is the same");
  d.real("exact_width", "1 / alpha", 1, huge, "a terminal box this narrow is read whole");
  d.choice("grid_search", {"lazy", "exhaustive"},
           "evaluate the grid boxes of a sample's heaviest chains, or all of a grid's");
  d.real("grid_precision", "alpha", tiny, 0.5, "the width of a grid box, as a share of its grid");
  d.real("net_precision", "alpha^2 / 2", tiny, 1,
         "exhaustive search: the share of points between two rows");
  d.real("net_confidence", "log(1 / xi)", 1, 1e6,
         "exhaustive search: BuildNet fails with probability 2^-this");
  d.integer("grid_samples", "", 2, 1e7, "lazy search: the size of the sample");
  d.integer("top_grid_samples", "", 2, 1e7, "lazy search: its size for a box as wide as the array");
  d.real("first_grid_share", "", 0.01, 1,
         "lazy search: a sample of this share of those sizes comes first, and may be enough");
  d.real("chain_check", "", 0, 100,
         "lazy search: this over contest_error spot checks show a chain to be true; 0 for none");
  d.integer("grid_piece", "", 4, 1e7, "lazy search: the most sampled points that one probe spans");
  d.real("contest_error", "", 1e-6, 1,
         "lazy search: a race ends once it expects to lose this share of its width");
  d.real("contest_queries", "", 1, huge,
         "lazy search: the reads of a contest after which it tolerates twice that");
  d.real("inner_scale", "", 0, 1,
         "lazy search: a contest gets more care by this times its share of the top samples");
  d.integer("grid_rounds", "", 0, 1e3, "lazy search: the most rounds in each stage of a contest");
  d.real("negligible_share", "", 0, 1,
         "lazy search: a box whose sampled chain is no denser than this is given up");
}

}  // namespace

std::vector<Parameter> variant_parameters(Variant variant) {
  Declarations d;
  d.list.insert(d.list.begin(), preset_parameter(variant != Variant::guided));
  if (variant != Variant::guided) declare_paper_inputs(d, variant);
  declare_approx_lis(d, variant);
  declare_terminal_box(d, variant);
  declare_find_splitter(d);
  declare_grid_chain(d);
  constexpr std::array usual = {"preset", "delta", "repeats", "levels", "samples", "query_budget"};
  for (Parameter& parameter : d.list)
    parameter.advanced = std::ranges::count(usual, parameter.name) == 0;
  return d.list;
}

Tuning variant_tuning(Variant variant, const Settings& resolved) {
  const Settings& s = resolved;
  const auto width = [&](const char* name) { return as_count(std::floor(s.real(name))); };
  Tuning tuning{.levels = static_cast<int>(s.integer("levels")),
                .phases = variant == Variant::improved,
                .guided = variant == Variant::guided,
                .samples = s.integer("samples"),
                .inner_samples = s.integer("inner_samples"),

                .max_samples = s.integer("max_samples"),
                .standard_error = s.real("standard_error"),
                .top_queries = top_sample_queries(s),
                .width_threshold = width("width_threshold"),
                .violation_share = s.real("violation_share"),
                .splitter_slack = s.real("splitter_slack"),
                .splitter_balance = s.real("splitter_balance"),
                .shared_sample = s.text("splitter_search") == "shared",
                .splitter_samples = s.integer("splitter_samples"),
                .splitter_candidates = s.integer("splitter_candidates"),
                .strip_samples = s.real("strip_samples"),
                .splitter_check = s.integer("splitter_check"),
                .splitter_halvings = static_cast<int>(s.integer("splitter_halvings")),
                .survey_points = s.integer("survey_points"),
                .lazy_grid = s.text("grid_search") == "lazy",
                .patience = s.text("narrow_solver") == "patience",
                .exact_width = width("exact_width"),
                .grid_precision = s.real("grid_precision"),
                .net_precision = s.real("net_precision"),
                .net_confidence = s.real("net_confidence"),
                .grid_samples = s.integer("grid_samples"),
                .top_grid_samples = s.integer("top_grid_samples"),
                .first_grid_share = s.real("first_grid_share"),
                .chain_check = s.real("chain_check"),
                .grid_piece = s.integer("grid_piece"),
                .inner_scale = s.real("inner_scale"),
                .grid_rounds = static_cast<int>(s.integer("grid_rounds")),
                .negligible_share = s.real("negligible_share"),
                .contest_error = s.real("contest_error"),
                .contest_queries = s.real("contest_queries")};
  if (s.text("scoring") == "leaf") tuning.scoring = Scoring::leaf;
  if (s.text("scoring") == "weighted") tuning.scoring = Scoring::weighted;
  if (tuning.phases) {
    tuning.slack_growth = s.real("slack_growth");
    tuning.balance_growth = s.real("balance_growth");
    tuning.max_balance = s.real("max_balance");
  }
  return tuning;
}

}  // namespace sublis::detail
