"""Opens the records of releases that wrote no "metrics". A new metric does not belong here."""

from sublis.plots.results import Json


def with_metrics(record: Json) -> Json:
    if "metrics" in record:
        return record
    found = _metrics(record) if record["status"] == "ok" else {}
    return {**record, "metrics": {name: each for name, each in found.items() if each is not None}}


def _metrics(run: Json) -> dict[str, float | None]:
    n, interval, levels = run["instance"]["n"], run.get("interval"), run["recursion"]["levels"]
    unit = max(n, 1)
    found = {"estimate_share": run["estimate"] / n if n else None}
    for count in ("splitters_found", "grids_built", "grid_boxes_evaluated"):
        found[count] = sum(level[count] for level in levels) if levels else None
    if interval:
        found |= {"interval_width": (interval["upper"] - interval["lower"]) / unit,
                  "interval_queries": interval["queries"],
                  "total_queries": run["queries"] + interval["queries"]}
    if run["truth"] is None:
        return found
    lis = run["truth"]["lis"]
    truth, reported = (n - lis) / unit, run.get("distance_upper", (n - run["estimate"]) / unit)
    success = (run["distance"] <= truth <= reported if "distance_upper" in run
               else abs(run["error"]) <= run["algorithm"].get("delta", 0.05))
    return found | {
        "abs_error": abs(run["error"]), "true_distance": truth, "success": float(success),
        "distance_ratio": 1 if reported == truth else reported / truth if truth else None,
        "coverage": float(interval["lower"] <= lis <= interval["upper"]) if interval else None}
