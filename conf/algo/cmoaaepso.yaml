defaults:
  - moaaepso
  - _self_

about:
  printed_name: CMOAAEPSO
  summary: Constrained multi-objective AAEPSO, with probing
  citation: Ali (2011), PhD thesis, chapter 5
  corrections:
    - infeasible points are compared by dominance, as in the thesis, and not by violation, which left some runs without a front

probes: 3
infeasible_order: dominance
