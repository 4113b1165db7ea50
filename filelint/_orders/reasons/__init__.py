"""The steps behind a key, the decision between two keys, and how two codes differ."""
