studies:
  several_objectives:
    algo: [moaaepso, moclpso, mosade]
    iterations: 1000
    seeds: 25
    quick: {seeds: 3, share: 0.1}
    cases:
      - {suite: classic_multi, problems: [kur, fon, sch]}
      - {suite: zdt}
      - {suite: cec2009, problems: &uf [uf01, uf02, uf03, uf04, uf05, uf06, uf07, uf08, uf09, uf10]}

templates:
  - &classic [kur, fon, sch, zdt1, zdt2, zdt3, zdt4]
  - &indicators
    study: several_objectives
    metrics: [igd_thesis, igd, convergence_thesis, spacing_thesis, diversity_thesis]
    printed_as: {igd: igd_thesis, cm: igd, spacing: spacing_thesis, dm: diversity_thesis}
    statistics: [mean, std]
    bold: mean
    rows: [problem, algorithm]
    columns: [metric, statistic]
    style: short
    notes: >-
      The printed IGD is compared with igd_thesis. The printed CM behaves like the usual IGD and is compared with igd;
      convergence_thesis is CM as the thesis defines it.
  - &volumes
    study: several_objectives
    metrics: hv_thesis
    printed_as: {hv: hv_thesis}
    style: .4f
  - &fronts {study: several_objectives, kind: fronts, blocks: algorithm}

tables:
  "4.1": {<<: *indicators, title: Indicators on the classic problems, only: {problem: *classic}}
  "4.2":
    <<: *indicators
    title: Indicators on UF1-UF10
    only: {problem: *uf}
    impossible: {algorithm: moaaepso, problem: uf04, metric: igd, statistic: mean, why: no point of the search space is that far from the front}
  "4.3":
    title: The algorithm with the best mean
    study: several_objectives
    only: {problem: [kur, fon, sch, zdt1, zdt2, zdt3, zdt4, uf01, uf02, uf03, uf04, uf05, uf06, uf07, uf08, uf09, uf10]}
    metrics: [igd_thesis, igd, spacing_thesis, diversity_thesis]
    statistics: winner
    columns: metric
    notes: The printed table holds names only, and disagrees with table 4.2 in four cells.
  "4.4":
    <<: *volumes
    title: Mean hypervolume
    bold: mean
    notes: The search space runs from the origin to the true Pareto front's worst values, so kur, which is negative, has none.
    impossible: {problem: zdt2, algorithm: moclpso, why: a volume cannot be negative}
    not_compared: {problem: kur, why: the printed zeros come from negative objectives}
  "4.5":
    <<: *volumes
    title: Repeated-measures ANOVA of table 4.4
    statistics: [ss, df, ms, f, anova_p]
    rows: source
    columns: statistic
    notes: >-
      Ours leaves out kur. The printed table 4.4 gives F = 3.43 and p = 0.044, and not the printed table 4.5, whose degrees
      of freedom imply 19 problems. From its own mean squares the algorithms' F is 2.58, with p = 0.09.
    impossible: {statistic: f, why: "it is the ratio for the problems, not for the algorithms"}

figures:
  "4.3": {<<: *fronts, title: "The front of median IGD on kur, over the true one in grey", only: {problem: kur}}
  "4.4": {<<: *fronts, title: "The front of median IGD on fon, over the true one in grey", only: {problem: fon}}
  "4.5": {<<: *fronts, title: "The front of median IGD on sch, over the true one in grey", only: {problem: sch}}
  "4.6": {<<: *fronts, title: "The front of median IGD on zdt1, over the true one in grey", only: {problem: zdt1}}
  "4.7": {<<: *fronts, title: "The front of median IGD on zdt2, over the true one in grey", only: {problem: zdt2}}
  "4.8": {<<: *fronts, title: "The front of median IGD on zdt3, over the true one in grey", only: {problem: zdt3}}
  "4.9": {<<: *fronts, title: "The front of median IGD on zdt4, over the true one in grey", only: {problem: zdt4}}
  "4.10": {<<: *fronts, title: "The front of median IGD on uf01, over the true one in grey", only: {problem: uf01}}
  "4.11": {<<: *fronts, title: "The front of median IGD on uf02, over the true one in grey", only: {problem: uf02}}
  "4.12": {<<: *fronts, title: "The front of median IGD on uf03, over the true one in grey", only: {problem: uf03}}
  "4.13": {<<: *fronts, title: "The front of median IGD on uf04, over the true one in grey", only: {problem: uf04}}
  "4.14": {<<: *fronts, title: "The front of median IGD on uf05, over the true one in grey", only: {problem: uf05}}
  "4.15": {<<: *fronts, title: "The front of median IGD on uf06, over the true one in grey", only: {problem: uf06}}
  "4.16": {<<: *fronts, title: "The front of median IGD on uf07, over the true one in grey", only: {problem: uf07}}
  "4.17": {<<: *fronts, title: "The front of median IGD on uf08, over the true one in grey", only: {problem: uf08}}
  "4.18": {<<: *fronts, title: "The front of median IGD on uf09, over the true one in grey", only: {problem: uf09}}
  "4.19": {<<: *fronts, title: "The front of median IGD on uf10, over the true one in grey", only: {problem: uf10}}
