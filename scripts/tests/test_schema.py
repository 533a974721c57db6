"""configs/schema.json, under an independent validator."""

import json
import re
import subprocess
from pathlib import Path

import pytest
from jsonschema import Draft7Validator

CONFIGS = Path(__file__).parents[2] / "configs"
SCHEMA = json.loads((CONFIGS / "schema.json").read_text())
PROGRAM = CONFIGS.parent / "build/bin/sublis"
PLAIN = {"instances": [{"generator": "f", "n": 6}], "algorithms": [{"name": "basic"}]}


def without_comments(text):
    return re.sub(r'("(?:\\.|[^"\\])*")|//[^\n]*|/\*.*?\*/', lambda found: found[1] or "", text,
                  flags=re.DOTALL)


def test_the_schema_is_valid():
    Draft7Validator.check_schema(SCHEMA)


@pytest.mark.parametrize("name", sorted({str(path.relative_to(CONFIGS))
                                         for path in CONFIGS.rglob("*.json")} - {"schema.json"}))
def test_a_shipped_config_validates(name):
    Draft7Validator(SCHEMA).validate(json.loads(without_comments((CONFIGS / name).read_text())))


def test_every_form_validates():
    Draft7Validator(SCHEMA).validate({
        "$schema": "schema.json", "trials": 1e2, "seed": "2^20", "limits": {"seconds": 0.5},
        "instances": [
            {"generator": ["f", "sorted"], "n": [6, {"from": 8, "to": "2^9"}]},
            {"generator": "file", "path": ["a", "b"], "column": 2, "label": ["x", "y"],
             "zip": ["path", "label"]},
            {"generator": "mirror", "n": 9, "inner": [{"generator": "f_prime", "block": [2, 3]}]}],
        "algorithms": [{"name": "auto", "delta": 0.1, "interval": [True, False]}],
        "exclude": [{"n": {"at_least": 9}, "inner.block": [2]}]})


@pytest.mark.parametrize("fault", [
    {"trails": 2}, {"trials": 0}, {"trials": [1]}, {"seed": "one"}, {"limits": {"second": 1}},
    {"instances": []},
    {"instances": [{"generator": "sortd", "n": 6}]},
    {"instances": [{"generator": "f", "n": 1.5}]},
    {"instances": [{"generator": "f", "n": {"from": 1}}]},
    {"instances": [{"generator": "file"}]},
    {"instances": [{"generator": ["f_prime", "f"], "n": 6, "block": 2}]},
    {"instances": [{"generator": "mirror", "inner": {"generator": "f", "m": 6}}]},
    {"algorithms": [{}]},
    {"algorithms": [{"name": "exact", "delta": 0.1}]},
    {"algorithms": [{"name": "basic", "delta": [0.1, 7]}]},
    {"exclude": [{"level": 1}]},
    {"claims": [{"name": "x", "metric": "eror", "at_most": 1}]},
    {"claims": [{"name": "x", "metric": "queries", "tiers": {"quick": {"trails": 1}}}]},
])
def test_a_fault_is_seen(fault):
    assert Draft7Validator(SCHEMA).is_valid(PLAIN)
    assert not Draft7Validator(SCHEMA).is_valid({**PLAIN, **fault})


def instance(**keys):
    return {"instances": [{"generator": "f", "n": 6, **keys}]}


@pytest.mark.parametrize("change", [
    *({key: value} for key in ("name", "seed", "trials", "interval", "exact_up_to", "$schema")
      for value in (True, 1, 1.5, -1, "1", "true", "x", "1e", "2^", "2^2^2", "1e1",
                    None, [1], {}, "2^20", "2^24", "2^52", "2^53", "2^100", 2**53 - 1, 2**53,
                    1e300)
      if key != "trials" or value != "2^20"),  # That is valid, and slow to list.
    *(instance(label=label) for label in ("a", "", 1, True, None, ["a"], {"a": 1})),
    instance(n=[6, 12], label=["a", "b"], zip=["n", "label"]),
    instance(n=[6, 12], label=["a", "b"], zip=[["n", "label"]]),
    instance(n=[6, 12], label=["a", 2], zip=["n", "label"]),
    instance(n=[6], label=["a"], zip=["n", "generator"]),
    *(instance(zip=names) for names in (["n"], ["n", "n"], [], "n", [["n"]], ["n", "generator"])),
    instance(generator="mirror", inner={"generator": "f", "label": "a"}),
    instance(generator="mirror", n=12, inner=[{"generator": "f"}], label="a"),
    *(instance(n=n) for n in ("2^52", "2^53", 2**53, {"from": 0, "to": 12, "step": 6},
                              {"from": 0, "to": 12}, {"step": 1},
                              {"from": 6, "to": 12, "step": 6, "factor": 2})),
    {"algorithms": [{"name": "exact", "label": 1}]},
    {"algorithms": [{"name": "exact", "order": ["increasing", "decreasing"]}]},
    {"exclude": [{"n": {}}]},
    *({"figures": [{"name": "a", "x": "n", "y": ["queries", "error.max"], **more}]} for more in (
        {}, {"name": "a b"}, {"width": 3.3}, {"width": 0}, {"by": []}, {"rows": "n"},
        {"x_scale": "log", "caption": False}, {"where": {"level": 1}})),
    {"tables": [{"name": "a", "rows": "n,name", "value": "queries"}]},
    {"tables": [{"name": "a", "rows": "n"}]},
    {"claims": [{"name": "a", "metric": "queries", "beats": {"name": "exact"}, "factor": 2}]},
    {"claims": [{"name": True, "metric": "queries", "at_most": 1}]},
], ids=json.dumps)
def test_the_program_agrees(change, tmp_path):
    config = {**PLAIN, **change}
    (tmp_path / "c.json").write_text(json.dumps(config))
    run = subprocess.run([PROGRAM, "run", "c.json", "--dry-run"], cwd=tmp_path,
                         capture_output=True, text=True)
    assert Draft7Validator(SCHEMA).is_valid(config) == (run.returncode == 0), run.stderr
