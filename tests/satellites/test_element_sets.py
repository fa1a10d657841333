# SPDX-License-Identifier: GPL-3.0-or-later
"""Element sets as users have them, and as they mistype them."""

import pytest
from gnuradio import fading
from hypothesis import given, settings
from hypothesis import strategies as st
from orbits import DELFT, LOW, lines, signed

ONE, TWO = LOW
OTHER = lines(14.2, 98.7, number="A0042")
CATALOGUE = ["0 FIRST (A)", *LOW, "Second", *OTHER, "BROKEN", *lines(15, 50, number="00007")[:1]]


def read(tle, **options):
    return fading.satellite_pass(tle, *DELFT, 437e6, duration_s=1, **options)


@pytest.mark.parametrize(
    "tle",
    [
        f"{ONE}\n{TWO}",
        f"\n    {ONE}  \r\n\r\n    {TWO}\t\r\n",
        f"# A comment\r{ONE}\r{TWO}",
        f"{ONE} {TWO}",
        f"\ufeff{ONE}\n{TWO}\u200b".replace(" ", "\xa0").replace("-", "\u2212"),
        (f"{ONE}\n", f"{TWO}\n"),
        LOW + LOW,
    ],
)
def test_text(tle):
    assert read(tle) == read(LOW)


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-be", "cp1252"])
def test_a_file(tmp_path, encoding):
    (path := tmp_path / "1 set.txt").write_bytes(f"ØRN     \r\n{ONE}\r\n{TWO}".encode(encoding))
    assert read(path) == read(str(path)) == read(["ØRN", *LOW])
    assert read(path).satellite == "ØRN"


@pytest.mark.parametrize(
    ("name", "expected"),
    [
        ("first (a)", ["FIRST (A)", *LOW]),
        (99001, ["FIRST (A)", *LOW]),
        (" SECOND ", ["Second", *OTHER]),
        ("A0042", ["Second", *OTHER]),
    ],
)
def test_one_of_many(name, expected):
    assert read(CATALOGUE, name=name) == read(expected)


def test_of_a_satellites_sets_the_nearest_to_the_start_or_else_the_latest():
    history = [line for day in (60, 70, 50) for line in lines(15.05, 97.6, day=day)]
    days = [read(history, start=start).epoch.day for start in (None, "2026-03-03", "2026-02-20")]
    assert days == [11, 1, 19]


@pytest.mark.parametrize(
    ("tle", "name", "message"),
    [
        ([ONE, TWO.replace("97.6", "97.7")], None, "line 2: the checksum is .* mistyped"),
        (["Name", ONE[:-1], TWO], None, "line 2: an element line has 69 .* this has 68"),
        ([" ".join(ONE.split()), TWO], None, "this has 63.*every space"),
        ([ONE, TWO[:20]], None, "line 2: .* this has 20"),
        ([ONE, OTHER[1]], None, "is A0042, but 99001 .* different satellites"),
        ([ONE, TWO.replace("0010000", "OO10000")], None, "eccentricity in columns 27 to 33"),
        ([ONE, TWO.replace("97.6", "97,6")], None, "inclination .* mistyped"),
        ([ONE, TWO.replace(" 97.6000 ", "97.6000  ")], None, "inclination .* out of place"),
        ([ONE, TWO.replace("97.6", "\u06697.6")], None, "in column 10"),
        (lines(15, 197.6), None, "at most 180"),
        (lines(15, 50, day=366), None, "day 366 of 2026"),
        (ONE, None, "line 2 does not follow"),
        ([TWO, ONE], None, "line 1 does not come before"),
        ('[{"OBJECT_NAME": "X"}]\n', None, "found no two-line element set"),
        ("missing.tle", None, "'missing.tle', which is no file"),
        ("", None, "no file"),
        (ONE.encode(), None, "must be text"),
        (None, None, "tle is None"),
        (CATALOGUE, None, r"give the name of one: 'FIRST \(A\)', 'Second', 'BROKEN'"),
        (CATALOGUE, "first", r"no satellite .* 'first'; it has 'FIRST \(A\)'$"),
        (CATALOGUE, 7, "line 8: line 2 does not follow"),
        (["DEB", *LOW, "DEB", *OTHER], "deb", "catalogue number as the name: '99001', 'A0042'"),
        (LOW, "ISS", "it has '99001'"),
    ],
)
def test_refusals(tle, name, message):
    with pytest.raises(ValueError, match=message):
        read(tle, name=name)


@settings(max_examples=60, deadline=None, derandomize=True)
@given(st.integers(0, 1), st.integers(0, 67), st.sampled_from("019 -+.eA"))
def test_a_slip_under_a_right_checksum_is_refused_or_gives_an_orbit(row, column, character):
    tle = list(LOW)
    tle[row] = signed(tle[row][:column] + character + tle[row][column + 1 :])
    try:
        path = read(tle)
    except ValueError as error:
        assert "tle" in str(error) or "9001" in str(error)
    else:
        assert 0 < path.min_delay_s < 1 and path.elevation_deg(0) > 10
