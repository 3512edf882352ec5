"""Runs the native program, one process for each call."""

import os
import signal
import subprocess
from collections.abc import Sequence
from dataclasses import dataclass

from ._errors import LimitError, ModelError, ProgramError
from ._location import program_path

_ANSWERED = 0
_BAD_INPUT = 2
_LIMITED = 3

# The program looks for an interrupt twenty times a second.
_GRACE_SECONDS = 0.5


@dataclass(frozen=True)
class Output:
    text: str
    messages: tuple[str, ...]
    limited: bool


def run(arguments: Sequence[str], content: bytes) -> Output:
    """What the program prints, given the content on its standard input."""
    process = _start(arguments)
    try:
        text, errors = process.communicate(content)
    except BaseException:
        _stop(process)
        raise

    lines = errors.decode(errors="replace").splitlines()
    messages = tuple(line.removeprefix("conslaw: ") for line in lines)
    message = "\n".join(messages)
    status = process.returncode
    if status == _BAD_INPUT:
        raise ModelError(message)
    if status == _LIMITED and not text:
        raise LimitError(message)
    if status not in (_ANSWERED, _LIMITED):
        raise ProgramError(f"The program ended with status {status}. {message}".strip())
    return Output(text.decode(), messages, limited=status == _LIMITED)


def _start(arguments: Sequence[str]) -> "subprocess.Popen[bytes]":
    # It stays in our process group, so a terminal's Ctrl-C also reaches work that another thread waits for.
    path = program_path()
    pipe = subprocess.PIPE
    try:
        return subprocess.Popen([path, *arguments], stdin=pipe, stdout=pipe, stderr=pipe)
    except OSError as error:
        raise ProgramError(f"{path} cannot be started: {error.strerror}.") from error


def _stop(process: "subprocess.Popen[bytes]") -> None:
    """Interrupts before it kills, since only a living program can end the SMT solver that it started."""
    try:
        if os.name == "posix":
            process.send_signal(signal.SIGINT)
            process.wait(_GRACE_SECONDS)
    except subprocess.TimeoutExpired:
        pass
    finally:
        process.kill()
        process.wait()
        for pipe in (process.stdin, process.stdout, process.stderr):
            if pipe is not None:
                pipe.close()
