import csv
import io

import pandas as pd
import pytest
from hypothesis import given
from hypothesis import strategies as st

from explore.store.csv_text import csv_text, write_csv


def cells(values):
    rows = csv.DictReader(io.StringIO(csv_text(pd.DataFrame({"x": values, "y": 0}))))
    return [row["x"] for row in rows]


@given(st.lists(st.floats(allow_nan=False), min_size=1))
def test_numbers_come_back_exactly(numbers):
    assert list(map(float, cells(numbers))) == numbers


@pytest.mark.parametrize("text", ["=1+1", "+A1", "-5 plate", "@home", " =A1", "3/4", "10-12"])
def test_formulas_and_dates_are_marked_as_text(text):
    assert cells([text]) == [f"'{text}"]


def test_other_text_is_untouched():
    texts = ["SA-516-70", "40", 'a "2 in" tube, bent', "one; two", ""]
    assert cells(texts) == texts


def test_byte_order_mark_only_where_excel_needs_it(tmp_path):
    for text, start in (("tubo", b"x"), ("caño", b"\xef\xbb\xbfx")):
        write_csv(pd.DataFrame({"x": [text]}), tmp_path / "front.csv")
        assert (tmp_path / "front.csv").read_bytes().startswith(start)
