"""The forms in which the package takes an array."""

import array
import ctypes
import datetime
import decimal
import fractions
import tracemalloc

import numpy as np
import pandas as pd
import pytest
from helpers import ORDERS, textbook

import sublis

DIGITS = np.random.default_rng(1).integers(0, 100, 300)


@pytest.mark.parametrize("order", ORDERS)
@pytest.mark.parametrize("byte_order", "<>")
@pytest.mark.parametrize("kind", "? i1 i2 i4 i8 u1 u2 u4 u8 f2 f4 f8 g M8[D] M8[ns] m8[s]".split())
def test_every_type_keeps_its_order(kind, byte_order, order):
    values = (DIGITS - 50).astype(byte_order + kind)
    assert sublis.lis_length(values, order) == textbook(values, order)


@pytest.mark.parametrize("order", ORDERS)
def test_two_threads_give_the_exact_length(order):
    values = np.arange(300_000) + np.random.default_rng(1).integers(0, 50, 300_000)
    expected = textbook(values, order)
    unaligned = np.frombuffer(b"-" + values.tobytes(), np.int64, offset=1)
    for given in (values, unaligned, values.astype(">i8"), np.repeat(values, 2)[::2]):
        assert sublis.lis_length(given, order, threads=2) == expected


@pytest.mark.parametrize("order", ORDERS)
def test_the_indices_are_a_longest_subsequence(order):
    indices = sublis.lis_indices(DIGITS, order)
    assert (np.diff(indices) > 0).all()
    assert len(indices) == textbook(DIGITS[indices], order) == textbook(DIGITS, order)
    assert sublis.stray_indices(DIGITS, order).tolist() == sorted(set(range(300)) - set(indices))


def packed_field():
    rows = np.zeros(300, [("flag", "u1"), ("value", "f8")])
    rows["value"] = DIGITS
    return rows["value"]


@pytest.mark.parametrize("given", [
    DIGITS[::3], DIGITS[::-1], DIGITS[200:10:-7], DIGITS.reshape(-1, 3)[:, 1], DIGITS[:0],
    DIGITS[:1], np.broadcast_to(5, 9), packed_field(), np.ma.array(DIGITS),
    np.ma.array(DIGITS, mask=False)[::-2], [], list(DIGITS), tuple(DIGITS / 7), range(9, 0, -1),
    array.array("H", DIGITS), memoryview(DIGITS), [-np.inf, 0.0, -0.0, np.inf, 1],
    [2**53 + 1, 2**53, 0.5], [2**64 - 1, 2**64 - 2, -1], [10**30, 10**30 - 1, 10**400],
    [fractions.Fraction(1, 3), 1 / 3, decimal.Decimal("0.3")],
    [datetime.date(2020, 1, 1 + day % 28) for day in DIGITS.tolist()],
    pd.Series(DIGITS, index=DIGITS), pd.Series(DIGITS / 7)[::-2], pd.Index(DIGITS),
    pd.Series(DIGITS, dtype="Int32"), pd.Series(DIGITS, dtype=object), pd.RangeIndex(5),
    pd.Series(pd.to_datetime(DIGITS, unit="h", utc=True)).dt.tz_convert("Asia/Tokyo"),
    pd.to_timedelta(DIGITS, unit="s"), pd.to_datetime(DIGITS, unit="D").to_period("M"),
    pd.arrays.SparseArray(DIGITS / 7), (ctypes.c_double * 3)(2, 0.5, 1),
], ids=lambda given: type(given).__name__)
def test_every_layout_and_container_is_read(given):
    assert sublis.lis_length(given) == textbook(given)
    assert sublis.estimate(given, order="decreasing").estimate == textbook(given, "decreasing")


def test_times_with_a_zone_rise_through_the_end_of_summer_time():
    class Zone(datetime.tzinfo):
        def utcoffset(self, time):
            return datetime.timedelta(hours=2 - time.fold)

    zone = Zone()
    assert sublis.lis_length([datetime.datetime(2024, 10, 27, 2, minute, fold=fold, tzinfo=zone)
                              for fold in (0, 1) for minute in (10, 40)], "increasing") == 4


def test_ordered_categories_compare_in_their_own_order():
    sizes = pd.Series(pd.Categorical(list("SMLS"), categories=list("SML"), ordered=True))
    assert sublis.lis_indices(sizes).tolist() == [0, 1, 2]


