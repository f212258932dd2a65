"""Prints Markdown tables."""


def print_header(title: str, columns: list[str]) -> None:
    """Starts a table. Every column except the first is aligned to the right."""
    print(f"\n{title}\n")
    print("|", " | ".join(columns), "|")
    print("|---|" + "---:|" * (len(columns) - 1))


def print_row(*cells: str | float) -> None:
    """Prints one row. Numbers are rounded to one decimal place."""
    texts = [cell if isinstance(cell, str) else f"{cell:.1f}" for cell in cells]
    print("|", " | ".join(texts), "|", flush=True)
