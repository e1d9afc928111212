function r = lognrnd(mu, sigma, varargin)
% Random numbers whose logarithms are normal.
r = exp(normrnd(mu, sigma, varargin{:}));
end
