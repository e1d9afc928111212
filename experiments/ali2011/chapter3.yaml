studies:
  constrained:
    suite: cec2006
    problems: [g01, g02, g03, g04, g05, g06, g07, g08, g09, g10, g11, g12, g15, g16, g24]
    algo: srpso
    iterations: 1000
    seeds: 25
    measure: best
    quick: {seeds: 10}
  designs:
    suite: engineering
    problems: [welded_beam, pressure_vessel, three_bar_truss, speed_reducer, himmelblau]
    algo: srpso
    budget: 20000
    seeds: 25
    measure: best
    quick: {seeds: 10}

templates:
  - &baselines {study: constrained, quoted: [crga, sapf, cde, cpso_gd, smes], style: .7g}
  - &too_small "the printed best or worst lies more deviations from the mean than 25 runs allow"

tables:
  "3.1":
    title: SRPSO on CEC 2006
    study: constrained
    statistics: [bks, best, median, worst, c1, c2, c3, mean_violation, mean, std, feasible_rate]
    columns: [algorithm, statistic]
    style: .7g
    impossible:
      - {problem: [g02, g03, g04, g07, g09], statistic: std, why: *too_small}
      - {problem: [g02, g07, g10, g11], statistic: feasible_rate, why: the printed median run violates constraints}
  "3.2":
    <<: *baselines
    title: Best values
    statistics: best
    impossible: {algorithm: sapf, problem: g11, why: it is better than the optimum}
  "3.3": {<<: *baselines, title: Worst values, statistics: worst}
  "3.4":
    <<: *baselines
    title: Mean values
    impossible: {algorithm: sapf, problem: g04, why: it is better than the optimum}
  "3.5":
    title: Design problems
    study: designs
    statistics: [best, mean, worst, std, budget]
    quoted: [cde, ray_liew, nm_pso, cpso, hs, dss_mde, gqpso]
    rows: [problem, algorithm]
    columns: statistic
    style: .9g
    notes: >-
      The rows do not all solve one problem. The welded beam of Ray and Liew and of DSS-MDE has the optimum 2.380956.
      SRPSO's pressure vessel is continuous, with 5885.33; that of CDE, GQPSO and CPSO is stepped, with 6059.71.
    impossible:
      - {algorithm: srpso, problem: welded_beam, statistic: std, why: *too_small}
      - {algorithm: nm_pso, problem: welded_beam, statistic: best, why: it is better than the optimum}
      - {algorithm: [cpso, hs], problem: himmelblau, statistic: best, why: it is better than the optimum}
