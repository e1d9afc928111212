"""Reading other people's results, and the tables that problems take as input.

A table of results goes one way through four stages: `cells` turns a file into a grid of cells, `layout` finds what its
rows and columns are, `runs` turns the chosen cells into a table of runs, and `doubts` checks that against the numbers.
`table.py` calls them in that order. `locate.py` chooses between that reader and those for CEC folders, IOHprofiler logs
and the published results of the competitions.
"""
