function r = exprnd(mu, varargin)
% Exponential random numbers with the mean mu.
r = -mu .* log(rand(psobench_size(mu, varargin)));
end
