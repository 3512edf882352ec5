"""The installation, interrupts, and other processes."""

import multiprocessing
import os
import signal
import subprocess
import sys
import sysconfig
import time
from importlib import metadata, resources
from pathlib import Path

import pytest
import sympy

import conslaw

# Only a hang takes this long.
PATIENCE_SECONDS = 60
POLL_SECONDS = 0.02

x, y = sympy.symbols("x y", positive=True)


def test_the_wheel_installs_the_command():
    command = Path(sysconfig.get_path("scripts")) / "conslaw"
    assert subprocess.check_output([command, "--version"], text=True).startswith(metadata.version("conslaw"))
    assert "-any" not in metadata.distribution("conslaw").read_text("WHEEL")
    assert (resources.files("conslaw") / "py.typed").is_file()


def test_a_missing_program(monkeypatch, tmp_path):
    monkeypatch.setenv("CONSLAW_PROGRAM", str(tmp_path / "missing"))
    with pytest.raises(conslaw.ProgramError, match="cannot be started"):
        conslaw.find({x: -x})


@pytest.mark.parametrize("method", ["fork", "spawn"])
def test_multiprocessing(method):
    conslaw.find({x: -x})
    with multiprocessing.get_context(method).Pool(2) as pool:
        answers = pool.map(conslaw.find, [{x: -n * x, y: x} for n in (1, 2, 3)])
        reduced = pool.apply(conslaw.reduce, [{x: -x, y: x}])
        with pytest.raises(conslaw.ModelError, match="no such file"):
            pool.apply(conslaw.find, ["missing.xml"])
    assert [answer.laws[0].expression for answer in answers] == [x + y, x + 2 * y, x + 3 * y]
    assert "<sbml" in reduced.to_sbml()


def test_an_answer_in_functions_of_time_can_be_pickled():
    with multiprocessing.get_context("fork").Pool(1) as pool:
        answer = pool.apply(find_in_functions_of_time)
    assert answer.laws[0].expression == find_in_functions_of_time().laws[0].expression


def find_in_functions_of_time():
    t = sympy.Symbol("t")
    u = sympy.Function("u", real=True)(t)
    return conslaw.find(sympy.Eq(u.diff(t, 2), -u))


def children(process_id):
    """The processes that it started, from any of its threads."""
    lists = Path(f"/proc/{process_id}/task").glob("*/children")
    return [int(child) for path in lists for child in path.read_text().split()]


def first_child(process_id):
    deadline = time.monotonic() + PATIENCE_SECONDS
    while not (found := children(process_id)):
        assert time.monotonic() < deadline
        time.sleep(POLL_SECONDS)
    return found[0]


@pytest.mark.skipif(sys.platform != "linux", reason="It reads /proc.")
@pytest.mark.parametrize("send", [os.kill, os.killpg], ids=["to Python alone", "as a terminal does"])
def test_ctrl_c_leaves_no_process(examples, send):
    # A background job inherits that SIGINT is ignored.
    script = """
import conslaw, signal, sys
signal.signal(signal.SIGINT, signal.default_int_handler)
print(flush=True)
conslaw.simulate(sys.argv[1], time=1e9, timeout=60)
"""
    command = [sys.executable, "-c", script, examples / "lotka-volterra.ant"]
    with subprocess.Popen(command, stdout=subprocess.PIPE, stderr=subprocess.PIPE, start_new_session=True) as python:
        python.stdout.readline()
        program = first_child(python.pid)
        while not Path(f"/proc/{program}/comm").read_text().startswith("conslaw"):
            time.sleep(POLL_SECONDS)
        time.sleep(POLL_SECONDS)
        send(python.pid, signal.SIGINT)
        _, errors = python.communicate(timeout=PATIENCE_SECONDS / 2)
    assert b"KeyboardInterrupt" in errors
    assert not Path(f"/proc/{program}").exists()
