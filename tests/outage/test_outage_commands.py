# SPDX-License-Identifier: GPL-3.0-or-later
"""gr_fading outage and gr_fading plan, with their files."""

import csv
import json
import math
import shlex
from pathlib import Path

import numpy as np
import pytest
from click.testing import CliRunner
from gnuradio.fading import Link, sweep_outage
from gnuradio.fading._cli import main
from gnuradio.fading._files.rooms import read_rooms
from gnuradio.fading._files.scenario import parse_links, read_scenario
from hypothesis import given, settings
from hypothesis import strategies as st
from sampling import FALSE_ALARM
from scipy import optimize, stats

ROOT = Path(__file__).parents[2]
SAVED = ROOT / "tests/saved"
FLOOR = (ROOT / "examples/delft-floor19.csv").read_text()
TABLE_3 = "outage --desired 20,7,6 --interferer 0,3,6,count=3 --protection-db 10"
TARGET = "--protection-db 10 --max-outage 0.1"
PLAN = f"plan floor.csv --desired 28 {TARGET}"

seeded = settings(max_examples=100, deadline=None, derandomize=True)


@pytest.fixture(autouse=True)
def in_a_folder_with_the_floor(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    Path("floor.csv").write_text(FLOOR)


def run(line, *more, fails=False):
    result = CliRunner().invoke(main, [*shlex.split(line), *map(str, more)], catch_exceptions=False)
    assert bool(result.exit_code) == fails, result.output
    return result.output


def as_json(line, *more):
    return json.loads(run(line, *more, "--json"))


def test_one_scenario_is_exact_by_default():
    assert run(TABLE_3).split() == ["cir_db", "outage", "15.23", "3.4904e-01"]
    assert as_json("outage --desired 20 --noise-db -10 --protection-db 10") == {
        "version": 1,
        "points": [{"cir_db": None, "outage": pytest.approx(-math.expm1(-0.01))}],
    }


def test_a_curve_as_json_csv_and_plot():
    line = "outage --desired 0 --interferer=-7 --cir-db 0:30:10 --trials 1e4 --seed 1"
    result = as_json(f"{line} {TARGET} --csv out.csv --plot out.svg")
    assert list(result) == ["version", "points", "required_cir_db", "confidence", "seed"]
    assert result["required_cir_db"] == pytest.approx(10 * math.log10(90))
    exact = [point["exact"] for point in result["points"]]
    assert exact == pytest.approx([10 / 11, 1 / 2, 1 / 11, 1 / 101])
    rows = list(csv.DictReader(Path("out.csv").read_text().splitlines()))
    assert " ".join(rows[0]) == "cir_db outage outage_low outage_high exact trials method"
    assert rows == [{k: str(v) for k, v in point.items()} for point in result["points"]]
    assert "simulated" in Path("out.svg").read_text()


def test_a_missed_precision_is_said():
    assert "1 of 1 points need more --trials" in run(f"{TABLE_3} --precision 0.01 --trials 100")
    assert "need more" not in run(f"{TABLE_3} --precision 0.01")


def test_the_saved_scenario_opens():
    others = [Link(0, math.inf, 4, shadowing="loo")] * 2
    others += [Link(-3, 2, shadowing="abdi", nakagami_m=5), Link.abdi("heavy", power_db=1)]
    model = {"noise_db": -5, "coherent": True, "shadow_correlation": 0.5}
    expected = sweep_outage(Link(20, 7, 6), others, 10, [10, 30], trials=1e4, seed=2, **model)
    points = as_json("outage --trials 1e4 --seed 2", SAVED / "outage-scenario-v1.json")["points"]
    assert [point["outage"] for point in points] == [point.outage for point in expected]
    assert "exact" not in points[0]


def test_flags_take_the_place_of_the_files_settings():
    file = ROOT / "examples/outage-scenario.json"
    assert len(as_json("outage", file)["points"]) == 6
    (point,) = as_json("outage --desired 0 --interferer 0 --cir-db 10", file)["points"]
    assert point["outage"] == pytest.approx(0.5)


def test_outage_against_snr_with_no_interferer():
    line = f"outage --desired 0 --protection-db {10 * math.log10(3)} --max-outage 0.01"
    result = as_json(f"{line} --snr-db 0:12:6 --csv out.csv --plot out.svg")
    assert result["points"] == [
        {"snr_db": snr_db, "outage": pytest.approx(outage, abs=5e-5)}
        for snr_db, outage in ((0, 0.9502), (6, 0.5293), (12, 0.1725))
    ]
    assert result["required_snr_db"] == pytest.approx(24.75, abs=0.005)
    assert Path("out.csv").read_text().startswith("snr_db,outage")
    assert "SNR (dB)" in Path("out.svg").read_text()
    assert run(line).split("\n")[1:3] == [
        "24.75   1.0000e-02",
        "An outage of 0.01 needs an SNR of 24.75 dB.",
    ]


def test_an_snr_is_of_the_mean_power_and_keeps_the_cir():
    def outage(cir_db, snr_db):
        return 1 - math.exp(-(10 ** (-snr_db / 10))) / (1 + 10 ** (-cir_db / 10))

    line = f"outage --desired 7 --interferer=-13 --protection-db 0 --max-outage {outage(20, 15)}"
    for more, key, needed in (
        ("--snr-db 0,9", "required_snr_db", 15),
        ("--snr-db 15 --cir-db 0,9", "required_cir_db", 20),
    ):
        result = as_json(f"{line} {more}")
        assert result[key] == pytest.approx(needed, abs=1e-3)
        for point in result["points"]:
            assert point["outage"] == pytest.approx(outage(point["cir_db"], point["snr_db"]))
    # The mean lies sigma^2 ln(10) / 20 dB above the median.
    line = f"outage --desired 5,inf,6 --protection-db 0 --snr-db {36 * math.log(10) / 20}"
    assert as_json(line)["points"][0]["outage"] == pytest.approx(0.5)


@pytest.mark.parametrize("outage", [0.05, 1e-7])
def test_a_simulated_required_cir_comes_with_its_interval(outage):
    # Two steady links under correlated shadowing have a ratio that is normal in dB.
    line = "outage --desired 0,inf,8 --interferer 0,inf,8 --protection-db 10 --seed 1 --trials 2e5"
    line += f" --shadow-correlation 0.5 --confidence {1 - FALSE_ALARM} --max-outage {outage}"
    result = as_json(line)
    low, found, high = (result[f"required_cir{end}_db"] for end in ("_low", "", "_high"))
    expected = 10 + 8 * stats.norm.isf(outage)
    assert low < expected < high < expected + 0.5 and expected - 0.5 < low < found < high
    assert f"(simulated: {low:.2f} to {high:.2f} dB)" in run(line)


def test_diversity_is_simulated_where_it_has_no_exact_form():
    assert "trials" in as_json(f"{TABLE_3} --branches 2 --combining selection")["points"][0]
    line = "outage --desired 20 --interferer 0,count=3 --protection-db 10 --branches 2"
    assert run(f"{line} --combining selection").split()[2:] == ["15.23", "6.1844e-02"]


def test_the_saved_scenario_with_diversity_opens():
    path = SAVED / "outage-scenario-v1-diversity.json"
    found = read_scenario(path)
    assert found["desired"] == Link.abdi("average", power_db=20)
    assert found["interferers"] == (
        Link.loo(-0.5, 1, -15, activity=0.5),
        *[Link.nakagami(-3, 2, 4)] * 2,
        Link(0, activity=0.1),
    )
    assert (found["branches"], found["combining"]) == (2, "optimum")
    points = as_json("outage --trials 100", path)["points"]
    assert [point["snr_db"] for point in points] == [10, 20]
    assert len(as_json("outage --trials 100 --noise-db 0", path)["points"]) == 1


@pytest.mark.parametrize(
    ("text", "link"),
    [
        ("b=0.126,m=10.1,omega=0.835", Link.abdi("average")),
        ("3,mean_db=-0.5,deviation_db=1,multipath_db=-15", Link.loo(-0.5, 1, -15, power_db=3)),
        ("3,m=2,activity=0.5", Link.nakagami(3, 2, activity=0.5)),
        ("3,0,6,m=2", Link.nakagami(3, 2, 6)),
        ("3,0,6,nakagami_m=2", Link.nakagami(3, 2, 6)),
        ("0,shadowing=abdi_light,activity=0.5", Link.abdi("light", activity=0.5)),
    ],
)
def test_a_link_may_be_typed_as_a_paper_prints_it(text, link):
    assert parse_links("", text, repeatable=False) == [link]


def test_rooms_may_be_on_part_of_the_time():
    # The lab is protected while it is on, so its own activity does not count.
    plans = as_json(f"plan --desired lab {TARGET}", SAVED / "rooms-v1-activity.csv")["plans"]
    assert plans[0]["outage"] == pytest.approx(1 - (0.7 + 0.3 / 1.1) / 1.01)


def test_the_delft_floor_needs_a_cluster_of_three():
    result = as_json(f"{PLAN} --plot plan.png --csv plan.csv")
    expected = [(2, 11, 13.47, 2.667343e-1), (3, 7, 18.42, 6.294221e-2), (4, 5, 23.85, 7.005926e-3)]
    assert result["plans"] == [
        {
            "cluster": cluster,
            "interferers": count,
            "cir_db": pytest.approx(cir_db, abs=0.005),
            "outage": pytest.approx(outage, rel=1e-6),
        }
        for cluster, count, cir_db, outage in expected
    ]
    assert result["smallest_cluster"] == 3
    assert Path("plan.png").stat().st_size and Path("plan.csv").stat().st_size
    assert as_json(f"{PLAN} --noise-db -45")["smallest_cluster"] is None


def test_a_spreadsheets_floor_reads_the_same():
    expected = read_rooms(Path("floor.csv"), "28")
    text = FLOOR.replace(",1\n", ",1.0\n").replace("\n28,", "\n\n028,").upper()
    text = text.translate(str.maketrans({",": ";", ".": ",", "-": "\u2212"}))
    Path("floor.csv").write_text(text, encoding="utf-16", newline="\r\n")
    assert read_rooms(Path("floor.csv"), "28") == expected


def test_the_saved_rooms_open():
    # Abdi's link with m = 1 is Rayleigh's.
    plans = as_json(f"plan --desired lab {TARGET}", SAVED / "rooms-v1.csv")["plans"]
    assert [p["outage"] for p in plans] == pytest.approx([1 - 1 / 1.1 / 1.01, 1 - 1 / 1.01, 0])
    assert plans[2]["cir_db"] is None


def test_hexagonal_cells():
    plans = as_json(f"plan --path-loss-exponent 4 --max-cluster 13 {TARGET}")["plans"]
    assert [plan["cluster"] for plan in plans] == [1, 3, 4, 7, 9, 12, 13]
    # Squared distances from a corner to the six sites, in cell radii, by the law of cosines.
    for plan, squares in ((plans[0], [1, 1, 4, 4, 7, 7]), (plans[1], [4, 7, 7, 13, 13, 16])):
        powers = np.array(squares) ** -2.0
        assert plan["cir_db"] == pytest.approx(-10 * np.log10(powers.sum()))
        assert plan["outage"] == pytest.approx(1 - np.prod(1 / (1 + 10 * powers)))
    offered = optimize.brentq(
        lambda a: stats.poisson.pmf(57, a) / stats.poisson.cdf(57, a) - 0.02, 1, 100
    )
    assert plans[3]["erlang_per_mhz_km2"] == pytest.approx(0.98 * offered / (10 * 2.598076))
    (wide,) = as_json(f"plan --path-loss-exponent 4 --max-cluster 1 --tiers 2 {TARGET}")["plans"]
    assert wide["interferers"] == 18


@pytest.mark.parametrize(
    ("old", "new", "named"),
    [
        ("5,0.8,-66", "5,,-66", "row 5, column k_factor: the value is missing"),
        ("5,0.8,-66", "5,-1,-66", "row 5, column k_factor: '-1'"),
        ("-66,2.3", "-66,high", "row 5, column shadow_sigma_db"),
        ("5,0.8,-66", ",0.8,-66", "row 5, column room"),
        ("5,0.8,-66", "03,0.8,-66", "row 5, column room: '3' is also in row 3"),
        ("2.3,1,", "2.3,x,", "row 5, column cluster_2: 'x' mixes"),
        ("2.3,1,", "2.3,1.5,", "row 5, column cluster_2: '1.5' is no channel"),
        ("5.7,,,\n5,0.8,-66,2.3,1", "5.7,2,,\n5,0.8,-66,2.3,3", "one channel more"),
        ("2.9,1,1,1", "2.9,1,,1", "row 22, column cluster_3: the desired room's channel"),
        ("cluster_3", "cluster_02", "column cluster_02"),
        ("cluster_", "plan_", "there is no plan"),
        ("\n28,", "\n82,", "there is no room '28'"),
    ],
)
def test_a_bad_floor_is_refused_by_row_and_column(old, new, named):
    Path("floor.csv").write_text(FLOOR.replace(old, new))
    assert named in run(PLAN, fails=True)


@pytest.mark.parametrize(
    ("line", "named"),
    [
        ("outage", "give --desired"),
        ("outage --desired 0", "give --protection-db"),
        ("outage missing.json", "missing.json: No such file"),
        ("outage floor.csv", "floor.csv, line 2, column 1: this is not JSON"),
        (f"{TABLE_3} --interferer 0,-1", "--interferer 0,-1: k_factor is -1"),
        (f"{TABLE_3} --interferer 0,1,2,3", "needs a name"),
        (f"{TABLE_3} --interferer 0,power_db=1", "given twice"),
        (f"{TABLE_3} --desired 0,count=2", "'count' is unknown"),
        *((f"{TABLE_3} --cir-db {bad}", "cir") for bad in ("1:2", "0:9:0", "0:9:1e-9", "nan", "x")),
        (f"{TABLE_3} --method exact --seed 1", "--seed is for simulations"),
        (f"{TABLE_3} --method exact --coherent", "independent links"),
        (f"{TABLE_3} --method exact --shadow-correlation 0.5", "independent links"),
        (f"{TABLE_3} --method exact --branches 2", "Rician or Nakagami interferers"),
        (f"{TABLE_3} --branches 9", "branches is 9"),
        (f"{TABLE_3} --snr-db 3 --noise-db 0", "both set the noise"),
        (f"{TABLE_3} --snr-db 3,4 --cir-db 1,2", "only one of them"),
        (f"{TABLE_3} --snr-db 1:2", "--snr-db is '1:2'"),
        (f"{TABLE_3} --snr-db 0,10 --max-outage 0.01", "no SNR meets it"),
        (f"{TABLE_3} --snr-db 0,10 --max-outage 0.01 --coherent", "no SNR meets it"),
        (f"{TABLE_3} --coherent --max-outage 1e-6 --method plain --trials 100", "add trials"),
        (f"{TABLE_3} --desired 0,activity=0.5", "the desired link has activity 0.5"),
        (f"{TABLE_3} --desired b=1,m=2", "omega is missing"),
        (f"{TABLE_3} --desired 0,3,m=2", "k_factor does not belong"),
        (f"{TABLE_3} --desired mean_db=0,b=1", "b does not belong"),
        ("outage --desired 0 --protection-db 3 --plot out.png", "give --snr-db"),
        (f"{TABLE_3} --plot out.txt", ".png"),
        (f"{TABLE_3} --csv nowhere/out.csv", "does not exist"),
        (f"{PLAN} --csv floor.csv", "different files"),
        (f"{PLAN} --max-outage 10", "max_outage is 10"),
        (f"{PLAN} --tiers 2", "--tiers is for hexagonal cells"),
        (f"plan floor.csv {TARGET}", "needs --desired"),
        (f"plan {TARGET}", "--path-loss-exponent"),
        (f"plan --path-loss-exponent nan {TARGET}", "path_loss_exponent is nan"),
        (f"plan --path-loss-exponent 3 --tiers 1000 {TARGET}", "tiers is 1000"),
        (f"plan --path-loss-exponent 3 --blocking 2 {TARGET}", "blocking is 2"),
    ],
)
def test_refusals_name_the_cause(line, named):
    assert named in run(line, fails=True)
    assert Path("floor.csv").read_text() == FLOOR


@pytest.mark.parametrize(
    ("old", "new", "named"),
    [
        ('"version": 1', '"version": 2, "new": 0', "version is 2"),
        ('"version": 1,', "", "version is missing"),
        ('"noise_db"', '"noise"', "'noise' is unknown"),
        ('"noise_db"', '"protection_db"', "protection_db is given twice"),
        ('"nakagami_m": 5', '"nakagami_m": "5"', "interferers[1]: nakagami_m"),
        ('"noise_db"', '"snr_db": [3], "noise_db"', "both set the noise"),
        ('"noise_db"', '"combining": [], "noise_db"', "combining is []"),
        ("true", '"yes"', "coherent is 'yes'"),
        pytest.param("0.5", "[" * 100_000, "nested too deeply", id="deep"),
    ],
)
def test_a_bad_scenario_is_refused(old, new, named):
    Path("s.json").write_text((SAVED / "outage-scenario-v1.json").read_text().replace(old, new))
    assert named in run("outage s.json", fails=True)


VALUES = st.recursive(
    st.none()
    | st.booleans()
    | st.integers()
    | st.just(10**400)
    | st.floats()
    | st.text(max_size=3),
    lambda inner: st.lists(inner, max_size=3) | st.dictionaries(st.just("power_db"), inner),
    max_leaves=4,
)


@seeded
@given(data=st.data())
def test_any_value_in_a_scenario_gives_a_result_or_a_refusal(tmp_path_factory, data):
    document = json.loads((SAVED / "outage-scenario-v1.json").read_text())
    owner = data.draw(st.sampled_from([document, document["desired"], *document["interferers"]]))
    owner[data.draw(st.sampled_from(sorted(owner)))] = data.draw(VALUES)
    path = tmp_path_factory.getbasetemp() / "any.json"
    path.write_text(json.dumps(document), encoding=data.draw(st.sampled_from(["utf-8", "utf-16"])))
    arguments = ["outage", str(path), "--trials", "10", "--method", "plain"]
    output = CliRunner().invoke(main, arguments, catch_exceptions=False).output
    assert output.startswith(("cir_db", "Error: "))


@seeded
@given(start=st.integers(0, 700), cut=st.integers(0, 9), new=st.text('019,.-"\nax_', max_size=4))
@pytest.mark.filterwarnings("ignore:.*not read")
def test_damaged_text_is_read_or_refused_by_name(tmp_path_factory, start, cut, new):
    path = tmp_path_factory.getbasetemp() / "damaged"
    for text, read in (
        (FLOOR, lambda: read_rooms(path, "28")),
        ((SAVED / "outage-scenario-v1.json").read_text(), lambda: read_scenario(path)),
        ("0,3,6,count=2", lambda: parse_links("damaged", path.read_text(), repeatable=True)),
    ):
        place = start % len(text)
        path.write_text(text[:place] + new + text[place + cut :])
        try:
            assert read()
        except ValueError as error:
            assert "damaged" in str(error)
