"""The Library of Congress codes of 1971 and 1980."""
