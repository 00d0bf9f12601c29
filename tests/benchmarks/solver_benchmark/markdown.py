"""Tables whose rows are printed as they become known."""

from __future__ import annotations

from .solvers import Answer

NOTHING = "–"


def row(*fields: object) -> None:
    texts = (NOTHING if field is None else str(field).replace("|", r"\|") for field in fields)
    print("| " + " | ".join(texts) + " |", flush=True)


def table(title: str, legend: str, *columns: str) -> None:
    print(f"\n## {title}\n\n{legend}\n")
    row(*columns)
    row("---", *["---:"] * (len(columns) - 1))


def figure(number: float | None) -> str:
    """Three significant digits, with no exponent."""
    if number is None:
        return NOTHING
    return f"{number:.{3 if number < 1 else 2 if number < 10 else 1 if number < 100 else 0}f}"


def percent(share: float | None) -> str:
    return NOTHING if share is None else f"{100 * share:.1f} %"


def outcome(answer: Answer) -> str:
    """The time of a proof, or else the interval that is left."""
    if answer.failure:
        return "failed"
    return figure(answer.seconds) if answer.proven else f"[{answer.bound}, {answer.size or '?'}]"
