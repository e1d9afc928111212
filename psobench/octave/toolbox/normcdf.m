function y = normcdf(x, mu, sigma)
% The distribution function of the normal distribution.
if nargin < 2
    mu = 0;
end
if nargin < 3
    sigma = 1;
end
y = erfc((mu - x) ./ (sqrt(2) * sigma)) / 2;
end
