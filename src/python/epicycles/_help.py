"""Puts the settings into the signatures and the help of Scene, from where notebooks and `help` take them."""

import inspect
import itertools
from collections.abc import Callable
from typing import Any

from . import settings


def list_settings() -> str:
    lines = []
    for group, rows in itertools.groupby(settings.ALL.items(), key=lambda row: row[1].group):
        lines += ["", f"    {group}:", *(f"        {name}: {setting.help}" for name, setting in rows)]
    return "\n".join(lines)


def spell_out_settings(function: Callable[..., Any], names: list[str]) -> None:
    """Replaces `**settings` in the function's signature with one keyword parameter for each."""
    signature = inspect.signature(function)
    own = [parameter for parameter in signature.parameters.values() if parameter.kind != parameter.VAR_KEYWORD]
    keywords = [inspect.Parameter(name, inspect.Parameter.KEYWORD_ONLY, default=None) for name in names]
    function.__signature__ = signature.replace(parameters=own + keywords)  # type: ignore[attr-defined]