MISSING_AT_2 = [
    ([1, 2, np.nan], "NaN"), (np.array([1, 2, np.nan], "f2"), "NaN"),
    (np.array([np.nan, 2, 1], "f4")[::-1], "NaN"), (np.array([1, 2, "NaT"], "M8[s]"), "NaT"),
    (np.ma.array([1, 2, 3], mask=[0, 0, 1]), "masked"), ([1, 2, None], "missing"),
    ([2, 10**30, np.nan], "missing"), ([1, 2, pd.NA], "missing"),
    (pd.Series([1, 2, None], dtype="Int64"), "missing"),
    (pd.Series(pd.to_datetime([1, 2, None], utc=True)), "NaT"),
    (pd.Categorical([1, 2, None], ordered=True), "missing"),
    (np.array([1, 2, np.nan], ">g"), "NaN"), (np.array([1, 2, "NaT"], ">m8[s]"), "NaT"),
    ([np.datetime64(1, "s"), np.datetime64(1001, "ms"), None], "missing"),
    ([pd.Timestamp(1), pd.Timestamp(2), pd.NaT], "missing"),
    (pd.arrays.SparseArray([1, 2, np.nan]), "NaN"),
]


@pytest.mark.parametrize("given, cause", MISSING_AT_2)
def test_a_missing_value_is_refused_by_its_position(given, cause):
    for call in (sublis.lis_length, sublis.lis_indices, sublis.estimate,
                 lambda each: sublis.estimate(each, "naive_sample")):
        with pytest.raises(ValueError, match=f'index 2 is .*{cause}.*; missing="skip"'):
            call(given)


@pytest.mark.parametrize("given, _", MISSING_AT_2)
def test_every_kind_of_missing_value_can_be_skipped(given, _):
    assert sublis.lis_indices(given, "increasing", missing="skip").tolist() == [0, 1]
    assert sublis.stray_indices(given, missing="skip").tolist() == []


@pytest.mark.parametrize("order", ORDERS)
def test_skipping_answers_for_the_rest_by_the_positions_in_the_whole(order):
    given = np.ma.array(np.where(DIGITS % 5, DIGITS, np.nan), mask=DIGITS % 7 == 0)
    kept = np.flatnonzero((DIGITS % 5 > 0) & (DIGITS % 7 > 0))
    rest, skip = DIGITS[kept], {"order": order, "missing": "skip", "n": 300}
    length = textbook(rest, order)
    result = sublis.estimate(given, **skip)
    assert (result.estimate, result.n) == (length, len(rest))
    assert sublis.lis_length(given, **skip) == length
    assert sublis.distance(given, **skip).distance.upper == pytest.approx(1 - length / len(rest))
    for call in (sublis.lis_indices, sublis.stray_indices):
        assert call(given, **skip).tolist() == kept[call(rest, order)].tolist()
    classifier = sublis.Classifier(given, **skip)
    good = sublis.Classifier(rest, order=order).is_good(range(len(rest)))
    assert np.flatnonzero(classifier.is_good(range(-300, 0))).tolist() == kept[good].tolist()
    assert classifier.is_good(kept[good][-1]) is True


@pytest.mark.parametrize("given", [[], [None, None], np.array([np.nan])])
def test_skipping_may_leave_nothing(given):
    assert sublis.estimate(given, missing="skip").n == 0
    assert sublis.stray_indices(given, missing="skip").tolist() == []
    assert not sublis.Classifier(given, missing="skip").is_good(range(len(given))).any()


@pytest.mark.parametrize("first", [0, np.nan])
def test_skipping_reads_all_and_so_is_exact_at_any_length(first):
    values = np.zeros(2**24 + 2, "f4")
    values[0] = first
    assert sublis.estimate(values, missing="skip").algorithm == "exact"


@pytest.mark.skipif(np.finfo("g").eps == np.finfo("d").eps, reason="a longdouble is a double")
@pytest.mark.parametrize("missing, first", [("refuse", 0), ("skip", np.nan)])
def test_a_longdouble_that_is_too_fine_is_not_missing(missing, first):
    with pytest.raises(ValueError, match="index 1 .*double") as caught:
        sublis.lis_length(np.array([first, 1], "g") / 3, missing=missing)
    assert "skip" not in str(caught.value)


@pytest.mark.parametrize("given, missing, error, cause", [
    (lambda i: i, "skip", ValueError, "function"), ([1, 2], "drop", ValueError, "not 'drop'"),
    (sublis.instance("sorted", n=2), "skip", ValueError, r'instance\("file".*missing="skip"'),
    ([1, 2], True, TypeError, "missing must be"),
    (lambda i: i * np.nan, "refuse", ValueError, "no place in an order$")])
def test_skipping_is_neither_done_nor_advised_where_it_cannot_be(given, missing, error, cause):
    with pytest.raises(error, match=cause):
        sublis.estimate(given, n=2, missing=missing)


