"""The one way in which a catalog is held: an SQLite database. All SQL stays in this folder.

    with_store(catalog, settings, work)     opening.py: a kept store, or a temporary one
    load(store, catalog, layers)            loading.py: bring it into step with the files

schema.py describes the tables. The records are always there. What a job derives from them is a
layer (layers.py), which is built when it is first needed and then follows the records.
"""
