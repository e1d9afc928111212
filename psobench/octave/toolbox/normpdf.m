function y = normpdf(x, mu, sigma)
% The density of the normal distribution.
if nargin < 2
    mu = 0;
end
if nargin < 3
    sigma = 1;
end
y = exp(-((x - mu) ./ sigma) .^ 2 / 2) ./ (sqrt(2 * pi) * sigma);
end
