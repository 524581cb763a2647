"""Runs the command once, and turns its exit code and messages into exceptions and warnings."""

import contextlib
import errno
import json
import os
import re
import signal
import subprocess
import tempfile
import warnings
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Any, TypeVar

from hartree._errors import ConvergenceError, HartreeError, HartreeWarning, InputError
from hartree._program import program

BAD_INPUT = 2
NOT_CONVERGED = 3

# After Ctrl-C the command has this many seconds to write the files that were asked for.
GRACE = 10

# The command waits for the disk with each file, which costs nothing in memory.
MEMORY_FOLDER = "/dev/shm"

T = TypeVar("T")


@dataclass(frozen=True)
class Outcome:
    """What a run that had good input left behind."""

    records: list[dict[str, Any]]
    files: dict[str, bytes]
    messages: list[str]
    failed: bool

    def conclude(self, result: T) -> T:
        """Warns, and returns the result or raises with it. To be called by a public function itself."""
        failures = []
        for message in self.messages:
            if self.failed and not message.startswith("warning: "):
                failures.append(message)
            else:
                warnings.warn(message.removeprefix("warning: "), HartreeWarning, stacklevel=3)
        if self.failed:
            raise ConvergenceError("\n".join(failures), result)
        return result


def run(
    words: Sequence[str], inputs: Mapping[str, bytes], outputs: Sequence[str], *, large: bool = False
) -> Outcome:
    """Runs with --json. Inputs and outputs name scratch files, and a word that names an input means that file."""
    in_memory = not large and os.access(MEMORY_FOLDER, os.W_OK)
    with tempfile.TemporaryDirectory(prefix="hartree-", dir=MEMORY_FOLDER if in_memory else None) as name:
        folder = Path(name)
        for file, content in inputs.items():
            (folder / file).write_bytes(content)
        line = [program(), *(str(folder / word) if word in inputs else word for word in words), "--json"]
        code, output, errors = _execute([*line, *(f"--out={folder / file}" for file in outputs)])
        files = {file: (folder / file).read_bytes() for file in outputs if (folder / file).exists()}
    errors = errors.replace(name + os.sep, "")
    messages = [message.strip() for message in re.split(r"^hartree: ", errors, flags=re.MULTILINE) if message.strip()]
    if code == BAD_INPUT:
        raise InputError("\n".join(messages))
    if code not in (0, NOT_CONVERGED):
        raise HartreeError("\n".join([f"The hartree program ended with code {code}.", *messages]))
    if code == NOT_CONVERGED and not output:
        raise ConvergenceError("\n".join(messages))
    return Outcome([json.loads(text) for text in output.split("\n") if text], files, messages, code != 0)


def _execute(line: list[str]) -> tuple[int, str, str]:
    # In a session of its own the command gets Ctrl-C just once, from here. A second would end it before it had saved.
    try:
        process = subprocess.Popen(
            line,
            stdin=subprocess.DEVNULL,
            stdout=subprocess.PIPE,
            stderr=subprocess.PIPE,
            encoding="utf-8",
            errors="replace",
            start_new_session=True,
        )
    except OSError as error:
        if error.errno == errno.E2BIG:
            raise InputError('A list is too long for a command; write it as a range, such as "0..2:0.001".') from None
        raise HartreeError(f"Cannot run {line[0]}: {error.strerror}.") from error
    with process:
        try:
            output, errors = process.communicate()
        except BaseException:
            _stop(process)
            raise
    return process.returncode, output, errors


def _stop(process: "subprocess.Popen[str]") -> None:
    try:
        process.send_signal(signal.SIGTERM if os.name == "nt" else signal.SIGINT)
        with contextlib.suppress(subprocess.TimeoutExpired):
            process.communicate(timeout=GRACE)
    finally:
        process.kill()
        process.wait()
