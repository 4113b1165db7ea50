"""Why a heading files where it does, alone or in a catalog."""
