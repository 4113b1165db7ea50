"""The word-by-word and letter-by-letter orders of the Chicago Manual of Style.

We have not seen the manual, only accounts of it. So the rule numbers 1 to 7 are our own: they are
those of the pages in rule_docs/chicago, each of which says what it rests on.
"""
