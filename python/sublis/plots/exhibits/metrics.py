"""How the metrics that the program writes are named and shown."""

from dataclasses import dataclass

from sublis.plots.results import Sample

STATISTICS = {"mean": "mean", "median": "median", "min": "least", "max": "largest",
              "q05": "5th percentile of", "q25": "25th percentile of", "q75": "75th percentile of",
              "q95": "95th percentile of", "sd": "standard deviation of", "rms": "RMS"}
# The further numbers that show the spread around a statistic.
SPREADS = {"mean": ("sd",), "median": ("q05", "q95"), "rate": ("lower", "upper")}


@dataclass(frozen=True)
class Metric:
    label: str
    is_rate: bool = False  # Then a run counts 1 or 0, and a stopped one 0.
    is_share: bool = False  # Of n, and never negative.
    stored: bool = True  # Whether summary.json has it.
    needs_truth: bool = False
    asked_by: str = ""  # Of a rate: the key of a config without which a run cannot have it.
    remark: str = ""  # For a caption.


METRICS = {
    "abs_error": Metric("|error| / n", is_share=True, needs_truth=True),
    "error": Metric("error / n", needs_truth=True),
    "relative_error": Metric("|error| / LIS", needs_truth=True),
    "estimate": Metric("estimate"),
    "estimate_share": Metric("estimate / n", is_share=True, stored=False),
    "estimate_over_root": Metric("estimate / √n", stored=False),
    "queries": Metric("queries"),
    "seconds": Metric("time (s)"),
    "memory": Metric("memory (bytes)"),
    "distance": Metric("distance / n", is_share=True),
    "true_distance": Metric("true distance / n", is_share=True, stored=False, needs_truth=True),
    "distance_ratio": Metric("distance ratio", needs_truth=True),
    "interval_width": Metric("interval width / n", is_share=True),
    "interval_queries": Metric("interval's queries"),
    "total_queries": Metric("total queries"),
    "success": Metric("success rate", is_rate=True, needs_truth=True, remark=(
        "A run succeeds if its error is within its own delta, or 0.05 if it has none; for "
        "distance, if its range holds the truth.")),
    "coverage": Metric("coverage rate", is_rate=True, needs_truth=True, asked_by="interval"),
    "certified": Metric("certified rate", is_rate=True, asked_by="certify"),
    **{count: Metric(count.replace("_", " "), stored=False)
       for count in ("splitters_found", "grids_built", "grid_boxes_evaluated")},
}


@dataclass(frozen=True)
class Reading:
    """A statistic, and the range that shows the spread around it."""

    value: float
    low: float
    high: float


@dataclass(frozen=True)
class Measure:
    """One statistic of one metric. That of a rate is "rate"."""

    name: str
    statistic: str

    @property
    def metric(self) -> Metric:
        return METRICS[self.name]

    @property
    def label(self) -> str:
        return f"{STATISTICS.get(self.statistic, '')} {self.metric.label}".strip()

    @property
    def spread(self) -> str | None:
        """What the range of a reading is."""
        return {"median": "the 5th to 95th percentile of the runs",
                "mean": "one standard deviation of the runs",
                "rate": "the 95% Clopper-Pearson interval"}.get(self.statistic)

    def read(self, sample: Sample) -> Reading | None:
        if (numbers := sample.summary.get(self.name)) is None:
            return None
        value = numbers[self.statistic]
        if self.statistic == "mean" and "sd" in numbers:
            return Reading(value, min(value, max(numbers["min"], value - numbers["sd"])),
                           max(value, min(numbers["max"], value + numbers["sd"])))
        ends = [numbers[end] for end in SPREADS.get(self.statistic, ()) if end in numbers]
        return Reading(value, *(ends or (value, value)))
