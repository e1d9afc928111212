title: Yang (2017), PhD thesis

names: {
  problem: Function, versus: Against, iterations: T, team_size: Team, clusters: K, w: w, c: c, p: p,
  fpo: FPO, dpo: DPO, dfpo: DFPO, dfpo_r: DFPO-r, spso: SPSO, ppo: PPO, sga: SGA, qpso: QPSO,
  spso_here: SPSO (run here), ppo_here: PPO (run here), gbest_pso: GBest, lbest_pso: LBest,
  bbpso_de: BBPSO-DE without its DE step, with_de: BBPSO-DE, bbpso_mc_lbest: BBPSO-MC-lbest, mcpso: MCPSO,
  fa: FA, hglpso: HGLPSO, dhpso_d: DHPSO-d, dhpso_p: DHPSO-p,
  kmeans: K-means, fcm: FCM, qpso_fcm: QPSO-FCM, fpo_fcm: FPO-FCM,
  iris: Iris, wine: Wine, bcw: BCW, wdbc: WDBC, lc: LC, pe: PE, xb: XB, fs: FS, mixed_f: Mixed-F,
  errors_class1: ED 1, errors_class2: ED 2, errors_class3: ED 3, intra_d: Intra-D, inter_d: Inter-D, qe: QE,
  accuracy: Accuracy (%), best_clusters: Chosen K, inverse_rank: Rank', alpha: New α, extra_time: Extra time (%),
  rosenbrock: Rosenbrock, rastrigin: Rastrigin, griewank: Griewank, ackley: Ackley, michalewicz: Michalewicz,
  levy: Levy, branin: Branin, shekel: Shekel, schaffer_n2: Schaffer N.2, schwefel: Schwefel, sphere: Sphere,
  rotated_hyper_ellipsoid: Hyper-ellipsoid, schwefel_1_2: Schwefel 1.2, sum_of_powers: Sum of powers,
  zakharov: Zakharov,
}
aliases: {swarm: swarm_size, team: team_size}

claims:
  - {says: FPO beats SPSO and PPO, method: fpo, rivals: [spso, ppo], tables: ["3.5", "3.6"]}
  - {says: FPO-FCM clusters more accurately, method: fpo_fcm, tables: "4.5", statistic: accuracy, higher_is_better: true}
  - says: DFPO-r beats local-best PSO and its own two parents
    method: dfpo_r
    rivals: [lbest_pso, dpo, fpo]
    tables: ["5.9", "5.10", "5.11", "5.12"]
  - {says: BBPSO-DE beats four other swarms, method: bbpso_de, rivals: [lbest_pso, gbest_pso, bbpso_mc_lbest, mcpso], tables: ["6.3", "6.4"]}
  - &heterogeneous
    says: DHPSO-d beats three swarms and the firefly algorithm
    method: dhpso_d
    rivals: [gbest_pso, lbest_pso, fa, hglpso]
    tables: ["7.4", "7.5"]
  - {<<: *heterogeneous, says: DHPSO-p beats them too, method: dhpso_p}
