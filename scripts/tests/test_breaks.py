"""The table of scripts/test-breaks keeps in step with the code that it breaks."""

from pathlib import Path

from lib.breaks import read_breaks

ROOT = Path(__file__).parents[2]
TABLE = ROOT / "scripts/lib/breaks.txt"


def test_every_break_is_read_and_has_one_place():
    breaks = read_breaks(TABLE, ROOT)
    assert len(breaks) == TABLE.read_text().count("\n+ ")
    assert [each.name for each in breaks if each.path.read_text().count(each.right) != 1] == []


def test_every_procedure_of_the_paper_is_broken():
    broken = {each.path for each in read_breaks(TABLE, ROOT)}
    assert broken >= set((ROOT / "core/src/procedures/paper").glob("*.cpp"))
