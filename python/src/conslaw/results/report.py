"""The answer of report."""

import os
from dataclasses import dataclass, field
from html import escape
from pathlib import Path

from .._program import Output

_FRAME_STYLE = "width: 100%; height: 40em; border: 0"


@dataclass(frozen=True)
class Report:
    """A web page that needs no other file."""

    html: str = field(repr=False)
    limit: str | None

    @staticmethod
    def of(output: Output) -> "Report":
        return Report(output.text, " ".join(output.messages) if output.limited else None)

    @property
    def partial(self) -> bool:
        """Whether a limit ended the work. The page says so too."""
        return self.limit is not None

    def save(self, path: str | os.PathLike[str]) -> None:
        Path(path).write_text(self.html, encoding="utf-8")

    def _repr_html_(self) -> str:
        # A frame keeps the page's style apart from the notebook's.
        sandbox = "allow-scripts allow-downloads"
        return f'<iframe sandbox="{sandbox}" style="{_FRAME_STYLE}" srcdoc="{escape(self.html)}"></iframe>'
