"""What can go wrong. The messages are the command's own."""

from typing import Any


class HartreeError(Exception):
    """The base of this package's exceptions. By itself it means that the program is missing or has crashed."""


class InputError(HartreeError, ValueError):
    """The input is bad, which is the command's exit code 2."""


class ConvergenceError(HartreeError, RuntimeError):
    """The solve did not converge or the state is not bound, which is exit code 3.

    `result` is what the call would have returned, with `converged` false; None if the run ended before it had one.
    """

    def __init__(self, message: str, result: object = None) -> None:
        super().__init__(message)
        self.result: Any = result


class HartreeWarning(UserWarning):
    """A doubt about the input or the result."""
