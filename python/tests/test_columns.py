"""Columns of pyarrow and polars. scripts/test-arrow runs these."""

import subprocess
import sys
from decimal import Decimal

import numpy as np
import pandas as pd
import polars as pl
import pyarrow as pa
import pyarrow.compute as pc
import pyarrow.parquet as pq
import pytest
from helpers import ORDERS, holds, sessions, textbook

import sublis

STEPS = np.random.default_rng(1).integers(0, 100, 200).tolist()
NULLS = [k for k in range(200) if k % 9 == 4]


def decimal_of(step, unit):
    return Decimal(f"{(step - 50) * unit}e-2")


# Each type, and its value for a step. Neighbours among the large ones are equal as doubles.
TYPES = [
    (pa.bool_(), lambda k: k > 50), (pa.int8(), lambda k: k - 50), (pa.uint8(), lambda k: k + 80),
    (pa.int64(), lambda k: k - 2**63), (pa.uint64(), lambda k: 2**63 + k - 50),
    (pa.float16(), lambda k: np.float16(k - 50)), (pa.float32(), lambda k: k / 8 - 5),
    (pa.float64(), lambda k: k / 7 - 5), (pa.date32(), lambda k: k - 50),
    (pa.date64(), lambda k: (k - 50) * 86_400_000), (pa.time32("s"), int), (pa.time64("ns"), int),
    (pa.timestamp("ns"), lambda k: 17 * 10**17 + k), (pa.duration("ns"), lambda k: k - 2**62),
    # Through the end of summer time.
    (pa.timestamp("s", "Europe/Berlin"), lambda k: 1_729_990_800 + 60 * (k - 50)),
    (pa.decimal32(9, 2), lambda k: decimal_of(k, 1)),
    (pa.decimal64(18, 2), lambda k: decimal_of(k, 1)),
    (pa.decimal128(38, 2), lambda k: decimal_of(k, 1)),
    (pa.decimal128(38, 2), lambda k: decimal_of(k, 2**58)),
    (pa.decimal128(38, 2), lambda k: decimal_of(k, 2**62 + 1)),
    (pa.decimal128(38, 0), lambda k: Decimal(10**37 + k)),
    (pa.decimal256(76, 2), lambda k: decimal_of(k, 3**130))]


def in_chunks(array):
    return pa.chunked_array([array[:3], array[:0], array[3:77], array[77:]])


def in_polars(array):
    return pl.from_arrow(array, rechunk=False)


def in_pandas(array):
    return pd.Series(pd.arrays.ArrowExtensionArray(array))


FORMS = {"array": lambda array: array, "chunks": in_chunks, "pandas": in_pandas,
         "slice": lambda array: pa.concat_arrays([array[:13], array, array])[13:13 + len(array)],
         "index": lambda array: pd.Index(in_pandas(in_chunks(array))), "polars": in_polars,
         "polars chunks": lambda array: in_polars(in_chunks(array))}


def assert_read_as(column, items):
    kept = np.array([k for k, item in enumerate(items) if item is not None], int)
    rest = [items[k] for k in kept]
    for order in ORDERS:
        found = sublis.lis_indices(column, order, missing="skip")
        assert len(found) == textbook([items[k] for k in found], order) == textbook(rest, order)
    if len(rest) == len(items):
        assert sublis.estimate(column).estimate == textbook(items)
    else:
        with pytest.raises(ValueError, match=f'index {items.index(None)} is missing.*="skip"'):
            sublis.Classifier(column)  # Before it reads anything.


@pytest.mark.parametrize("nulls", [[], NULLS], ids=["full", "nulls"])
@pytest.mark.parametrize("kind, value, form", [
    pytest.param(kind, value, form, id=f"{kind}-{name}") for kind, value in TYPES
    for name, form in FORMS.items() if "polars" not in name or kind.bit_width < 256])
def test_every_type_keeps_its_order_in_every_form(kind, value, form, nulls):
    items = [None if k in nulls else value(step) for k, step in enumerate(STEPS)]
    assert_read_as(form(pa.array(items, kind)), items)


