studies:
  constrained_fronts: &study
    suite: cec2009
    problems: [cf01, cf02, cf03, cf04, cf05, cf06, cf07, cf08, cf09, cf10]
    algo: cmoaaepso
    iterations: 1000
    seeds: 25
    quick: {seeds: 5, share: 0.2}
  classic_fronts: {<<: *study, suite: classic_multi, problems: [bnh, srn, osy]}
  design_fronts: {<<: *study, suite: engineering_multi, problems: [welded_beam, two_bar_truss, speed_reducer, gear_train]}

templates:
  - &spread {study: constrained_fronts, statistics: [mean, std, best, worst], columns: [metric, statistic], style: short}
  - &volumes {study: constrained_fronts, metrics: hv_thesis, style: .4f}
  - &ends
    study: design_fronts
    rows: end
    columns: statistic
    notes: The ends of the non-dominated points of all runs.
    impossible: {why: the printed design breaks the problem's constraints}
  - &fronts {study: constrained_fronts, kind: fronts, blocks: problem}
  - &merged {study: design_fronts, kind: merged_fronts, blocks: problem}

tables:
  "5.1":
    <<: *spread
    title: IGD on CF1-CF10
    metrics: [igd, igd_thesis]
    printed_as: {igd: igd}
    notes: >-
      Table 5.3 ranks these printed means among the entrants' usual IGD, so both tables compare them with igd;
      igd_thesis is IGD as the thesis defines it. The printed deviations and worst values are those of table 5.2.
    impossible:
      problem: [cf01, cf04, cf06, cf10]
      why: the printed best or worst lies more deviations from the mean than 25 runs allow
  "5.2":
    <<: *spread
    title: CM on CF1-CF10
    metrics: [igd, convergence_thesis]
    printed_as: {cm: igd}
    notes: The printed CM behaves like the usual IGD and is compared with igd; convergence_thesis is CM as defined.
  "5.3":
    title: Mean IGD and rank among the entrants of CEC 2009
    study: constrained_fronts
    metrics: igd
    printed_as: {igd: igd, rank: place}
    statistics: [mean, place]
    quoted: [liuli, c_psa, nsga2_ls, moead_gm, dmoea_dd, mts, gde3, decmosa_sqp]
    rows: [problem, statistic]
    style: short
    notes: >-
      The entrants had 300,000 evaluations, about three times this budget. Their ranks are as printed, and count
      the printed CMOAAEPSO, whose values are those of table 5.1.
  "5.4":
    <<: *volumes
    title: Hypervolume of the true Pareto front and of CMOAAEPSO
    statistics: [bks, mean]
    printed_as: {hv: hv_thesis}
    columns: [algorithm, statistic]
    impossible: {algorithm: cmoaaepso, problem: [cf01, cf06, cf08, cf09], why: it exceeds the true Pareto front's}
  "5.5":
    <<: *volumes
    title: Wilcoxon's signed-rank test of table 5.4
    statistics: [true_front_p, rank_sum_positive, rank_sum_negative, w, pairing, pairing_p]
    printed_as: {p: true_front_p}
    rows: statistic
    notes: Exact and two-sided, on the true Pareto front's value minus ours. The pairing is tested one-sided.
  "5.6": {<<: *ends, title: Welded beam, only: {problem: welded_beam}, statistics: [x1, x2, x3, x4, f1, f2]}
  "5.7":
    <<: *ends
    title: Two-bar truss
    only: {problem: two_bar_truss}
    statistics: [x1, x2, x3, f1, f2]
    impossible: {end: f1, why: the printed design breaks the problem's constraints}
  "5.8": {<<: *ends, title: Speed reducer, only: {problem: speed_reducer}, statistics: [x1, x2, x3, x4, x5, x6, x7, f1, f2]}
  "5.9": {<<: *ends, title: Gear train, only: {problem: gear_train}, statistics: [x1, x2, x3, x4, f1, f2], impossible: []}

figures:
  "5.4": {<<: *fronts, title: "Fronts of median IGD, over the true ones in grey", only: {problem: [cf01, cf02, cf03, cf04, cf05]}}
  "5.5": {<<: *fronts, title: "Fronts of median IGD, over the true ones in grey", only: {problem: [cf06, cf07, cf08, cf09, cf10]}}
  "5.6": {<<: *merged, title: The non-dominated points of all runs, study: classic_fronts}
  "5.7": {<<: *merged, title: The non-dominated points of all runs, only: {problem: welded_beam}}
  "5.8": {<<: *merged, title: The non-dominated points of all runs, only: {problem: two_bar_truss}}
  "5.9": {<<: *merged, title: The non-dominated points of all runs, only: {problem: speed_reducer}}
  "5.10": {<<: *merged, title: The non-dominated points of all runs, only: {problem: gear_train}}
