function r = betarnd(a, b, varargin)
% Beta random numbers.
shape = psobench_size(a + b, varargin);
first = gamrnd(a, 1, shape);
r = first ./ (first + gamrnd(b, 1, shape));
end
