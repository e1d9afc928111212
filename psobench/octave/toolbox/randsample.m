function sample = randsample(population, count, replace, weights)
% A sample from a vector, or from 1:population. Weights need replacement.
if isscalar(population)
    population = (1:population).';
end
if nargin > 3 && ~isempty(weights)
    if ~replace
        error('randsample takes weights only with replacement');
    end
    limits = cumsum(weights(:).') / sum(weights);
    chosen = 1 + sum(rand(count, 1) > limits(1:end - 1), 2);
elseif nargin > 2 && replace
    chosen = randi(numel(population), count, 1);
else
    chosen = randperm(numel(population), count).';
end
sample = population(chosen);
end
