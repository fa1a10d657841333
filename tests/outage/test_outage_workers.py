# SPDX-License-Identifier: GPL-3.0-or-later
"""One seed gives one result on any threads or cluster, and a sweep can be stopped."""

import fcntl
import json
import os
import pty
import signal
import socket
import struct
import subprocess
import sys
import termios
import time
from contextlib import ExitStack

import pytest
from gnuradio.fading import Link, simulate_outage, sweep_outage
from gnuradio.fading._outage import workers
from gnuradio.fading._outage.estimate import Sums
from recording_files import COMMAND

CASE = Link(0, 7, 6), [Link(0, 3, 6), Link.abdi("average")], 10
DIVERSE = {
    "desired": Link.nakagami(0, 2, 6),
    "interferers": [Link(0, 3, 6, activity=0.3)] * 3,
    "protection_db": 10,
    "cir_db": [0, 40],
    "branches": 3,
    "trials": 50_001,
    "seed": 3,
}
OUTAGE = [*COMMAND, "outage"]


def heed_ctrl_c():
    signal.signal(signal.SIGINT, signal.SIG_DFL)


@pytest.mark.parametrize("stop", [{"trials": 100_001}, {"precision": 0.01}])
def test_threads_do_not_change_a_sweep(stop):
    one, five = (sweep_outage(*CASE, [10, 20, 70], seed=3, workers=n, **stop) for n in (1, 5))
    assert one == five
    assert [point.method for point in one] == ["plain", "plain", "tilted"]


@pytest.mark.parametrize("combining", ["maximal_ratio", "selection", "optimum"])
def test_threads_do_not_change_diversity(combining):
    options = DIVERSE | {"combining": combining}
    one, five = (sweep_outage(**options, workers=n) for n in (1, 5))
    assert one == five


def test_diversity_runs_on_a_cluster(cluster):
    cluster.scale(1)
    assert sweep_outage(**DIVERSE, scheduler=cluster.scheduler_address) == sweep_outage(**DIVERSE)


def test_progress_is_shown_on_request(capsys):
    simulate_outage(*CASE, trials=1000)
    assert capsys.readouterr().err == ""
    simulate_outage(*CASE, trials=1000, progress=True)
    assert "0%" in capsys.readouterr().err


def test_ctrl_c_keeps_the_finished_points_and_the_old_file(tmp_path):
    (tmp_path / "out.csv").write_text("old")
    flags = "--desired 0 --interferer 0 --protection-db 10 --cir-db 10,200 --method plain"
    flags += " --precision 0.1 --trials 1e13 --json --csv out.csv"
    terminal, stderr = pty.openpty()
    fcntl.ioctl(stderr, termios.TIOCSWINSZ, struct.pack("4H", 24, 100, 0, 0))
    with subprocess.Popen(
        OUTAGE + flags.split(),
        cwd=tmp_path,
        stdout=subprocess.PIPE,
        stderr=stderr,
        preexec_fn=heed_ctrl_c,
    ) as process:
        try:
            os.close(stderr)
            shown = b""
            while shown.count(b"50%") < 2:
                shown += os.read(terminal, 1000)
            process.send_signal(signal.SIGINT)
            result = json.loads(process.communicate(timeout=60)[0])
        finally:
            process.kill()
            os.close(terminal)
    assert process.returncode == 130
    assert result["interrupted"]
    assert [point["cir_db"] for point in result["points"]] == [10]
    assert (tmp_path / "out.csv").read_text() == "old"


@pytest.fixture
def cluster():
    distributed = pytest.importorskip("distributed")
    with distributed.LocalCluster(
        n_workers=0,
        host="127.0.0.1",
        dashboard_address=None,
        scheduler_kwargs={"dashboard_address": "127.0.0.1:0"},
    ) as found:
        yield found


def test_a_cluster_that_loses_a_worker_gives_the_same_sweep(cluster, tmp_path, monkeypatch):
    address = cluster.scheduler_address
    command = [sys.executable, "-m", "distributed.cli.dask_worker", address, "--host", "127.0.0.1"]
    command += ["--nthreads", "1", "--no-nanny", "--no-dashboard", "--local-directory", tmp_path]
    command += ["--dashboard-address", "127.0.0.1:0"]
    options = {"cir_db": [10, 40, 70], "trials": 3_000_000, "seed": 5}
    expected = sweep_outage(*CASE, **options)
    with ExitStack() as stack:
        processes = [stack.enter_context(subprocess.Popen(command)) for _ in range(2)]
        for process in processes:
            stack.callback(process.kill)
        cluster.wait_for_workers(2, timeout=120)
        add = Sums.__add__

        def add_and_kill_midway(total, chunk):
            if total.trials > 500_000:
                processes[0].kill()
            return add(total, chunk)

        monkeypatch.setattr(Sums, "__add__", add_and_kill_midway)
        assert sweep_outage(*CASE, scheduler=address, **options) == expected
        assert processes[0].wait(timeout=10) == -signal.SIGKILL


@pytest.mark.filterwarnings("ignore:the scheduler")
def test_a_cluster_that_scales_from_no_workers_runs(cluster):
    cluster.adapt(minimum=0, maximum=1, interval="100ms")
    found = simulate_outage(*CASE, seed=5, scheduler=cluster.scheduler_address)
    assert found == simulate_outage(*CASE, seed=5)


def test_a_worker_that_joins_later_is_kept_busy(cluster, monkeypatch):
    monkeypatch.setattr(workers, "_LOOK_EVERY_S", 0.05)
    with workers.open_pool(None, cluster.scheduler_address) as pool:
        waiting, alone = pool.submit(abs, -3), pool.depth(0)
        cluster.new_spec["options"]["nthreads"] = 8
        cluster.scale(1)
        assert pool.result(waiting) == 3
        time.sleep(0.1)
        assert alone < 8 <= pool.depth(0) < pool.depth(100)


def test_the_wait_for_a_worker_is_announced_and_ctrl_c_ends_it(cluster):
    flags = (
        f"--desired 20 --interferer 0 --protection-db 10 --scheduler {cluster.scheduler_address}"
    )
    with subprocess.Popen(
        [*OUTAGE, *flags.split()], stderr=subprocess.PIPE, text=True, preexec_fn=heed_ctrl_c
    ) as process:
        try:
            said = process.stderr.readline()
            assert said.startswith(f"Warning: the scheduler at {cluster.scheduler_address} has no")
            process.send_signal(signal.SIGINT)
            assert "Stopped after 0 of 1 points" in process.communicate(timeout=60)[1]
        finally:
            process.kill()
    assert process.returncode == 130


def test_a_scheduler_that_does_not_answer_is_named(monkeypatch):
    monkeypatch.setattr(workers, "_CONNECT_TIMEOUT_S", 0.2)
    with socket.socket() as deaf, pytest.raises(ValueError, match="cannot connect"):
        deaf.bind(("127.0.0.1", 0))
        simulate_outage(*CASE, scheduler=f"tcp://127.0.0.1:{deaf.getsockname()[1]}")


def test_without_dask_the_cure_is_named(monkeypatch):
    monkeypatch.setitem(sys.modules, "distributed", None)
    with pytest.raises(ValueError, match="pip install"):
        simulate_outage(*CASE, scheduler="unused")
