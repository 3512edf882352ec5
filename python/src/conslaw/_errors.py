"""What a call raises, by the program's exit status."""


class ModelError(ValueError):
    """The model or an option is at fault. The message gives the place, the cause and the remedy."""


class LimitError(RuntimeError):
    """A limit ended the work before there was even a partial answer."""


class ProgramError(RuntimeError):
    """The native program is missing, was killed, or has a bug."""
