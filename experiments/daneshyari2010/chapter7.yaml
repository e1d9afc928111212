studies:
  changing: &study
    suite: dynamic
    suite.clock: thesis
    algo: [dpso, h_dpso, m_dpso, s_dpso, cultural_dpso, mqso]
    budget: 500000
    seeds: 50
    quick: {seeds: 2, share: 0.1}
    cases:
      - {problems: [mp1, df2], suite.period: 100, labels: {sweep: period_iters, value: 1}}
      - {problems: [mp1, df2], suite.period: 500, labels: {sweep: period_iters, value: 5}}
      - {problems: [mp1, df2], suite.period: 1000, labels: {sweep: period_iters, value: 10}}
      - {problems: [mp1, df2], suite.period: 2500, labels: {sweep: period_iters, value: 25}}
      - {problems: [mp1, df2], suite.period: 5000, labels: {sweep: period_iters, value: 50}}
      - {problems: [mp1, df2], suite.period: 10000, labels: {sweep: period_iters, value: 100}}
      - problems: [df3, df4, df5, df6]
        suite.period: [1000, 2500, 5000, 10000, 20000, 100000]
        labels: {sweep: period_fes, value: $period}
      - {problems: mp1, suite.peaks: [1, 10, 20, 30, 40, 50, 100, 200], labels: &peaks {sweep: peaks, value: $peaks}}
      - {problems: [df2, df3, df4, df5], suite.peaks: [1, 5, 10, 50, 100, 200], labels: *peaks}
      - {problems: mp1, dim: [5, 10, 20, 50], labels: {sweep: variables, value: $dim}}
  usual: {<<: *study, cases: {}}

templates:
  - &clock Re-evaluations are not counted, as in the thesis. mQSO is our addition, as the field's yardstick.
  - &rising [1, 5, 10, 20, 25, 30, 40, 50, 100, 200, 1000, 2500, 5000, 10000, 20000, 100000]
  - &sweeps
    study: changing
    rows: [sweep, value]
    bold: mean
    style: .4f
    printed_as: {offline_error: mean}
    notes: *clock
  - &parabolas
    <<: *sweeps
    not_compared:
      why: >-
        the printed function has one peak, whose minimum leaves the search space at once; ours is the lower envelope of copies
        that are folded into it
  - &lines {study: changing, rows: algorithm, notes: *clock}

tables:
  "7.2": {<<: *sweeps, title: Offline error on MP1, only: {problem: mp1, value: *rising}}
  "7.3": {<<: *sweeps, title: Offline error on DF2, only: {problem: df2, value: *rising}}
  "7.4": {<<: *parabolas, title: Offline error on DF3, only: {problem: df3, value: *rising}}
  "7.5": {<<: *parabolas, title: Offline error on DF4, only: {problem: df4, value: *rising}}
  "7.6": {<<: *parabolas, title: Offline error on DF5, only: {problem: df5, value: *rising}}
  "7.7": {<<: *sweeps, title: Offline error on DF6, only: {problem: df6, value: *rising}}
  "7.8":
    title: Cultural DPSO against each baseline
    study: changing
    control: cultural_dpso
    statistics: [means_p, wins, ties, losses]
    across: [sweep, value]
    rows: [problem, statistic]
    printed_as: {p: means_p}
    control_wins_in_print: true
    not_compared: {problem: [df3, df4, df5], why: our reading of these functions differs; see Table 7.4}
    notes: >-
      The printed p takes two columns of means from Tables 7.2-7.7 as its samples; by the text Cultural DPSO wins.
      The counts come from the sound test, on the runs of each row of those tables; a win is Cultural DPSO's.
  "7.9":
    <<: *sweeps
    title: Offline error over the first 50,000 evaluations
    study: usual
    rows: problem
    checkpoints: 50000
    not_compared: {problem: [df3, df4, df5], why: our reading of these functions differs; see Table 7.4}

figures:
  "7.9": {<<: *lines, title: Offline error on MP1, only: {problem: mp1, sweep: period_iters}, columns: period}
  "7.10": {<<: *lines, title: Offline error on MP1, only: {problem: mp1, sweep: peaks}, columns: peaks}
  "7.11": {<<: *lines, title: Offline error on MP1, only: {problem: mp1, sweep: variables}, columns: dim}
