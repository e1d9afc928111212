function r = mvnrnd(mu, covariance, count)
% A row for each draw from a multivariate normal distribution.
if size(mu, 2) == 1 && numel(mu) == size(covariance, 2)
    mu = mu.';
end
if nargin < 3
    count = size(mu, 1);
end
if size(covariance, 1) == 1
    covariance = diag(covariance);
end
[directions, variances] = eig((covariance + covariance.') / 2);
r = mu + randn(count, size(mu, 2)) * (directions * sqrt(max(variances, 0))).';
end
