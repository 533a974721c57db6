"""Figures and tables of any keys: those of `plot` and `table`, of a config, and of most reports.

A `spec` names `keys`, each a parameter or one of the `metrics`. The cells that agree on its
parameters make one of the `points`. `lines` and `heat_map` draw those, and `table` lists them.
"""
