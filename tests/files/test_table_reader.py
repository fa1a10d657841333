# SPDX-License-Identifier: GPL-3.0-or-later
"""A table reads the same however it was saved, and a bad one is refused by row and column."""

import math

import numpy as np
import pytest
from gnuradio.fading._files import table, text
from hypothesis import given, settings
from hypothesis import strategies as st

seeded = settings(max_examples=150, deadline=None, derandomize=True)


@pytest.fixture(scope="module")
def read(tmp_path_factory):
    path = tmp_path_factory.mktemp("table") / "t.csv"

    def values(content):
        path.write_bytes(content if isinstance(content, bytes) else content.encode())
        rows = table.read_table(path, ["time_s", "gain_db"], {"gain": "gain_db"}).rows
        return [(r.number("time_s", -1e9, 1e9), r.number("gain_db", -1e9, math.inf)) for r in rows]

    return values


@seeded
@given(
    rows=st.lists(st.tuples(st.floats(-1e8, 1e8), st.floats(-1, 1)), min_size=1, max_size=4),
    marks=st.sampled_from([",.", ";.", ";,", "\t.", "\t,", "|.", ",,"]),
    encoding=st.sampled_from(["utf-8", "utf-8-sig", "utf-16", "utf-16-be", "utf-16-le", "utf-32"]),
    header=st.sampled_from([("time_s", "gain_db"), ("Time (s)", " GAIN [dB]"), ("TIME_S", "Gain")]),
    title=st.sampled_from(["", "Pass 3, by day; café", "sep=;", "# time_s"]),
    newline=st.sampled_from(["\n", "\r\n", "\r", "\n\n"]),
    minus=st.sampled_from("-\u2212\u2013"),
    padding=st.sampled_from(["", " ", "\u00a0"]),
)
def test_every_way_of_saving_reads_the_same(
    read, rows, marks, encoding, header, title, newline, minus, padding
):
    delimiter, decimal = marks
    quote = '"' if delimiter == decimal else ""

    def cell(value):
        return quote + padding + f"{value:.17E}".replace(".", decimal).replace("-", minus) + quote

    lines = [title, delimiter.join(header), delimiter * 2]
    lines += [delimiter.join(map(cell, row)) + delimiter for row in rows]
    assert read(newline.join(lines).encode(encoding)) == rows


@pytest.mark.parametrize(
    ("body", "expected"),
    [
        ("1,234;5", (1.234, 5)),
        ("1.234;5", (1.234, 5)),
        ("1.234,5;1 234", (1234.5, 1234)),
        ("1,234.5;1,234,567", (1234.5, 1234567)),
        ("# a note\n+.5;\u221e\ntime_s;gain_db", (0.5, math.inf)),
    ],
)
def test_number_forms(read, body, expected):
    assert read("time_s;gain_db\n" + body) == [expected]


def test_a_windows_code_page(read):
    assert read("Café\ntime_s;gain_db\n1;\u20132,5".encode("cp1252")) == [(1, -2.5)]


@pytest.mark.parametrize(
    ("content", "named"),
    [
        ("", "no column time_s, gain_db"),
        ("time_s,loss\n1,2", "no column gain_db;"),
        ("time_s,gain_db\n\n", "no rows"),
        ("time_s,gain_db,Gain\n1,2,3", "row 1: column gain_db is there twice"),
        ("title\n\ntime_s,gain_db\n1,2\n3", "row 5, column gain_db: the value is missing"),
        ("time_s,gain_db\n1,nan", "row 2, column gain_db: 'nan' is not a number"),
        ("time_s,gain_db\n1_0,1", "row 2, column time_s"),
        ("time_s,gain_db\ninf,1", "row 2, column time_s"),
        ("time_s,gain_db\n1,5,2,5", "row 2: there are more values"),
        ('time_s,gain_db\n"1,234",2', "row 2, column time_s: '1,234' could be"),
        ("time_s;gain_db\n1.234;2,5", "row 2, column time_s: '1.234' could be"),
        ('time_s,gain_db,note\n1,2,"open\n3,4,x', "row 2: a quote is not closed"),
        pytest.param("time_s,gain_db\n1," + "2" * 200_000, "row 2: field larger", id="long"),
        (b"PK\x03\x04abc", "workbook"),
        (b"\x00\x00\x81\xff", "save it in UTF-8"),
    ],
)
def test_refusals_name_the_place(read, content, named):
    with pytest.raises(ValueError, match=named):
        read(content)


def test_size_limits(read, monkeypatch):
    content = "time_s,gain_db\n1,2\n3,4"
    monkeypatch.setattr(table, "MAX_ROWS", 1)
    with pytest.raises(ValueError, match="too many rows"):
        read(content)
    monkeypatch.setattr(text, "MAX_BYTES", 10)
    with pytest.raises(ValueError, match="too large"):
        read(content)


@seeded
@given(st.binary(max_size=20) | st.text('0123456789.,;e-"\n# ', max_size=20).map(str.encode))
def test_damage_gives_numbers_or_an_error_that_names_the_file(read, damage):
    try:
        rows = read(b"time_s,gain_db\n1,2\n" + damage)
    except ValueError as error:
        assert "t.csv" in str(error)
    else:
        assert rows[0] == (1, 2)


@pytest.mark.parametrize(
    "content",
    [
        "time_s gain_db\n0.5   -3\n\n  60\t4",
        "# time_s gain_db\n5.000e-01 -3.0e+00\n# half way\n6.0e+01 4.0e+00",
        'Pass 3\nTime (s)  Gain [dB]  Note\n0,5 -3 "by day"\n60 4 ""',
        "time gain\n(s) (dB)\n0.5 -3\n60 4",
        "time_s gain_db\n0.5 s  -3 dB\n60s 4 dB",
        "time,gain,range\nseconds,[dB],km\n0.5,-3,7\n60,4,8",
        "time_s;gain_db;rate\ns;dB;1/s\n0,5;-3;7\n60;4;8",
        "time_s,gain_db\n-,-\n0.5,-3\n60,4",
        "time,gain\n0.5 s,-3 dB\n60 s,+4dB",
        "time_s;gain_db\n500 ms;\u22123 dBi\n60;4",
        "time_s;gain_db\n0,500 s;-3,0 dB\n6e7 \u00b5s;4",
    ],
)
def test_spaces_and_units(read, content):
    assert np.array(read(content)) == pytest.approx(np.array([(0.5, -3), (60, 4)]), rel=1e-12)


@pytest.mark.parametrize(
    ("content", "named"),
    [
        ("time_s,gain_db\nms,dB\n1,2", "row 2, column time_s: the unit 'ms' contradicts"),
        ("time_s,gain_db\nmin,dB\n1,2", "the unit 'min' contradicts"),
        ("time,gain_db\nmin,dB\n1,2", "no column time_s"),
        ("time_s,gain_db\n1 Hz,2", "'1 Hz' does not fit: the column's unit is s"),
        ("time_s,gain_db\n1 min,2", "'1 min' is not a number"),
        ("time_s,gain_db\n1,2 dBi\n2,2 dBd", "row 3, column gain_db: '2 dBd' does not fit"),
        ("time,gain_db\n1 s,2\n5,2", "row 3, column time_s: '5' needs a unit"),
        ("time_s note gain_db\n1 2", "row 2: there are 2 values for 3 columns"),
        ("time_s gain_db\n1 234 2", "row 2: there are more values"),
        ("1,2\n3,4", "no column time_s, gain_db"),
    ],
)
def test_units_and_spaces_that_leave_doubt_are_refused(read, content, named):
    with pytest.raises(ValueError, match=named):
        read(content)
