function psobench_seed(seed)
% Seeds every generator. Octave keeps one for each distribution, and equal seeds would tie them together.
names = {'rand', 'randn', 'rande', 'randg', 'randp'};
for k = 1:numel(names)
    if exist(names{k}, 'builtin')
        builtin(names{k}, 'state', [seed; k]);
    end
end
end
