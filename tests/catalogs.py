"""Small made-up catalogs, written as MarcEdit files."""

LEADER = "=LDR  00000nam\\a2200000\\a\\4500"


def record(number, *fields, language="eng"):
    """Fields are written as `245 14 $aThe mill`, with _ for a blank indicator."""
    fixed = "=008  " + "240101s1954".ljust(35, "\\") + language + "\\d"
    lines = [f"={f[:3]}  {f[4:6].replace('_', chr(92))}{f[7:]}" for f in fields]
    return "\n".join([LEADER, f"=001  {number}", fixed, *lines]) + "\n\n"


def write_catalog(path, *records):
    path.write_text("".join(records), encoding="utf-8")
    return path.name
