"""What to do in the page, where a message names a flag of the command."""

_IN_THE_PAGE = {
    "--column": "head each column of headings Title, Author, Subject or Series",
    "--sheet": "save that sheet as a file of its own",
    "--encoding": "save the file as UTF-8",
}
# How remarks end that ask for nothing: the file has been read, or the question answered.
_ENDINGS = {
    " To choose other columns, use --column.": "",
    " To name the language, use --language.": "",
    "To read another, use --sheet.": "To check another, save it as a file of its own.",
}


def without_flags(remark: str) -> str:
    ending = next((each for each in _ENDINGS if remark.endswith(each)), "")
    return remark.removesuffix(ending) + _ENDINGS.get(ending, "")


def for_the_page(message: str) -> str:
    message = without_flags(message)
    for flag, way in _IN_THE_PAGE.items():
        if flag in message:
            return f"{message} That flag is for the command. Here, {way}, and give the file again."
    return message + " That flag is for the filelint command." * ("--input-format" in message)
