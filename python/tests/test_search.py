import json

import pytest

from sublis.plots.results import ResultError
from sublis.plots.search.figures import picture, progress
from sublis.plots.search.results import load_search
from sublis.plots.style import caption_of

FIND = {"label": "find_1", "score": 0.125, "outline": ["weave", "  <b>sorted"],
        "instance": {"generator": "weave"}, "runs": [{"score": 0.1, "lis": 0.4}, {"score": 0.15}],
        "views": [{"width": 2**20, "offsets": [0, 9], "ranks": [1, 0]},
                  {"width": 96, "offsets": [0, 1], "ranks": [0, 1]}]}


@pytest.fixture
def searched(tmp_path):
    def store(**fields):
        (tmp_path / "search.json").write_text(json.dumps({
            "schema": 1, "finished": True, "finds": [FIND],
            "quest": {"algorithm": {"name": "guided"}, "objective": "error", "n": 2**20},
            "progress": [{"evaluations": 48, "leader": 0.02, "kinds": 9},
                         {"evaluations": 96, "leader": 0.2, "kinds": 11}], **fields}))
        return tmp_path
    return store


def test_the_progress_shows_the_leader_beside_the_confirmed_finds(searched):
    leader, finds = progress(load_search(searched())).axes[0].get_lines()
    assert leader.get_xydata().tolist() == [[48, 0.02], [96, 0.2]]
    assert finds.get_xydata().tolist() == [[96, 0.125]]


def test_a_caption_gives_the_length_to_the_random_instances_alone(searched):
    quest = {"algorithm": {"name": "guided"}, "objective": "error", "n": 64, "starts": [{}]}
    caption = " ".join(caption_of(progress(load_search(searched(quest=quest)))).split())
    assert "from given instances and from random ones at n = 64" in caption


def test_a_find_has_a_panel_for_each_view(searched):
    search = load_search(searched())
    figure = picture(search, search.finds[0])
    assert [axes.get_title() for axes in figure.axes] == ["the whole array", "96 elements"]
    assert figure.axes[0].collections[0].get_offsets().tolist() == [[0, 1], [9, 0]]
    assert "LIS is 0.400 n" in caption_of(figure) and "0.125 over 2" in caption_of(figure)


def test_a_caption_rounds_no_share_to_all_or_nothing(searched):
    find = {**FIND, "score": 0.0002, "runs": [{"score": 0.0002, "lis": 0.99987}]}
    search = load_search(searched(finds=[find]))
    caption = " ".join(caption_of(picture(search, search.finds[0])).split())
    assert "LIS is 0.9999 n" in caption and "0.0002 over 1" in caption


def test_the_page_has_each_outline_as_text(searched, report):
    folder = searched()
    report(folder, "svg")
    assert "weave\n  &lt;b&gt;sorted" in (folder / "report.html").read_text()


def test_a_search_that_has_only_begun_gets_a_page(searched, report):
    folder = searched(finished=False, finds=[], progress=[])
    report(folder)
    assert "It is unfinished" in (folder / "report.html").read_text()


def test_a_label_names_no_other_place(searched, report):
    with pytest.raises(ResultError, match="is not the label of a find"):
        report(searched(finds=[{**FIND, "label": "../x"}]))
