function r = poissrnd(lambda, varargin)
% Poisson random numbers.
r = randp(lambda + zeros(psobench_size(lambda, varargin)));
end
