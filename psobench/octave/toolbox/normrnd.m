function r = normrnd(mu, sigma, varargin)
% Normal random numbers. As in MATLAB, they are NaN where sigma is negative.
sigma(sigma < 0) = NaN;
r = mu + sigma .* randn(psobench_size(mu + sigma, varargin));
end
