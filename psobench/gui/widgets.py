"""What the tabs share."""

from collections.abc import Callable
from typing import Any

from nicegui import ui

FIELD = "dense outlined hide-bottom-space no-error-icon"


def columns() -> tuple[Any, Any]:
    """Make one column for the controls and one for what they make. On a narrow screen they stack."""
    with ui.row().classes("w-full gap-6"):
        return ui.column().classes("w-[520px] max-w-full gap-3"), ui.column().classes(
            "flex-1 min-w-[min(420px,100%)] gap-3"
        )


def flat_button(label: str, icon: str, action: Callable[[], Any] | None = None) -> ui.button:
    return ui.button(label, icon=icon, on_click=action).props("flat dense no-caps")


def fault_label() -> ui.label:
    return (
        ui.label()
        .classes("text-negative text-xs whitespace-pre-wrap break-words w-full empty:hidden")
        .props("role=alert")
    )


def set_fault(field: Any, message: str | None) -> None:
    if isinstance(field, ui.label):
        field.text = message or ""
    else:
        field.error = message
