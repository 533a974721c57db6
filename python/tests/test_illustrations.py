import itertools

import pytest

from sublis.plots.illustrations import adversaries, traces
from sublis.plots.illustrations.plane import longest_chain
from sublis.plots.results import ResultError
from sublis.plots.style import caption_of

ARRAY = [1, 9, 2, 5, 7, 3, 6, 8]


def node(parent, kind, begin, end, low=None, high=None, **fields):
    return {"parent": parent, "kind": kind, **fields,
            "box": {"begin": begin, "end": end, "low": low, "high": high}}


RUN = traces.TracedRun(ARRAY, [
    node(None, "split", 0, 8, splitter=[3, 5]),
    node(0, "narrow", 0, 4, high=5),
    node(0, "grid", 4, 8, low=5, columns=[7], rows=[6, None], chain=[[4, 5], [7, 6], [8, None]]),
    node(2, "narrow", 4, 7, 5, 6)])


def marked(figure, name):
    [line] = [line for line in figure.axes[0].get_lines() if line.get_label() == name]
    return list(line.get_xdata())


def test_the_chain_is_a_longest_one_on_every_small_array():
    for array in itertools.product(range(3), repeat=5):
        chain = longest_chain(array, range(5))
        rising = [picks for size in range(6) for picks in itertools.combinations(range(5), size)
                  if all(array[a] <= array[b] for a, b in itertools.pairwise(picks))]
        assert tuple(chain) in rising and len(chain) == len(rising[-1])


def test_the_sample_misleads():
    blocks = [index // 8 * 8 + 7 - index % 8 for index in range(96)]
    caption = caption_of(adversaries.misleading_sample(blocks))
    assert "12 of the 96" in caption and "6 of its 6" in caption


def test_the_violations_of_the_splitter_are_marked():
    assert marked(traces.splitter(RUN), "violation") == [1, 5]


def test_the_terminal_chain_leaves_out_the_boxes_inside_a_grid():
    figure = traces.terminal_chain(RUN)
    assert (len(figure.axes[0].patches), marked(figure, "given up")) == (2, [1, 5])


def test_the_grid_shows_what_its_chain_keeps():
    figure = traces.grid(RUN)
    assert (marked(figure, "kept"), marked(figure, "given up")) == ([6, 7], [4])


@pytest.mark.parametrize("draw, cause",
                         [(traces.splitter, "no splitter"), (traces.grid, "no grid")])
def test_a_trace_without_the_step_is_refused(draw, cause):
    with pytest.raises(ResultError, match=cause):
        draw(traces.TracedRun(ARRAY, [node(None, "narrow", 0, 8)]))
