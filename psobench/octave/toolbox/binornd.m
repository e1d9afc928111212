function r = binornd(trials, chance, varargin)
% Binomial random numbers.
r = zeros(psobench_size(trials + chance, varargin));
for trial = 1:max(trials(:))
    r = r + (rand(size(r)) < chance & trial <= trials);
end
end
