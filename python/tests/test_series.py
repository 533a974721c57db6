from sublis.plots.series import SIZE, Axis, at_largest_size, by_algorithm, by_instance, given_axes


def test_a_swept_parameter_names_instances(cell, sweep_of):
    cells = sweep_of([cell(n, {"generator": "blocks", "block": block})
                      for n in (64, 128) for block in (10, 2)]).cells
    assert [(name, len(members)) for name, members in by_instance(cells, SIZE).items()] == [
        ("blocks, block=10", 2), ("blocks, block=2", 2)]
    assert len(by_instance(cells)) == 4


def test_derived_and_zipped_parameters_do_not_name_a_series(cell, sweep_of):
    cells = sweep_of([cell(n, {"block": n // 4}, {"levels": levels, "samples": 8 * levels})
                      for n in (64, 128) for levels in (1, 2)]).cells
    assert list(by_algorithm(cells)) == ["basic, levels=1", "basic, levels=2"]
    assert list(by_instance(cells, SIZE)) == ["f"]


def test_two_entries_stay_apart_though_their_sizes_differ(cell, sweep_of):
    cells = sweep_of([cell(64, {"block": 2}), cell(128, {"block": 4}, entry=1)]).cells
    assert list(by_instance(cells, SIZE)) == ["f, block=2", "f, block=4"]


def test_a_label_replaces_the_name_unless_it_covers_several(cell, sweep_of):
    cells = sweep_of([cell(algorithm={"label": "deep", "levels": 5}), cell(),
                      *(cell(algorithm={"label": "both", "name": name})
                        for name in ("basic", "guided"))]).cells
    assert list(by_algorithm(cells)) == ["deep", "basic", "both, basic", "both, guided"]


def test_the_axes_are_the_numbers_that_the_config_gives(cell, sweep_of):
    cells = sweep_of([cell(instance={"seed": 1, "inner": {"block": 2}},
                           algorithm={"scoring": "leaf", "delta": 0.1, "interval": True})]).cells
    assert given_axes(cells) == [SIZE, Axis("instance", "inner.block"), Axis("algorithm", "delta")]


def test_each_instance_has_its_own_largest_size(cell, sweep_of):
    cells = sweep_of([cell(8), cell(16), cell(4, {"generator": "sorted"})]).cells
    assert [each.n for each in at_largest_size(cells)] == [16, 4]
