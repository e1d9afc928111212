title: Ali (2011), PhD thesis

names: {
  problem: Func, unshifted: without shift, shifted: with shift,
  psow: PSOw, epso: EPSO, fdrpso: FDRPSO, gpso: GPSO, fipso: FIPSO, clpso: CLPSO,
  aepso: AEPSO, haepso: HAEPSO, ilpso: ILPSO, aaepso: AAEPSO,
  ackley: Ackley, rotated_ackley: rAckley, shifted_ackley: sAckley, shifted_rotated_ackley: srAckley,
  griewank: Griewank, rotated_griewank: rGriewank, shifted_griewank: sGriewank, shifted_rotated_griewank: srGriewank,
  powell: Powell, rotated_powell: rPowell, shifted_powell: sPowell, shifted_rotated_powell: srPowell,
  rastrigin: Rastrigin, rotated_rastrigin: rRastrigin, shifted_rastrigin: sRastrigin,
  shifted_rotated_rastrigin: srRastrigin,
  rosenbrock: Rosenbrock, rotated_rosenbrock: rRosenbrock, shifted_rosenbrock: sRosenbrock,
  shifted_rotated_rosenbrock: srRosenbrock,
  zakharov: Zakharov, rotated_zakharov: rZakharov, shifted_zakharov: sZakharov, shifted_rotated_zakharov: srZakharov,
  srpso: SRPSO, crga: CRGA, sapf: SAPF, cde: CDE, cpso_gd: CPSO-GD, smes: SMES, ray_liew: Ray and Liew, nm_pso: NM-PSO,
  cpso: CPSO, hs: HS, dss_mde: DSS-MDE, gqpso: GQPSO, moaaepso: MOAAEPSO, moclpso: MOCLPSO, mosade: MOSaDE,
  cmoaaepso: CMOAAEPSO, liuli: LiuLi, c_psa: C-PSA, nsga2_ls: NSGA-II-LS, moead_gm: MOEA/D-GM, dmoea_dd: DMOEA-DD,
  mts: MTS, gde3: GDE3, decmosa_sqp: DECMOSA-SQP, reference: Best known,
}
aliases: {
  known_optimum: reference, true_front: reference, optimum: bks, fes: budget,
  n_violated_gt_1: c1, n_violated_gt_1e-2: c2, n_violated_gt_1e-4: c3,
  treatment: source=algorithms, individual: source=problems, residual: source=residual, total: source=total,
  min_f1: end=f1, min_f2: end=f2, mo_welded_beam: welded_beam, mo_speed_reducer: speed_reducer,
  uf1: uf01, uf2: uf02, uf3: uf03, uf4: uf04, uf5: uf05, uf6: uf06, uf7: uf07, uf8: uf08, uf9: uf09,
  cf1: cf01, cf2: cf02, cf3: cf03, cf4: cf04, cf5: cf05, cf6: cf06, cf7: cf07, cf8: cf08, cf9: cf09,
}

claims:
  - &unconstrained
    says: ILPSO beats six earlier swarms on the thesis's 24 functions
    method: ilpso
    rivals: [psow, epso, fdrpso, gpso, fipso, clpso]
    tables: ["2.3", "2.5", "2.7"]
  - {<<: *unconstrained, says: AAEPSO beats them too, method: aaepso}
  - {says: SRPSO beats five constrained methods, method: srpso, tables: "3.4"}
  - {says: MOAAEPSO has a lower IGD than its rivals, method: moaaepso, tables: ["4.1", "4.2"], setting: metric=igd_thesis}
  - {says: CMOAAEPSO has a lower IGD than the entrants of CEC 2009, method: cmoaaepso, tables: "5.3"}
