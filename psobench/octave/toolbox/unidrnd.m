function r = unidrnd(largest, varargin)
% Whole random numbers from 1 to largest.
r = ceil(largest .* rand(psobench_size(largest, varargin)));
end
