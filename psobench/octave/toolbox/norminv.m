function y = norminv(x, mu, sigma)
% The quantile function of the normal distribution.
if nargin < 2
    mu = 0;
end
if nargin < 3
    sigma = 1;
end
y = mu - sqrt(2) * sigma .* erfcinv(2 * x);
end
