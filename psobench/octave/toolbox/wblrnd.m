function r = wblrnd(scale, shape, varargin)
% Weibull random numbers.
r = scale .* (-log(rand(psobench_size(scale + shape, varargin)))) .^ (1 ./ shape);
end
