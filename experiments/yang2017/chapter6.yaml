studies:
  bare_bones: &study
    suite: yang2017_ch6
    algo: [lbest_pso, gbest_pso, bbpso_mc_lbest, {name: bbpso_de, de: false}, {name: bbpso_de, as: with_de}]
    algo.swarm_size: 200
    seeds: 30
    quick: {seeds: 2, share: 0.05}
    cases:
      - &first {problems: [rotated_hyper_ellipsoid, sphere, schwefel_1_2], dim: 30, iterations: 400}
      - {problems: rotated_hyper_ellipsoid, dim: [300, 1000], iterations: 400}
      - {problems: [sphere, schwefel_1_2], dim: [300, 1000], iterations: 1000}
      - &second {problems: &multimodal [ackley, rastrigin, griewank], dim: 50, iterations: 1000}
      - {problems: *multimodal, dim: [500, 1000], iterations: 2000}
      - {algo: mcpso, dim: 1000, problems: rotated_hyper_ellipsoid, iterations: 400}
      - {algo: mcpso, dim: 1000, problems: [sphere, schwefel_1_2], iterations: 1000}
      - {algo: mcpso, dim: 1000, problems: *multimodal, iterations: 2000}
  bare_bones_shifted: {<<: *study, suite.shift: [0, 0.8], cases: [*first, *second]}

templates:
  - &order [lbest_pso, gbest_pso, bbpso_mc_lbest, mcpso, bbpso_de, with_de]
  - &de_step The printed BBPSO-DE column looks like runs in which the DE step had no effect, so it is compared with that variant.
  - &table
    study: bare_bones
    statistics: [best, mean, std, time]
    bold: [best, mean]
    rows: [problem, dim, statistic]
    notes: *de_step
  - &curves {study: bare_bones, kind: convergence, blocks: problem, columns: iterations}
  - &by_dim {study: bare_bones, blocks: problem, rows: algorithm, columns: dim}
  - &two {problem: [sphere, rastrigin], algorithm: [lbest_pso, gbest_pso, bbpso_mc_lbest, bbpso_de, with_de]}

tables:
  "6.3":
    <<: *table
    title: Unimodal functions
    only: {problem: [rotated_hyper_ellipsoid, sphere, schwefel_1_2], algorithm: *order}
    not_compared: {algorithm: gbest_pso, problem: schwefel_1_2, dim: 1000, why: they repeat another function's row}
  "6.4": {<<: *table, title: Multimodal functions, only: {problem: *multimodal, algorithm: *order}}
  "6.shifted":
    title: Mean errors at the lowest dimensions with the optimum moved, which the thesis does not have
    study: bare_bones_shifted
    bold: mean
    rows: [problem, shift]

figures:
  "6.4": {<<: *curves, title: Mean error at D = 1000, only: {dim: 1000, problem: [rotated_hyper_ellipsoid, sphere]}}
  "6.5": {<<: *curves, title: Mean error at D = 1000, only: {dim: 1000, problem: [schwefel_1_2, ackley]}}
  "6.6": {<<: *curves, title: Mean error at D = 1000, only: {dim: 1000, problem: [rastrigin, griewank]}}
  "6.7": {<<: *by_dim, title: Mean error on two functions of our choice, only: *two}
  "6.8": {<<: *by_dim, title: Time on two functions of our choice, statistics: time, only: *two}
