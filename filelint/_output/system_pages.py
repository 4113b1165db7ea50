"""A system's page: its prose from rule_docs/, and its steps from the steps themselves."""

from filelint._orders.systems.index import ORDER, SystemIndex
from filelint._orders.systems.registry import get_system
from filelint._output.rule_pages import Page, pages, parse_page

_LIMITS = (
    "**Limits.** This describes the default configuration, with MARC 21 in Unicode. Many sites "
    "change it. No live catalog was compared. Outside Latin script the order "
    "is approximate. MARC-8, fields 130, 240 and 880, series and authority records were not "
    "tested."
)


def system_page(name: str) -> Page:
    system = get_system(name)
    page = next(page for page in pages("systems") if page.name == system.name)
    steps = "\n\n".join(map(_steps, system.indexes.values()))
    markdown = page.markdown.replace("```steps\n```", steps).replace("```limits\n```", _LIMITS)
    return parse_page(page.folder, page.name, f"# {page.heading}\n\n{markdown}")


def _steps(index: SystemIndex) -> str:
    steps = [*((step.name, step.why) for step in index.steps), (ORDER, index.order.why)]
    lines = [f"{number}. **{name}**: {why}" for number, (name, why) in enumerate(steps, 1)]
    opening = f"{index.title} (`--index {index.name}`), from fields {', '.join(index.tags)}:"
    return "\n".join([opening, "", *lines])
