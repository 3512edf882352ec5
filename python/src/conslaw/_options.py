"""Turns keyword options into the program's arguments. The program judges their values."""

import os
from collections.abc import Iterable, Mapping
from typing import Any

from ._aliases import Aliases
from ._writer import write_number

_SYMBOL_LISTS = {"small", "keep", "eliminate", "vary", "qss", "unknowns"}
_ID_LISTS = {"fast_reactions", "ignore"}

# A Python option holds all of what the program takes one at a time.
_SINGULAR = {"laws": "law", "unknowns": "unknown"}


def arguments_of(options: Mapping[str, Any], aliases: Aliases) -> tuple[str, ...]:
    arguments = []
    for keyword, value in options.items():
        flag = "--" + _SINGULAR.get(keyword, keyword).replace("_", "-")
        if value is True:
            arguments.append(flag)
        elif value is not None and value is not False:
            # Joined to its flag, a value that starts with a minus cannot be taken for another option.
            arguments += [f"{flag}={text}" for text in _texts(keyword, value, aliases)]
    return tuple(arguments)


def _texts(keyword: str, value: Any, aliases: Aliases) -> list[str]:
    def name(symbol: Any) -> str:
        return aliases.named(symbol) if isinstance(symbol, str) else aliases.name(symbol)

    def formula(law: Any) -> str:
        return law if isinstance(law, str) else aliases.write(getattr(law, "expression", law))

    if keyword == "set":
        return [f"{name(symbol)}={write_number(number)}" for symbol, number in value.items()]
    if keyword == "orders":
        return _joined(f"{name(symbol)}={order}" for symbol, order in value.items())
    if keyword == "laws" and isinstance(value, Mapping):
        return [f"{name(total)}={formula(law)}" for total, law in value.items()]
    if keyword == "laws":
        return [formula(law) for law in _several(value)]
    if keyword in _SYMBOL_LISTS:
        return _joined(map(name, _several(value)))
    if keyword in _ID_LISTS:
        return _joined(_several(value))
    return [os.fspath(value) if isinstance(value, os.PathLike) else write_number(value)]


def _several(value: Any) -> list[Any]:
    return list(value) if isinstance(value, Iterable) and not isinstance(value, str) else [value]


def _joined(items: Iterable[str]) -> list[str]:
    text = ",".join(items)
    return [text] if text else []
