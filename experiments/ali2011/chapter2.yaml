studies:
  unconstrained:
    suite: ali2011
    algo: [psow, epso, fdrpso, gpso, fipso, clpso, aepso, haepso, ilpso, aaepso]
    dim: [10, 30, 50, 100]
    iterations: 10000
    seeds: 25
    quick: {seeds: 3, share: 0.02}

templates:
  - &means
    study: unconstrained
    statistics: mean
    bold: mean
    style: short
    notes: >-
      Every function is on [-30, 30], which the printed values fit, and not on the ranges of the thesis's appendix.
      Its shifts and matrices are unpublished, so ours differ.
  - &deviations {<<: *means, statistics: std, bold: std}
  - &tests
    study: unconstrained
    statistics: [dunn, friedman_chi2, friedman_p]
    sets:
      unshifted: [
        ackley, griewank, powell, rastrigin, rosenbrock, zakharov,
        rotated_ackley, rotated_griewank, rotated_powell, rotated_rastrigin, rotated_rosenbrock, rotated_zakharov,
      ]
      shifted: [
        shifted_ackley, shifted_griewank, shifted_powell, shifted_rastrigin, shifted_rosenbrock, shifted_zakharov,
        shifted_rotated_ackley, shifted_rotated_griewank, shifted_rotated_powell,
        shifted_rotated_rastrigin, shifted_rotated_rosenbrock, shifted_rotated_zakharov,
      ]
    blocks: set
    rows: algorithm
    columns: versus
    notes: >-
      Dunn's test on Friedman's ranks of the means of 12 problems, two-sided, with Bonferroni's correction for 45 pairs:
      es for p < 0.001, vs for p < 0.01, s for p < 0.05, otherwise ns.
  - &other_ranges
    problem: [shifted_rotated_rastrigin, shifted_rotated_rosenbrock]
    why: these two printed rows fit the appendix's ranges, unlike all the others
  - &curves {study: unconstrained, kind: convergence, blocks: problem, columns: iterations}

tables:
  "2.1": {<<: *means, title: Mean errors at D = 10, only: {dim: 10}}
  "2.2": {<<: *tests, title: Friedman and Dunn tests at D = 10, only: {dim: 10}}
  "2.3": {<<: *means, title: Mean errors at D = 30, only: {dim: 30}}
  "2.4": {<<: *tests, title: Friedman and Dunn tests at D = 30, only: {dim: 30}}
  "2.5": {<<: *means, title: Mean errors at D = 50, only: {dim: 50}}
  "2.6": {<<: *tests, title: Friedman and Dunn tests at D = 50, only: {dim: 50}}
  "2.7": {<<: *means, title: Mean errors at D = 100, only: {dim: 100}, not_compared: *other_ranges}
  "2.8": {<<: *tests, title: Friedman and Dunn tests at D = 100, only: {dim: 100}}
  "2.9": {<<: *deviations, title: Standard deviations at D = 10, only: {dim: 10}}
  "2.10": {<<: *deviations, title: Standard deviations at D = 30, only: {dim: 30}}
  "2.11": {<<: *deviations, title: Standard deviations at D = 50, only: {dim: 50}}
  "2.12": {<<: *deviations, title: Standard deviations at D = 100, only: {dim: 100}, not_compared: *other_ranges}

figures:
  "2.4": {<<: *curves, title: Mean error at D = 10, only: {dim: 10, problem: [ackley, griewank, powell, rastrigin]}}
  "2.5": {<<: *curves, title: Mean error at D = 10, only: {dim: 10, problem: [rosenbrock, zakharov]}}
