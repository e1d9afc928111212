# What holds for an algorithm given as algo=my_file.py:my_search.
about:
  kind: single
  also_solves: [binary, multi, dynamic, permutation]
  compiled: false
