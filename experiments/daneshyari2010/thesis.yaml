title: Daneshyari (2010), PhD thesis

names: {
  problem: Function, s_dga: S-DGA, d_dga: D-DGA, dmpso: DMPSO, n_dmpso: N-DMPSO, migration_rate: r,
  f1: F1, f2: F2, f3: F3, f4: F4, f5: F5, f6: F6, dmpso_f7: F7, dmpso_f8: F8, dmpso_f9: F9,
  sca: SCA, sca_ii: SCA with II, sca_lr_ii: SCA with LR and II, cultural_mopso: Cultural, sigma_mopso: Sigma, omopso: OMOPSO,
  nspso: NSPSO, cluster_mopso: Cluster, mopso: MOPSO, zdt1: ZDT1, zdt2: ZDT2, zdt3: ZDT3, zdt4: ZDT4,
  dtlz6: DTLZ5 (today's DTLZ6), dtlz7: DTLZ6 (today's DTLZ7), cultural_cpso: Cultural CPSO, reference: Best known,
  pso_zielinski: PSO, dms_pso: DMS-PSO, eps_de: εDE, gde: GDE, jde2: jDE-2, mde: MDE, mpde: MPDE, pcx: PCX,
  peso_plus: PESO+, sade: SaDE, cp: cp, cs: cs, cg: cg, a: a, b: b,
  dpso: DPSO, h_dpso: hDPSO, m_dpso: mDPSO (a stand-in), s_dpso: sDPSO, cultural_dpso: Cultural DPSO, mqso: mQSO,
  mp1: MP1, df2: DF2, df3: DF3, df4: DF4, df5: DF5, df6: DF6, sweep: Varied, period_iters: Iterations between changes,
  period_fes: Evaluations between changes, peaks: Peaks, variables: Dimension, period: Evaluations between changes,
}
aliases: {
  r: migration_rate, dmpso_f1: f1, dmpso_f2: f2, dmpso_f3: f3, dmpso_f4: f4, dmpso_f5: f5, dmpso_f6: f6,
  dtlz5: dtlz6, dtlz6: dtlz7, f_star: bks, fes: checkpoint,
  period_iters: sweep=period_iters, period_fes: sweep=period_fes, peaks: sweep=peaks, dim: sweep=variables,
}

claims:
  - {says: SCA with both additions finds a lighter spring than with one or none, section: "3.4", method: sca_lr_ii, tables: "3.1", statistic: best}
  - says: N-DMPSO finds the optimum more often than DMPSO and two island GAs
    section: "4.4"
    method: n_dmpso
    baselines: [dmpso, s_dga, d_dga]
    tables: "4.1"
    statistic: success_rate
    higher_is_better: true
  - says: The cultural MOPSO has more hypervolume than five others
    section: 5.4.1.4
    method: cultural_mopso
    tables: "5.2"
    statistic: hv_verdict
  - says: The cultural CPSO has a feasible rate as high as any of ten entrants of CEC 2006
    section: 6.4.6
    method: cultural_cpso
    tables: "6.10"
    statistic: feasible_rate
    higher_is_better: true
    place: 1
  - says: Its success rate is the third best among them
    section: 6.4.6
    method: cultural_cpso
    tables: "6.11"
    statistic: success_rate
    higher_is_better: true
    place: 3
  - &dynamic
    says: The cultural DPSO has a lower offline error than four dynamic swarms on DF2 to DF5
    section: 7.4.4
    method: cultural_dpso
    baselines: [dpso, h_dpso, m_dpso, s_dpso]
    tables: ["7.3", "7.4", "7.5", "7.6"]
    note: Of DF2 to DF5 only DF2 is judged, since we read the other three differently.
  - {<<: *dynamic, says: "On MP1 and DF6 it beats DPSO, hDPSO and mDPSO", baselines: [dpso, h_dpso, m_dpso], tables: ["7.2", "7.7"]}
  - {<<: *dynamic, says: There it equals sDPSO, baselines: s_dpso, tables: ["7.2", "7.7"], strength: on_a_par}

gaps:
  cpso_belief:
    title: the cultural CPSO's belief space
    why: >-
      Section 6.3.2 admits the feasible particles and p% of the others to the belief space, and gives no p. Its
      equations, taken literally, also freeze the personal bests, which we score anew.
    tables: "6.11"
    statistic: success_rate
    seeds: 10
    readings:
      p = 100: {}
      p = 50: {algo.acceptance: 0.5}
      p = 20: {algo.acceptance: 0.2}
      literal, p = 100: {algo.memory: literal}
  dpso_belief:
    title: the cultural DPSO's belief space
    why: Section 7.3.2 admits the best p% of the particles to the belief space, and gives no p.
    tables: ["7.2", "7.3"]
    algorithms: cultural_dpso
    only: {algorithm: cultural_dpso, sweep: period_iters}
    seeds: 10
    readings:
      p = 100: {}
      p = 50: {algo.acceptance: 0.5}
      p = 20: {algo.acceptance: 0.2}
