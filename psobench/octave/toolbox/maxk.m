function [largest, places] = maxk(x, varargin)
% The largest elements along a dimension, in order. NaN comes last.
[largest, places] = mink(-double(x), varargin{:});
largest = -largest;
end
