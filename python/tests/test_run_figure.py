"""The figure of `sublis diagnose`, from the program's own traces."""

import json
import subprocess

import pytest
from PIL import Image

from sublis.plots.illustrations.plane import GREEN, RED
from sublis.plots.run import draw
from sublis.plots.style import caption_of

F_PRIME = {"generator": "f_prime", "n": "2^40"}


@pytest.fixture
def diagnose(program, tmp_path):
    def run(instance, *options):
        return subprocess.run([program, "diagnose", "--instance", json.dumps(instance), *options],
                              cwd=tmp_path, check=True, capture_output=True).stdout
    return run


@pytest.fixture
def drawn(diagnose, tmp_path):
    def figure(instance):
        record = json.loads(diagnose(instance, "--trace=trace.json", "--json"))
        return draw({**json.loads((tmp_path / "trace.json").read_text()), "record": record})
    return figure


def falls(axes):
    ranks = axes.collections[0].get_offsets()[:, 1]
    return (ranks[1:] < ranks[:-1]).mean()


def test_falling_blocks_look_like_a_line_but_for_their_close_up(drawn):
    whole, close_up = drawn({"generator": "block_decreasing", "n": "2^40", "block": 10}).axes
    heights = whole.get_lines()[0].get_ydata().tolist()
    assert heights == sorted(heights)
    assert sum(box.get_width() for box in whole.patches) == pytest.approx(1)
    assert falls(close_up) == pytest.approx(0.9, abs=0.03)


def test_on_f_prime_the_longer_line_is_worth_less_and_is_seen_to_fall(drawn):
    figure = drawn(F_PRIME)
    _, contest, worths, close_up = figure.axes
    assert [text.get_text() for text in contest.texts] == ["won", "lost"]
    won_looks, won_worth, lost_looks, lost_worth = (bar.get_width() for bar in worths.patches)
    assert lost_looks > 1.9 * won_looks and won_worth > 2 * lost_worth
    assert falls(close_up) > 0.9
    assert "the LIS is 0.333 n" in caption_of(figure)


@pytest.fixture
def colours(diagnose, tmp_path):
    def of(instance, *options):
        diagnose(instance, "--figure=a.png", *options)
        with Image.open(tmp_path / "a.png") as image:
            return {"#%02X%02X%02X" % colour
                    for count, colour in image.convert("RGB").getcolors(1 << 20) if count > 500}
    return of


def test_the_command_draws_a_run_that_is_too_long_to_solve(colours):
    assert {GREEN, RED} <= colours(F_PRIME)


def test_lost_elements_have_the_colour_of_their_cause(colours):
    out_of_levels, short = "#E69F00", {**F_PRIME, "n": 60000}
    assert out_of_levels in colours(short, "--algorithm=basic", "--param=levels=1")
    assert out_of_levels not in colours(short, "--algorithm=basic", "--param=violation_share=0.9")


def test_an_array_that_a_certificate_solved_is_drawn(colours):
    assert colours({"generator": "sorted", "n": 2}, "--certify")
