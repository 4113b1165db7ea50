"""The difference between two versions of a stored record, small enough for a spreadsheet's cell.

A delta is a zlib stream whose preset dictionary (RFC 1950) is the version that it starts from,
so zlib refuses it for any other version. Logs store deltas: the layout must not change.
"""

import struct
import zlib

from filelint._formats import limits

# Before the bytes that differ: how many are shared at the start, and at the end.
_SHARED = struct.Struct(">II")


def delta_between(base: bytes, target: bytes) -> bytes:
    start = _shared_length(base, target)
    end = _shared_length(base[start:][::-1], target[start:][::-1])
    packer = zlib.compressobj(zdict=base)
    differing = target[start : len(target) - end]
    return packer.compress(_SHARED.pack(start, end) + differing) + packer.flush()


def with_delta(base: bytes, delta: bytes) -> bytes | None:
    """Return the other version; or None if the delta is damaged, or was made for other bytes."""
    unpacker = zlib.decompressobj(zdict=base)
    try:
        unpacked = unpacker.decompress(delta, limits.RECORD_BYTES + _SHARED.size)
        start, end = _SHARED.unpack_from(unpacked)
    except (zlib.error, struct.error):
        return None
    if not unpacker.eof:
        return None
    return base[:start] + unpacked[_SHARED.size :] + base[len(base) - end :]


def _shared_length(one: bytes, other: bytes) -> int:
    """How many opening bytes are the same. Comparing them as numbers spares a loop."""
    size = min(len(one), len(other))
    difference = int.from_bytes(one[:size], "big") ^ int.from_bytes(other[:size], "big")
    return size - (difference.bit_length() + 7) // 8
