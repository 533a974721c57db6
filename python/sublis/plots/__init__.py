"""Figures, tables and a report of a sweep, made from its result folder alone.

Data flows one way: `results` reads the folder, and `series` names its cells. `exhibits` makes a
figure or a table of any keys, and `figures` picks those that suit a sweep, all in the look that
`style` sets. `page` sets them beside the `tables`. `jobs` is what the program calls. The subpackage
`illustrations` draws arrays and traces instead.
"""
