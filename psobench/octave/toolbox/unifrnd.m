function r = unifrnd(low, high, varargin)
% Uniform random numbers between low and high. As in MATLAB, they are NaN where low > high.
r = low + (high - low) .* rand(psobench_size(low + high, varargin));
r((low > high) & true(size(r))) = NaN;
end
