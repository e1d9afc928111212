studies:
  tours: &tours
    suite: tsplib
    algo: [mcdm_pso, {name: mcdm_pso, reading: text, as: as_in_text}]
    seeds: 10
    measure: best
    cases:
      - {problems: br17, iterations: 833}
      - {problems: [bays29, p43], algo.swarm_size: 50, iterations: 1000}
      - {problems: p43, algo: random_search, budget: 5000}
  p43:
    <<: *tours
    algo: [mcdm_pso, {name: fuzzy_pso, as: our_fuzzy_pso}]
    cases: {problems: p43, algo.swarm_size: 50, iterations: 1000}
  qap:
    suite: qaplib
    seeds: 10
    measure: best
    quick: {seeds: 2, share: 0.05}
    cases:
      - algo: {name: mcdm_pso, swarm_size: 15}
        iterations: 2000
        problems: &small [
          nug12, nug14, nug15, nug16a, nug16b, nug17, nug18, nug20, nug21, nug22, nug24, nug25, bur26a, bur26b,
          bur26c, bur26d, bur26e, bur26f, bur26g, bur26h, chr12a, chr12b, chr12c, chr15a, chr15b, chr15c, chr18a,
          chr18b, chr20a, chr20b, chr20c, chr22a, chr22b, chr25a, esc16a, esc16b, esc16c, esc16d, esc16e, esc16g,
          esc16h, esc16i, esc16j, els19, had12, had14, had16, had18, had20, scr12, scr15, scr20, rou12, rou15, rou20,
          tai12a, tai15a, tai17a, tai20a, tai25a, tai12b, tai15b, tai20b, tai25b, lipa20a, lipa20b,
        ]
      - algo: mcdm_pso
        iterations: 1000
        problems: &large [
          nug30, esc32a, esc32b, esc32c, esc32d, esc32e, esc32f, esc32g, esc32h, esc64a, esc128, kra30a, kra30b,
          tho30, tho40, tho150, wil50, wil100, ste36a, ste36b, ste36c, sko42, sko49, sko56, sko64, sko72, sko81,
          sko90, sko100a, sko100b, sko100c, sko100d, sko100e, sko100f, tai30a, tai35a, tai40a, tai50a, tai60a, tai80a,
          tai100a, tai64c, tai256c, tai30b, tai35b, tai40b, tai50b, tai60b, tai80b, tai100b, tai150b, lipa30a,
          lipa40a, lipa50a, lipa60a, lipa70a, lipa80a, lipa90a, lipa30b, lipa40b, lipa50b, lipa60b, lipa70b, lipa80b,
          lipa90b,
        ]
      - {algo: {name: sga, as: our_sga}, iterations: 500, problems: *small}
      - {algo: {name: sga, as: our_sga}, iterations: 500, problems: *large}
      - {algo: local_search, budget: 60000, problems: *small}
      - {algo: local_search, budget: 60000, problems: *large}
  five_agents:
    suite: qaplib
    algo: [mcdm_pso, {name: aco, as: our_aco}, {name: fuzzy_pso, as: our_fuzzy_pso}]
    algo.swarm_size: 5
    iterations: 1000
    seeds: 10
    measure: best
    cases: [{problems: [chr12a, tai12a, chr20a, tho40, tai50a]}, {problems: [nug5, nug8, tai8a, dre30]}]
  diversity:
    suite: qaplib
    algo: [mcdm_pso, {name: fuzzy_pso, as: our_fuzzy_pso}]
    algo.swarm_size: 100
    problems: nug30
    iterations: 100
    seeds: 1
    quick: {share: 1}

templates:
  - &stand_in The thesis does not describe its traditional PSO for permutations; the fuzzy PSO stands in for it.
  - &gaps
    study: qap
    optima: {tai50a: 4941410, tai60a: 7208572, tai80a: 13557864, tai100a: 21125314, tho150: 8133864}
  - &instances
    <<: *gaps
    statistics: [bks, mean, mean_gap, best, best_gap]
    rows: [problem, algorithm]
    columns: statistic
    bold: mean
    style: ",.11g"
    quoted: sga
    notes: >-
      MCDM-PSO follows the thesis's program, and takes 60,000 evaluations since play points count. Our SGA has 50,100.
      The local search is our addition, with 60,000. Gaps use the thesis's best known values, five of which have since
      been improved.
  - &samples {<<: *gaps, printed_samples: sga}
  - &mispaired_means >-
    the printed test sets the SGA's mean gaps against its own best gaps. The printed mean gaps of the two algorithms give
    rank sums of 21012.5 and 13440.5, U = 4794.5, z = -6.174 and p = 6.7e-10, so the conclusion stands
  - &mispaired_bests >-
    the printed test sets MCDM-PSO's mean gaps against its own best gaps. The printed best gaps of the two algorithms
    give rank sums of 20087 and 14366, U = 5720, z = -4.694 and p = 2.7e-06, so the conclusion stands
  - &ranks
    <<: *samples
    control: mcdm_pso
    only: {algorithm: [sga, our_sga, local_search, mcdm_pso, both]}
    statistics: [n, pooled_rank, rank_sum]
    rows: [versus, algorithm]
    columns: statistic
    printed_as: {mean_rank: pooled_rank, w: u_w, z: u_z, p: u_p}
    notes: >-
      A sample is one gap for each instance. Our MCDM-PSO is set against the printed SGA, as the thesis intends, and
      against our own runs of its baselines. The lower rank is the better.
  - &test
    <<: *ranks
    statistics: [u, u_w, u_z, u_p]
    rows: versus
    notes: Mann-Whitney, two-sided, without a continuity correction. A negative z says that MCDM-PSO is the better.
  - &miscomputed [pooled_rank, rank_sum, u, u_w, u_z, u_p]
  - &paired The samples are paired as the thesis intends; see Table 5.19.

