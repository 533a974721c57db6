"""Reads the search.json of a search's folder."""

from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path

from sublis.plots.numbers import share_text, short_count, size_text
from sublis.plots.results import Json, load_document, reading
from sublis.plots.views import View

SEARCH_FILE = "search.json"
OBJECTIVES = {"error": "absolute error / n", "queries": "queries",
              "interval_width": "interval width / n"}


@dataclass(frozen=True)
class Find:
    label: str
    score: float
    scores: Sequence[float]  # On the seeds that confirmed it.
    lis: float | None  # As a share of n.
    outline: Sequence[str]
    instance: Json
    views: Sequence[View]


@dataclass(frozen=True)
class Search:
    algorithm: str
    objective: str
    n: int
    finished: bool
    evaluations: Sequence[int]  # After each generation,
    leaders: Sequence[float]  # with the mean score of the best candidate then,
    kinds: Sequence[int]  # and the number of kinds met.
    finds: Sequence[Find]
    quest: Json

    @property
    def space(self) -> str:
        """Where it looked, for the end of a sentence."""
        length = f"at n = {size_text(self.n)}"
        if not self.quest.get("starts"):
            return length
        return f"from given instances and from random ones {length}"

    def amount(self, score: float) -> str:
        return short_count(score) if self.objective == "queries" else share_text(score)


def load_search(folder: Path) -> Search:
    document = load_document(folder / SEARCH_FILE)
    with reading(folder / SEARCH_FILE):
        quest, progress = document["quest"], document["progress"]
        if quest["objective"] not in OBJECTIVES:
            raise ValueError(f"the objective '{quest['objective']}' is unknown")
        return Search(algorithm=quest["algorithm"]["name"], objective=quest["objective"],
                      n=int(quest["n"]), finished=bool(document["finished"]),
                      evaluations=[int(step["evaluations"]) for step in progress],
                      leaders=[float(step["leader"]) for step in progress],
                      kinds=[int(step["kinds"]) for step in progress],
                      finds=[_find(find) for find in document["finds"]], quest=quest)


def _find(find: Json) -> Find:
    if not find["label"].isidentifier():  # It names a file.
        raise ValueError(f"'{find['label']}' is not the label of a find")
    if not find["runs"] or not find["views"]:
        raise ValueError(f"{find['label']} has no runs or no views")
    return Find(label=find["label"], score=float(find["score"]),
                scores=[float(run["score"]) for run in find["runs"]],
                lis=find["runs"][0].get("lis"), outline=find["outline"], instance=find["instance"],
                views=[View.of(view) for view in find["views"]])
