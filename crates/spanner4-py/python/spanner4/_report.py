"""The answer to a question."""

from typing import Any


class Report(dict[str, Any]):
    """What the command prints with ``--json``. Each key is an attribute too."""

    svg: str | None = None
    """Its picture, if it has one."""

    def __getattr__(self, key: str) -> Any:
        if key not in self:
            raise AttributeError(f"the report has no {key!r}, only {', '.join(self)}")
        return self[key]

    def _repr_svg_(self) -> str | None:
        return self.svg