class Foreign:
    """An array of some other library."""

    def __init__(self, converted, **attributes):
        self.converted = converted
        vars(self).update(attributes)

    def __array__(self, dtype=None, copy=None):
        return self.converted


@pytest.mark.parametrize("given", [
    Foreign(DIGITS), Foreign(DIGITS / 7, dtype=np.dtype(float)),
    Foreign(DIGITS.astype("f4"), dtype="torch.float32")])
def test_a_foreign_array_is_read_if_it_keeps_its_type(given):
    assert sublis.lis_length(given) == textbook(DIGITS)


@pytest.mark.parametrize("given", [
    Foreign(DIGITS / 1), Foreign(DIGITS / 1, dtype=np.dtype(int)), Foreign(DIGITS.astype("M8[s]")),
    Foreign(DIGITS, dtype="category"), Foreign(DIGITS, __arrow_c_stream__=None)])
def test_a_conversion_that_may_round_or_reorder_is_refused(given):
    with pytest.raises(TypeError, match="Foreign .* may round"):
        sublis.lis_length(given)
    with pytest.raises(TypeError, match="may round"):
        sublis.lis_length(lambda i: given, n=300)


def test_a_foreign_array_keeps_its_mask():
    with pytest.raises(ValueError, match="index 1 is masked"):
        sublis.lis_length(Foreign(np.ma.masked_equal([1, 2], 2)))


def test_sparse_integers_with_gaps_are_not_rounded():
    places = pd.arrays.SparseArray([1, 1, 1, np.nan]).sp_index
    falling = pd.arrays.SparseArray(2**60 - np.arange(3), sparse_index=places, fill_value=np.nan)
    assert sublis.lis_length(falling, missing="skip") == 1


def test_a_sampled_read_names_the_masked_position():
    values = np.ma.array(np.arange(2**22), mask=np.arange(2**22) >= 4_000_000)
    with pytest.raises(ValueError, match=r"index 4\d{6} is masked"):
        sublis.estimate(values)


@pytest.mark.parametrize("given, error, cause", [
    (["a", "b"], TypeError, "rank"), ([1j], TypeError, "complex"), (5, TypeError, "not int"),
    (None, TypeError, "NoneType"), ({1, 2}, TypeError, "not set"), ("12", TypeError, "not str"),
    ((k for k in [1]), TypeError, "generator"), (np.zeros((2, 3)), ValueError, r"\(2, 3\)"),
    (pd.Series([1, "a"]), TypeError, "index 1 is of type str"),
    ([np.datetime64(1, "ns"), np.datetime64("2300-01-01")], ValueError, "index 1 does not fit"),
    ([np.timedelta64(1, "s"), 5], TypeError, "index 1 is of type int"),
    (pd.Categorical([1]), TypeError, "not ordered"),
    (pd.DataFrame({"a": [1, 2]}), ValueError, "one dimension.* one of its columns"),
    ([np.array(2**53 + 1), 0.5], TypeError, "index 0 is of type ndarray"),
    (pd.interval_range(0, 2), TypeError, "of type Interval"), (b"12", TypeError, "not bytes"),
    (np.broadcast_to(np.int8(0), 2**53), ValueError, "at most"),
])
def test_what_has_no_order_is_refused(given, error, cause):
    with pytest.raises(error, match=cause):
        sublis.lis_length(given)


@pytest.mark.parametrize("wrap", [np.asarray, lambda each: pd.Series(each, copy=False),
                                  lambda each: np.ma.array(each, mask=np.broadcast_to(False, 2**40),
                                                           copy=False)])
def test_an_estimate_neither_copies_nor_scans(wrap):
    """Either would take hours, or terabytes."""
    assert sublis.estimate(wrap(np.broadcast_to(np.float32(1), 2**40))).estimate == 2**40


def test_a_mapped_file_gives_the_estimate_of_the_program(tmp_path, record_of):
    np.save(tmp_path / "a.npy", np.asarray(sublis.instance("f_prime", n=2**21), "f4"))
    mapped = np.load(tmp_path / "a.npy", mmap_mode="r")
    tracemalloc.start()
    result = sublis.estimate(mapped, seed=9)
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    record = record_of("estimate", tmp_path / "a.npy", "--seed", "9")
    assert (result.estimate, result.queries) == (record["estimate"], record["queries"])
    assert peak < 2**20


def test_an_array_cannot_be_resized_under_a_classifier():
    values = np.arange(10)
    classifier = sublis.Classifier(values)
    with pytest.raises(ValueError, match="resize"):
        values.resize(1000)
    del values
    assert classifier.is_good(range(10)).all()
