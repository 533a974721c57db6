"""What scripts/reproduce relies on: the real sequences, and the copies that it commits."""

from pathlib import Path

from PIL import Image

from lib.excerpt import drop_cells, excerpt
from lib.sequences import anchors, first_record, word_ranks


def test_words_are_ranked_in_byte_order():
    assert word_ranks([b"a", b"B", "é".encode(), b"b"]) == [1, 0, 3, 2]


def test_only_the_first_record_is_read():
    assert first_record(b">one x\nAC\ngt\n>two\nTT\n") == b"ACGT"


def test_anchors_occur_once_in_both_genomes():
    # AA is twice in the first, GT twice in the second, and TC is not in the second.
    assert anchors(b"AAACGTC", b"CGTGTAAC", 2) == [6, 0]


def test_an_excerpt_has_relative_paths(tmp_path):
    (tmp_path / "a.json").write_text('{"path": "/home/me/sublis/data/words.u32"}')
    excerpt(tmp_path / "a.json", tmp_path / "b.json", Path("/home/me/sublis"))
    assert (tmp_path / "b.json").read_text() == '{"path": "data/words.u32"}'


def test_an_excerpt_keeps_a_figures_colours(tmp_path):
    Image.new("RGBA", (3, 2), "#0072B2").save(tmp_path / "a.png", dpi=(200, 200))
    excerpt(tmp_path / "a.png", tmp_path / "b.png", tmp_path)
    with Image.open(tmp_path / "b.png") as copy:
        assert (copy.mode, copy.convert("RGB").getcolors()) == ("P", [(6, (0, 0x72, 0xB2))])


def test_a_manifest_without_its_cells_still_names_the_build(tmp_path):
    (tmp_path / "m.json").write_text('{"build": "ab", "cells": [1], "config": {}}')
    drop_cells(tmp_path / "m.json")
    assert (tmp_path / "m.json").read_text().split() == ["{", '"build":', '"ab"', "}"]
