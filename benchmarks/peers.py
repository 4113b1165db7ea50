"""What filelint is timed beside: `peers.py pymarc FILE` and `peers.py floor FILE`."""

import sys
from pathlib import Path


def pymarc(path: Path) -> int:
    """Read every record, and do nothing with it."""
    from pymarc import MARCReader

    with path.open("rb") as file:
        return sum(1 for _ in MARCReader(file, hide_utf8_warnings=True, permissive=True))


def floor(path: Path) -> int:
    """The least that plain Python can do: slice out the heading fields and decode them."""
    count = 0
    for record in path.read_bytes().split(b"\x1d")[:-1]:
        base = int(record[12:17])
        for at in range(24, base - 1, 12):
            tag = record[at : at + 3]
            if tag[0] in b"1678" or tag == b"245":
                start = base + int(record[at + 7 : at + 12])
                record[start : start + int(record[at + 3 : at + 7])].decode(errors="replace")
                count += 1
    return count


if __name__ == "__main__":
    print({"pymarc": pymarc, "floor": floor}[sys.argv[1]](Path(sys.argv[2])))
