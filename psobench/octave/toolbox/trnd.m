function r = trnd(freedom, varargin)
% Random numbers from Student's t distribution.
shape = psobench_size(freedom, varargin);
r = randn(shape) ./ sqrt(chi2rnd(freedom, shape) ./ freedom);
end
