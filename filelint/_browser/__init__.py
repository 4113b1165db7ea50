"""The door by which filelint.html reaches the jobs. Its scripts only move text and files.

door.py takes the calls. desk.py knows the user's files, and catalog.py holds the open catalog.
Each tab has a module of its own: checking, browsing, changing, sorting and asking.
"""
