"""The 1942 A.L.A. Rules for Filing Catalog Cards, with their alternatives."""
