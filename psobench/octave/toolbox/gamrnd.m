function r = gamrnd(shape, scale, varargin)
% Gamma random numbers.
r = scale .* randg(shape + zeros(psobench_size(shape + scale, varargin)));
end
