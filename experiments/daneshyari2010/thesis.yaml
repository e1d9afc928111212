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
  - {says: Both additions improve SCA on the spring, method: sca_lr_ii, tables: "3.1"}
  - says: N-DMPSO finds the optimum more often than two island GAs
    method: n_dmpso
    rivals: [s_dga, d_dga]
    tables: "4.1"
    statistic: success_rate
    higher_is_better: true
  - {says: The cultural MOPSO has more hypervolume than five others, method: cultural_mopso, tables: "5.2", statistic: hv_verdict}
  - says: The cultural CPSO succeeds more often than the entrants of CEC 2006
    method: cultural_cpso
    tables: "6.11"
    statistic: success_rate
    higher_is_better: true
  - says: The cultural DPSO has a lower offline error than four dynamic swarms
    method: cultural_dpso
    rivals: [dpso, h_dpso, m_dpso, s_dpso]
    tables: ["7.2", "7.3", "7.4", "7.5", "7.6", "7.7"]