tables:
  "5.5":
    title: Three travelling salesman problems
    study: tours
    statistics: [bks, best, mean, tested_fraction]
    rows: [problem, algorithm]
    columns: statistic
    style: .6g
    notes: The thesis reports 9646.2 for random search on p43, which we take for the mean best of 5,000 tours.
    not_compared: {statistic: tested_fraction, why: "the thesis leaves out the play points, and for p43 adds up its runs"}
  "5.7":
    <<: *instances
    title: Nugent's instances
    only:
      problem: [nug12, nug14, nug15, nug16a, nug16b, nug17, nug18, nug20, nug21, nug22, nug24, nug25, nug30]
  "5.8":
    <<: *instances
    title: Burkard's instances
    only:
      problem: [bur26a, bur26b, bur26c, bur26d, bur26e, bur26f, bur26g, bur26h]
  "5.9":
    <<: *instances
    title: Christofides's instances
    only:
      problem: [
        chr12a, chr12b, chr12c, chr15a, chr15b, chr15c, chr18a, chr18b, chr20a, chr20b, chr20c, chr22a, chr22b,
        chr25a,
      ]
  "5.10":
    <<: *instances
    title: Eschermann's and Elshafei's instances
    only:
      problem: [
        esc16a, esc16b, esc16c, esc16d, esc16e, esc16g, esc16h, esc16i, esc16j, esc32a, esc32b, esc32c, esc32d,
        esc32e, esc32f, esc32g, esc32h, esc64a, esc128, els19,
      ]
  "5.11":
    <<: *instances
    title: Hadley's and Krarup's instances
    only:
      problem: [had12, had14, had16, had18, had20, kra30a, kra30b]
  "5.12":
    <<: *instances
    title: Scriabin's and Roucairol's instances
    only:
      problem: [scr12, scr15, scr20, rou12, rou15, rou20]
  "5.13":
    <<: *instances
    title: Thonemann's, Wilhelm's and Steinberg's instances
    only:
      problem: [tho30, tho40, tho150, wil50, wil100, ste36a, ste36b, ste36c]
  "5.14":
    <<: *instances
    title: Skorin-Kapov's instances
    only:
      problem: [
        sko42, sko49, sko56, sko64, sko72, sko81, sko90, sko100a, sko100b, sko100c, sko100d, sko100e, sko100f,
      ]
  "5.15":
    <<: *instances
    title: Taillard's instances a and c
    only:
      problem: [
        tai12a, tai15a, tai17a, tai20a, tai25a, tai30a, tai35a, tai40a, tai50a, tai60a, tai80a, tai100a, tai64c,
        tai256c,
      ]
  "5.16":
    <<: *instances
    title: Taillard's instances b
    only:
      problem: [tai12b, tai15b, tai20b, tai25b, tai30b, tai35b, tai40b, tai50b, tai60b, tai80b, tai100b, tai150b]
  "5.17":
    <<: *instances
    title: Li and Pardalos's instances a
    only:
      problem: [lipa20a, lipa30a, lipa40a, lipa50a, lipa60a, lipa70a, lipa80a, lipa90a]
  "5.18":
    <<: *instances
    title: Li and Pardalos's instances b
    only:
      problem: [lipa20b, lipa30b, lipa40b, lipa50b, lipa60b, lipa70b, lipa80b, lipa90b]
  "5.19":
    {<<: *ranks, title: Ranks of the mean gaps, not_compared: &of_means {statistic: *miscomputed, why: *mispaired_means}}
  "5.20": {<<: *test, title: The test of the mean gaps, not_compared: *of_means}
  "5.21":
    <<: *ranks
    title: Ranks of the best gaps
    samples: best_gap
    not_compared: &of_bests {statistic: *miscomputed, why: *mispaired_bests}
  "5.22": {<<: *test, title: The test of the best gaps, samples: best_gap, not_compared: *of_bests}
  "5.24":
    title: Against ACO and the fuzzy PSO, with five agents
    study: five_agents
    only: {problem: [nug5, nug8, tai8a, chr12a, tai12a, chr20a, dre30, tho40, tai50a]}
    statistics: [mean, std]
    rows: [problem, statistic]
    bold: mean
    style: ",.7g"
    quoted: [aco, fuzzy_pso]
    notes: The quoted methods' budget is not stated. Ours get MCDM-PSO's iterations, and so half its evaluations.

figures:
  "5.5": {title: Mean best tour on p43, study: p43, kind: convergence, blocks: problem, columns: iterations, notes: *stand_in}
  "5.8": {<<: *samples, title: Normal curves fitted to the mean gaps, kind: normal_densities, notes: *paired}
  "5.9": {<<: *samples, title: Normal curves fitted to the best gaps, kind: normal_densities, samples: best_gap, notes: *paired}
  "5.10":
    <<: *samples
    title: Normal probability plots of the gaps, with the Anderson-Darling test
    kind: gap_normality
    samples: [mean_gap, best_gap]
    only: {algorithm: mcdm_pso}
  "5.12": {<<: *samples, title: Density of the mean gaps, kind: kernel_densities, notes: *paired}
  "5.13": {<<: *samples, title: Density of the best gaps, kind: kernel_densities, samples: best_gap, notes: *paired}
  "5.14":
    title: Distances within the fuzzy PSO's swarm of 100 on nug30, after 100 iterations
    study: diversity
    kind: order_distances
    only: {algorithm: our_fuzzy_pso}
    notes: *stand_in
  "5.15":
    title: Distances within MCDM-PSO's swarm of 100 on nug30, after 100 iterations
    study: diversity
    kind: order_distances
    only: {algorithm: mcdm_pso}
