"""The objects of summary.json, with their keys as attributes."""

from __future__ import annotations

import math
from collections.abc import Iterator, Mapping
from typing import Any

from ._estimate import Estimate


class Record(Mapping[str, Any]):
    """A JSON object. A key that Python reserves takes an underscore: mode.class_."""

    def __init__(self, json: Mapping[str, Any]) -> None:
        self._json = json

    def __getitem__(self, key: str) -> Any:
        return _wrapped(self._json[key])

    def __iter__(self) -> Iterator[str]:
        return iter(self._json)

    def __len__(self) -> int:
        return len(self._json)

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Record) and self._json == other._json

    def __getattr__(self, name: str) -> Any:
        if name.startswith("_"):
            raise AttributeError(name)
        if name.rstrip("_") not in self._json:
            raise AttributeError(f"There is no {name!r} here, only {', '.join(self)}.")
        return self[name.rstrip("_")]

    def __dir__(self) -> list[str]:
        return [*super().__dir__(), *self]

    def __repr__(self) -> str:
        return f"{type(self).__name__}({', '.join(self)})"


def flattened(record: Mapping[str, Any], prefix: str = "") -> Iterator[tuple[str, Any]]:
    """The single values and measured estimates, under dotted names. Of the lists, modes and lights are followed."""
    for key, value in record.items():
        if isinstance(value, Record):
            yield from flattened(value, f"{prefix}{key}.")
        elif key == "modes":
            for number, mode in enumerate(value, 1):
                yield from flattened(mode, f"{prefix}mode{number}.")
        elif key == "lights":
            for number, light in enumerate(value, 1):
                yield from flattened(light, f"{prefix}light{number if number > 1 else ''}_")
        elif not (value is None or isinstance(value, list) or isinstance(value, Estimate) and math.isnan(value.value)):
            yield prefix + key, value


def _wrapped(value: Any) -> Any:
    if isinstance(value, list):
        return [_wrapped(item) for item in value]
    if not isinstance(value, dict):
        return value
    if value.keys() != set(Estimate._fields):
        return Record(value)
    return Estimate(*(math.nan if value[part] is None else float(value[part]) for part in Estimate._fields))
