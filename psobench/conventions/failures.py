"""The ways in which published code can fail."""

from psobench.errors import InputError


class ProgramError(InputError):
    """The code failed in this run."""


class CannotRunError(ProgramError):
    """The code could not run in any trial, as when it does not parse or a function is missing."""


class StalledError(ProgramError):
    """The code went on for too long without an evaluation."""


class NeedsEqualSidesError(CannotRunError):
    """The code works only if all variables have the same bounds."""
