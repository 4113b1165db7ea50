"""The page's own words for advice that names a flag of the command."""

from filelint._errors import FilelintError
from filelint._text.message import Message, Template

_NAME_THE_COLUMNS = "head each column of headings Title, Author, Subject or Series"
_CHOOSE_ENCODING = "choose the file's encoding in the list of open files"
_BY_CAUSE = {
    # Reading files
    "if-misread": f"If accented letters look wrong, {_CHOOSE_ENCODING}.",
    "name-encoding": "Choose the file's encoding in the list of open files.",
    "retype-or-name-encoding": f"Retype each character shown as \ufffd, or {_CHOOSE_ENCODING}.",
    "name-encoding-or-retype": "Save the file as UTF-8, or retype the line.",
    "other-columns": "",
    "name-a-column": f"In your spreadsheet, {_NAME_THE_COLUMNS}. Then open it again.",
    "if-a-list": "",
    "if-no-subentries": "If each line is a heading of its own, remove the indents.",
    "misnamed-list": "is not MARC. If it lists headings, give it a name that ends in .txt",
    "near-its-start": "near its start",
    "other-sheet": "To use another sheet, save it as a file of its own.",
    "name-language": "To name the language, add a column headed Language.",
    "other-vocabulary": "Open it again, and name the vocabulary {name}.",
    "use-against": 'To compare headings with a catalog, choose "Only compare with it".',
    # Sorting
    "sorted-rows": "",
    "roughly-romanized-has-alphabet": (
        "Entries in {scripts} script were romanized only roughly, so their order is uncertain. "
        "To file {script} in its own order, choose its alphabet above."
    ),
    "no-header": "no header was found, so the first row was sorted too.",
    "other-decimal": 'If that is wrong, choose "numbers with a decimal {mark}" above.',
    "day-or-month": "Choose above which comes first.",
    "keep-formulas": "Or save it as a workbook, which keeps the formulas.",
    "would-break-workbook": (
        "{obstacles}\nChange or remove these in a copy of the workbook, and sort the copy. "
        "Or save only the values, as CSV."
    ),
    # Explaining
    "choose-index": "If this is a title or a name, choose that above.",
    "place-as-subject": "If it is a subject, type it as a 651.",
}


def for_the_page(message: Message) -> Message:
    """Return the message, with the page's own words for any part of it that names a flag."""
    values = tuple(
        (name, for_the_page(value) if isinstance(value, Message) else value)
        for name, value in message.values
    )
    text = _BY_CAUSE.get(message.cause, message.template.text)
    return Message(Template(message.cause, text), values)


def page_text(said: str | Message | FilelintError) -> str:
    """Return a remark or an error as the page shows it."""
    inner = said.args[0] if isinstance(said, FilelintError) else said
    return str(for_the_page(inner) if isinstance(inner, Message) else inner).strip()