@pytest.mark.parametrize("nulls", [[], NULLS], ids=["full", "nulls"])
@pytest.mark.parametrize("kind, least", [(pl.Int128, -2**127), (pl.UInt128, 2**127 - 50)])
def test_integers_of_128_bits_are_exact(kind, least, nulls):
    items = [None if k in nulls else least + step for k, step in enumerate(STEPS)]
    assert_read_as(pl.Series(items, dtype=kind), items)


@pytest.mark.parametrize("form", FORMS.values(), ids=FORMS)
@pytest.mark.parametrize("kind", [pa.null(), pa.int64(), pa.bool_(), pa.decimal128(9, 2)], ids=str)
@pytest.mark.parametrize("items", [[], [None] * 80], ids=["empty", "nulls"])
def test_a_column_may_have_no_values(form, kind, items):
    assert_read_as(form(pa.array(items, kind)), items)


@pytest.mark.parametrize("form", [lambda array: array, in_polars, in_pandas])
def test_one_null_does_not_round_the_nanoseconds_of_the_others(form):
    i = np.arange(4_000_000)
    column = form(pa.array(17 * 10**17 + (i ^ 15), mask=i == 2_000_007))
    with pytest.raises(ValueError, match="index 2000007 is missing"):
        sublis.estimate(column, certify=True)
    result = sublis.estimate(column, certify=True, missing="skip")
    assert (result.estimate, result.n, result.certified) == (250_000, 3_999_999, True)


@pytest.mark.parametrize("form", [pa.array, pl.Series])
def test_nan_is_missing_as_a_null_is(form):
    with pytest.raises(ValueError, match="index 1 is NaN"):
        sublis.lis_length(form([1.0, np.nan]))
    assert sublis.lis_indices(form([1.0, np.nan, None, 2.0]), missing="skip").tolist() == [0, 3]


@pytest.mark.parametrize("form", [lambda array: array, in_polars, in_pandas])
def test_one_chunk_is_sampled_in_place_and_several_are_solved(form):
    array = pa.array(np.zeros(2**24 + 1, np.int8))
    assert sublis.estimate(form(array)).algorithm == "guided"
    assert sublis.estimate(form(in_chunks(array))).algorithm == "exact"


@pytest.mark.parametrize("encode", [
    pc.dictionary_encode, lambda array: array.dictionary_encode(null_encoding="encode"),
    pc.run_end_encode])
@pytest.mark.parametrize("items", [[1, None, 3], [2**60 + step for step in STEPS]])
def test_encoded_numbers_compare_as_numbers(encode, items):
    chunks = [encode(pa.array([7, *part], pa.int64()))[1:] for part in (items[:2], items[2:])]
    assert_read_as(pa.chunked_array(chunks), items)


def ordered(codes, categories):
    return pa.DictionaryArray.from_arrays(pa.array(codes, pa.uint8()), categories, ordered=True)


SIZES = pl.Series(["S", None, "M", "L", "S"], dtype=pl.Enum(["S", "M", "L"]))


@pytest.mark.parametrize("column, places", [
    (pa.array(pd.Categorical([3, 2, 1, 1], categories=[3, 2, 1], ordered=True)), [0, 1, 2, 2]),
    (SIZES, [0, None, 1, 2, 0]), (SIZES[2:], [1, 2, 0]), (SIZES.to_arrow(), [0, None, 1, 2, 0]),
    (pa.chunked_array(SIZES), [0, None, 1, 2, 0]), (in_pandas(SIZES.to_arrow()[2:]), [1, 2, 0]),
    (pa.array(pd.cut([5, 15, 1], [0, 2, 10, 20])), [1, 2, 0]),
    (ordered([2, 1, 0], ["b", None, "a"]), [1, None, 0]), (ordered([None], pa.nulls(0)), [None]),
    (ordered([1, 0], pa.array([2, 1], pa.time64("ns"))), [1, 0]),
    (pa.chunked_array([], SIZES.to_arrow().type), []),
    (pa.chunked_array([ordered([0, 1], ["M", "L"]), ordered([0, 1], ["S", "M"]),
                       ordered([1], ["S", "M"]), ordered([1], ["S", "L"])]), [1, 2, 0, 1, 1, 2])],
    ids=lambda each: type(each).__name__)
