title: El-Gallad (2007), PhD thesis

names: {
  problem: Problem, mcdm_pso: MCDM-PSO, leaking: MCDM-PSO with the origin leak, pso: PSO, reference: Known,
  arpso: ARPSO, sea: SEA, upso: UPSO, fdr_pso: FDR-PSO, fips: FIPS, cpso_h: CPSO-H, clpso: CLPSO,
  sphere: f1 Sphere, rotated_hyper_ellipsoid: f2 Rotated hyper-ellipsoid,
  axis_parallel_hyper_ellipsoid: f3 Axis-parallel hyper-ellipsoid, rastrigin: f4 Rastrigin, schwefel: f5 Schwefel,
  rosenbrock: f6 Rosenbrock, griewank: f7 Griewank, ackley: f8 Ackley, sum_of_different_powers: f9 Sum of powers,
  zakharov: f10 Zakharov, langermann: f11 Langermann, michalewicz: f12 Michalewicz, easom: f13 Easom,
  six_hump_camel: f14 Six-hump camel, branin: f15 Branin, hump: f16 Hump, hartmann3: f17 Hartmann 3,
  hartmann6: f18 Hartmann 6, shekel10: f19 Shekel 10, matyas: f20 Matyas, shubert: f21 Shubert, trid: f22 Trid,
  as_in_text: MCDM-PSO as in the text, sga: Printed SGA, our_sga: Our SGA, local_search: Local search, both: Both,
  aco: ACO, fuzzy_pso: Fuzzy PSO, our_aco: Our ACO, our_fuzzy_pso: Our fuzzy PSO, random_search: Random search,
}
aliases: {qap131: all, sga_vs_mcdm_pso: both, nug8a: nug8}

claims:
  - says: MCDM-PSO beats the simple GA on the QAP
    method: mcdm_pso
    rivals: [sga, our_sga]
    tables: &qap ["5.7", "5.8", "5.9", "5.10", "5.11", "5.12", "5.13", "5.14", "5.15", "5.16", "5.17", "5.18"]
  - {says: "Not the thesis's claim: it beats a plain local search", method: mcdm_pso, rivals: local_search, tables: *qap}
  - {says: With five agents it beats ACO and the fuzzy PSO, method: mcdm_pso, tables: "5.24"}
  - {says: It beats the traditional PSO on continuous functions, method: mcdm_pso, rivals: pso, tables: ["6.4", "6.5", "6.6"]}
