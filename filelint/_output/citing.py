"""The rules that a text cites, and the commands that show them."""

from collections.abc import Iterator

from filelint._orders.reasons.wording import cited, is_system_step
from filelint._output.terminal import Terminal, wrapped


class RulesCited:
    def __init__(self) -> None:
        self._names: dict[str, list[str]] = {}  # for each code; checks and systems are under ""

    def filing(self, order_name: str, rule: str) -> str:
        """Note a code's rule or a system's step. Return its label, which a step does not have."""
        if not rule:
            return ""
        if is_system_step(rule):
            self.page(order_name)
            return ""
        self._names.setdefault(order_name, []).append(f'"{rule}"' if " " in rule else rule)
        return cited(rule)

    def page(self, name: str) -> None:
        """Note a check or a catalog system."""
        self._names.setdefault("", []).append(name)

    @property
    def codes(self) -> list[str]:
        return list(filter(None, self._names))

    def on_borrowing(self, code_name: str) -> str:
        """Return a sentence on why this code cites a rule of 1971, if it does."""
        if any("of 1971" in rule for rule in self._names.get(code_name, ())):
            return f"Where sheet G 100 has no rule, {code_name} follows LC's rules of 1971."
        return ""

    def commands(self) -> list[str]:
        pages = self._names.get("", [])
        commands = [[*names, "--code", code] for code, names in self._names.items() if code]
        first, *others = commands or [[]]
        every = [[*pages, *first], *others]
        return [f"filelint rule {' '.join(dict.fromkeys(words))}" for words in every if words]

    def lines(self, terminal: Terminal, *sentences: str) -> Iterator[str]:
        """Yield the sentences and then the commands. A command stays on one line, to be copied."""
        for sentence in filter(None, sentences):
            yield from (terminal.paint(line, "dim") for line in wrapped(sentence, terminal.width))
        for at, command in enumerate(self.commands()):
            yield terminal.paint(f"{'' if at else 'Details:':9}{command}", "dim")