def test_categories_compare_in_their_declared_order(column, places):
    assert_read_as(column, places)


@pytest.mark.parametrize("second, cause", [("LS", "contradict"), ("ML", "open"), ("SSL", "repeat")])
def test_dictionaries_from_which_no_one_order_follows_are_refused(second, cause):
    with pytest.raises(ValueError, match=cause):
        sublis.lis_length(pa.chunked_array([ordered([0], ["S", "L"]), ordered([0], list(second))]))


@pytest.mark.parametrize("column", [
    pa.array(["a"]), pa.array(["a"]).dictionary_encode(), pa.array([[1]]), pa.array([{"a": 1}]),
    pa.array([(1, 0, 0)], pa.month_day_nano_interval()), pa.array([bytes(16)], pa.uuid()),
    pl.Series(["a"]), pl.Series(["a"], dtype=pl.Categorical), pl.Series([[1]]),
    pl.Series([object()]), pd.Series(["a"], dtype="string[pyarrow]")],
    ids=lambda each: type(each).__name__)
def test_a_type_without_an_order_is_refused_with_a_way_to_declare_one(column):
    with pytest.raises(TypeError, match="the column has the type .*declare the order"):
        sublis.lis_length(column)


@pytest.mark.parametrize("make", [pa.table, pa.record_batch, pl.DataFrame, pl.LazyFrame])
def test_a_table_is_refused(make):
    with pytest.raises(ValueError, match="is a table; give one of its columns"):
        sublis.lis_length(make({"a": [1, 2]}))


@pytest.mark.parametrize("form", [lambda array: array, in_polars])
def test_a_function_may_return_a_column(form):
    assert sublis.lis_length(lambda i: form(pa.array(2**60 - i)), n=5000) == 1
    with pytest.raises(ValueError, match="index 4321 is masked or missing"):
        sublis.lis_length(lambda i: form(pa.array(i, mask=i == 4321)), n=5000)
    with pytest.raises(TypeError, match="very same type"):
        sublis.lis_length(lambda i: form(pa.array(i, pa.duration("ms" if i[0] else "us"))), n=10**5)
    with pytest.raises(TypeError, match="only within a batch"):
        sublis.lis_length(lambda i: form(pa.array([Decimal(10**30)] * len(i))), n=5)


def test_a_function_may_not_return_an_ordered_dictionary():
    with pytest.raises(TypeError, match="only within a batch"):
        sublis.lis_length(lambda i: ordered(i, ["a", "b"]), n=2)


def test_neither_library_is_imported_for_the_sake_of_anything_else(package_on_path):
    script = """if True:
        import datetime, decimal, sys, sublis
        sublis.lis_length([1, 2])
        assert not {"pyarrow", "polars"} & set(sys.modules)
        sys.modules["pyarrow"] = None
        import polars as pl
        for item, kind in [(1, pl.Int64), (1, pl.Int128), (True, None), ("a", pl.Enum(["a"])),
                           (decimal.Decimal(1), None), (datetime.time(1), None)]:
            assert sublis.lis_length(pl.Series([item, None], dtype=kind), missing="skip") == 1"""
    subprocess.run([sys.executable, "-c", script], check=True)


@pytest.mark.parametrize("session", list(sessions(with_arrow=True)))
def test_the_manual_holds(session, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    assert holds(session)


@pytest.mark.parametrize("name, named, writer", [
    ("a.parquet", "a Parquet file", pq.ParquetWriter), ("a.feather", "Feather", pa.ipc.new_file),
    ("a.arrows", "an Arrow stream", pa.ipc.new_stream)])
def test_the_advice_on_a_file_of_another_format_works(tmp_path, capsys, name, named, writer):
    path, table = str(tmp_path / name), pa.table({"v": [3, 1, 2]})
    with writer(path, table.schema) as file:
        file.write_table(table)
    with pytest.raises(ValueError, match=named) as refusal:
        sublis.instance("file", path=path)
    lines = [line.strip() for line in str(refusal.value).splitlines()[1:]]
    exec("\n".join(lines), {"FILE": path, "COLUMN": "v"})
    assert capsys.readouterr().out == "2\n"
