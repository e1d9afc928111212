studies:
  errors: &study
    suite: cec2006
    algo: cultural_cpso
    budget: 500000
    seeds: 25
    floor: 1.0e-10
    quick: {seeds: 5, share: 0.1}
  values: &values {<<: *study, measure: best, floor: 0}
  cp: {<<: &varied {<<: *values, problems: [g03, g10, g14, g18, g21]}, algo.cp: [1, 1.5, 2, 2.5]}
  cs: {<<: *varied, algo.cs: [1, 1.5, 2, 2.5]}
  cg: {<<: *varied, algo.cg: [1, 1.5, 2, 2.5]}
  migration: {<<: *varied, algo.migration_rate: [0.1, 0.2, 0.3, 0.4]}

templates:
  - &departure >-
    Unlike the printed equations, ours scores memories anew and puts feasible points first;
    algo.memory=literal follows the print.
  - &first [g01, g02, g03, g04, g05, g06]
  - &second [g07, g08, g09, g10, g11, g12]
  - &third [g13, g14, g15, g16, g17, g18]
  - &fourth [g19, g20, g21, g22, g23, g24]
  - &errors
    title: Errors at the checkpoints
    study: errors
    checkpoints: [5000, 50000, 500000]
    statistics: [best, best_n_violated, median, median_n_violated, worst, worst_n_violated, c1, c2, c3, mean_violation, mean, std]
    infeasible_in_mean: true
    rows: [checkpoint, statistic]
    columns: problem
    style: .4e
    notes: [*departure, A feasible error below 1e-10 shows as 0. c and v describe the median run.]
  - &rates
    study: errors
    average: true
    quoted: [pso_zielinski, dms_pso, eps_de, gde, jde2, mde, mpde, pcx, peso_plus, sade]
    notes: [*departure, The last row is the average.]
  - &sensitivity {statistics: [mean, feasible_rate, success_rate], rows: [problem, statistic], style: .10g, notes: *departure}
  - &too_wide the printed deviation exceeds the printed range
  - &median_run {title: The median run of each problem, study: errors, kind: median_run}

tables:
  "6.2": {title: The best known values, study: values, statistics: bks, style: .10f}
  "6.3": {<<: *errors, only: {problem: *first}}
  "6.4": {<<: *errors, only: {problem: *second}}
  "6.5":
    <<: *errors
    only: {problem: *third}
    impossible:
      - {problem: [g15, g18], checkpoint: 50000, statistic: std, why: *too_wide}
      - {problem: g13, checkpoint: 500000, statistic: std, why: *too_wide}
  "6.6": {<<: *errors, only: {problem: *fourth}, impossible: {problem: g21, checkpoint: 50000, statistic: std, why: *too_wide}}
  "6.7":
    title: Evaluations to an error of 1e-4, and rates
    study: errors
    statistics: [fes_best, fes_median, fes_worst, fes_mean, fes_std, feasible_rate, success_rate, success_performance]
    columns: statistic
    style: ",.0f"
    notes: [*departure, Evaluations are those of the successful runs.]
  "6.8":
    title: Final objective values
    study: values
    statistics: [bks, best, median, mean, worst, std]
    infeasible_in_mean: true
    columns: [algorithm, statistic]
    style: .10g
    notes: *departure
    impossible: {problem: [g10, g13, g21, g22], statistic: std, why: *too_wide}
  "6.9": {title: Complexity, study: errors, statistics: [t1, t2, overhead_ratio], rows: algorithm, columns: statistic}
  "6.10": {<<: *rates, title: Feasible rates, statistics: feasible_rate}
  "6.11": {<<: *rates, title: Success rates, statistics: success_rate}
  "6.12": {<<: *sensitivity, title: Sensitivity to cp, study: cp, columns: cp}
  "6.13": {<<: *sensitivity, title: Sensitivity to cs, study: cs, columns: cs}
  "6.14": {<<: *sensitivity, title: Sensitivity to cg, study: cg, columns: cg}
  "6.15": {<<: *sensitivity, title: Sensitivity to the migration rate, study: migration, columns: migration_rate}

figures:
  "6.8": {<<: *median_run, only: {problem: *first}}
  "6.9": {<<: *median_run, only: {problem: *second}}
  "6.10": {<<: *median_run, only: {problem: *third}}
  "6.11": {<<: *median_run, only: {problem: *fourth}}
