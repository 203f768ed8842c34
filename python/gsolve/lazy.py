"""Fields that are rendered when they are first read."""
from collections.abc import Callable
from dataclasses import dataclass
from typing import Any


@dataclass(frozen=True)
class Later:
    """Stands for a field's value."""

    render: Callable[[], Any]


class _Field:
    def __init__(self, name: str) -> None:
        self._name = name

    def __get__(self, instance: object, owner: type) -> Any:
        if instance is None:
            return self
        # An older pickle may lack the field.
        value = vars(instance).get(self._name)
        if isinstance(value, Later):
            value = vars(instance)[self._name] = value.render()
        return value

    def __set__(self, instance: object, value: Any) -> None:
        vars(instance)[self._name] = value


class Lazy:
    """A pickle has every field rendered, so that it needs no model."""

    def __getstate__(self) -> dict[str, Any]:
        return {name: getattr(self, name) for name in list(vars(self))}

    @classmethod
    def defer(cls, *names: str) -> None:
        """Lets these fields of a dataclass take a `Later`."""
        for name in names:
            setattr(cls, name, _Field(name))
