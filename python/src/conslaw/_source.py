"""Turns each kind of model into a path or a text for the program."""

import json
import os
import re
import sys
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, replace
from pathlib import Path
from typing import Any

import sympy

from ._aliases import Aliases, OwnNames
from ._equations import write_model

STANDARD_INPUT = "-"

# Every format has one of these, and the name of a file seldom does.
_MARK_OF_TEXT = re.compile(r"[\n=;<>{→⇌]|^$")


@dataclass(frozen=True)
class Source:
    """A model as the program gets it."""

    path: str = STANDARD_INPUT
    content: bytes = b""

    def remembered(self) -> "Source":
        """With the file's present content, for a later run."""
        return replace(self, content=self._read()) if os.path.isfile(self.path) and self._is_file else self

    def recalled(self) -> "Source":
        """The file if it is as remembered, since only a file can import others; otherwise its old content."""
        if not self._is_file or not self.content:
            return self
        return Source(self.path) if self._read() == self.content else Source(content=self.content)

    @property
    def _is_file(self) -> bool:
        return self.path != STANDARD_INPUT

    def _read(self) -> bytes:
        try:
            return Path(self.path).read_bytes()
        except OSError:
            return b""


def source_of(model: object, values: Mapping[Any, Any] | None) -> tuple[Source, Aliases]:
    if isinstance(model, sympy.Eq | sympy.Expr):
        model = [model]
    if isinstance(model, Iterable) and not isinstance(model, str | bytes):
        text, aliases = write_model(model, values or {})
        return Source(content=text.encode()), aliases
    if values:
        raise TypeError("values= is for SymPy equations. This model has its own values, which set= overrides.")
    return _written(model), OwnNames()


def _written(model: Any) -> Source:
    if isinstance(model, bytes):
        return Source(content=model)
    if isinstance(model, str) and _MARK_OF_TEXT.search(model) and not os.path.exists(model):
        return Source(content=model.encode())
    if isinstance(model, str | os.PathLike):
        # An absolute path cannot be taken for an option, and outlasts a change of directory.
        return Source(str(Path(os.fsdecode(model)).absolute()))
    if _is_instance(model, "libsbml", "Model") and model.getSBMLDocument() is not None:
        model = model.getSBMLDocument()
    if _is_instance(model, "libsbml", "SBMLDocument"):
        return Source(content=sys.modules["libsbml"].writeSBMLToString(model).encode())
    if _is_instance(model, "cobra", "Model"):
        return Source(content=_cobra_json(model).encode())
    raise TypeError(
        f"{type(model).__name__} is no model. "
        "Give a path, a text, SymPy equations, a libSBML document or a COBRApy model."
    )


def _is_instance(model: object, module: str, class_name: str) -> bool:
    """Without a slow import: whoever holds such an object has made it already."""
    return isinstance(model, getattr(sys.modules.get(module), class_name, ()))


def _cobra_json(model: Any) -> str:
    """Only what the program reads. COBRApy's own writer is slow, and adds genes and bounds."""
    metabolites = [{"id": one.id, "name": one.name or ""} for one in model.metabolites]
    reactions = [
        {
            "id": reaction.id,
            "name": reaction.name or "",
            "metabolites": {one.id: float(count) for one, count in reaction.metabolites.items()},
            "annotation": {"sbo": reaction.annotation.get("sbo", "")},
        }
        for reaction in model.reactions
    ]
    return json.dumps({"id": model.id or "model", "metabolites": metabolites, "reactions": reactions})
