"""Puts given fields into a file, by way of the patches and deltas that a run would make."""

from filelint._formats.write.delta import delta_between
from filelint._formats.write.patching import FieldEdit, patched
from filelint._formats.write.rewrite import rewrite


def rewrite_fields(source, changes, **options):
    """`changes` has a position and new fields for each record. Returns the reasons for refusals."""
    stored, refusals = [piece.record for piece in source.pieces()], []

    def deltas():
        for position, fields in changes:
            raw = stored[position - 1]
            edits = [
                each if isinstance(each, FieldEdit) else FieldEdit(each, each) for each in fields
            ]
            result = patched(raw, source.format, source.encoding_for(raw), edits)
            refusals.extend(result.refused.values())
            if result.raw != raw:
                yield position, delta_between(raw, result.raw)

    rewrite(source, deltas(), **options)
    return refusals
