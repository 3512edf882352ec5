"""Imports pandas only for those who ask for a frame."""

from typing import TYPE_CHECKING, Any

if TYPE_CHECKING:
    import pandas


def frame(rows: Any, columns: list[str], index: Any = None) -> "pandas.DataFrame":
    try:
        import pandas
    except ImportError as error:
        raise ImportError("A frame needs pandas, which is optional. Install it, or conslaw[pandas].") from error
    return pandas.DataFrame(rows, columns=columns, index=index)
