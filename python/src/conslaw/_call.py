"""One command on one model."""

import json
from collections.abc import Mapping
from dataclasses import dataclass, replace
from typing import Any

from ._options import arguments_of
from ._program import Output, run
from ._source import STANDARD_INPUT, Source, source_of
from ._vocabulary import Vocabulary


@dataclass(frozen=True)
class Call:
    command: str
    source: Source
    arguments: tuple[str, ...]
    symbols: Mapping[str, Any]

    @staticmethod
    def of(command: str, model: object, values: Mapping[Any, Any] | None = None, **options: Any) -> "Call":
        source, aliases = source_of(model, values)
        arguments = arguments_of(options, aliases)
        return Call(command, source, arguments, aliases.symbols)

    def remembered(self) -> "Call":
        """The same call, proof against a change of the model's file."""
        return replace(self, source=self.source.remembered())

    def run(self, *further: str) -> Output:
        source = self.source.recalled()
        content = source.content if source.path == STANDARD_INPUT else b""
        return run([self.command, source.path, *self.arguments, *further], content)

    def answer(self) -> tuple[dict[str, Any], Vocabulary]:
        data = json.loads(self.run("--format=json").text)
        return data, Vocabulary(self.symbols, data.get("model", {}))
