studies:
  heterogeneous:
    suite: yang2017_ch7
    algo: [gbest_pso, lbest_pso, fa, hglpso, dhpso_d, dhpso_p]
    iterations: 10000
    seeds: 30
    floor: 1.0e-8
    quick: {seeds: 3, share: 0.02}
    cases:
      - {dim: 50, algo.swarm_size: 100}
      - {dim: 100, algo.swarm_size: 200}

templates:
  - &floor Errors below 1e-8 count as 0.
  - &first [rosenbrock, rastrigin, griewank, ackley, levy, schwefel]
  - &second [sphere, rotated_hyper_ellipsoid, sum_of_powers, zakharov]
  - &tested [sphere, rotated_hyper_ellipsoid, zakharov]
  - &nine [rosenbrock, rastrigin, griewank, ackley, levy, schwefel, sphere, rotated_hyper_ellipsoid, zakharov]
  - &baselines_of_d [gbest_pso, lbest_pso, fa, hglpso, dhpso_d]
  - &errors
    {study: heterogeneous, statistics: [best, mean, time], bold: mean, blocks: dim, rows: [algorithm, statistic], columns: problem, notes: *floor}
  - &p {study: heterogeneous, test: ttest, statistics: p, rows: [dim, algorithm], columns: [problem, statistic], notes: *floor}
  - &verdicts {<<: *p, statistics: [verdict, wins, ties, losses]}
  - &holm
    <<: *p
    correction: holm
    statistics: [p, rank, inverse_rank, alpha, verdict, wins, ties, losses]
    blocks: dim
    rows: problem
    columns: statistic
    sort: rank
    notes: [*floor, "The thesis's modified Bonferroni procedure has Holm's thresholds."]
  - &times {study: heterogeneous, statistics: time, rows: algorithm, columns: problem}

tables:
  "7.4":
    <<: *errors
    title: f1-f6
    only: {problem: *first}
    impossible: {algorithm: lbest_pso, problem: ackley, dim: 100, statistic: [best, mean], why: Ackley's function never exceeds 23}
  "7.5": {<<: *errors, title: f7-f10, only: {problem: *second}}
  "7.6": {<<: *p, title: p-values of DHPSO-d on f1-f6, control: dhpso_d, only: {problem: *first, algorithm: *baselines_of_d}}
  "7.7": {<<: *verdicts, title: DHPSO-d on f1-f6, control: dhpso_d, only: {problem: *first, algorithm: *baselines_of_d}}
  "7.8": {<<: *verdicts, title: DHPSO-p on f1-f6, control: dhpso_p, only: {problem: *first}}
  "7.9": {<<: *p, title: p-values of DHPSO-d on f7-f10, control: dhpso_d, only: {problem: *tested, algorithm: *baselines_of_d}}
  "7.10": {<<: *verdicts, title: DHPSO-d on f7-f10, control: dhpso_d, only: {problem: *second, algorithm: *baselines_of_d}}
  "7.11": {<<: *p, title: p-values of DHPSO-p on f7-f10, control: dhpso_p, only: {problem: *tested}}
  "7.12": {<<: *verdicts, title: DHPSO-p on f7-f10, control: dhpso_p, only: {problem: *second}}
  "7.13": {<<: *holm, title: DHPSO-d against HGLPSO, control: dhpso_d, only: {problem: *nine, algorithm: [hglpso, dhpso_d]}}
  "7.14": {<<: *holm, title: DHPSO-p against HGLPSO, control: dhpso_p, only: {problem: *nine, algorithm: [hglpso, dhpso_p]}}

figures:
  "7.4": {<<: *times, title: Time at D = 50, only: {dim: 50, algorithm: [gbest_pso, hglpso, dhpso_d, dhpso_p]}}
  "7.5": {<<: *times, title: Time of LBest and FA at D = 50, only: {dim: 50, algorithm: [lbest_pso, fa]}}
  "7.6": {<<: *times, title: Time at D = 100, only: {dim: 100}}
