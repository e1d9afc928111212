function [smallest, places] = mink(x, count, dim)
% The smallest elements along a dimension, in order. NaN comes last.
if nargin < 3
    dim = max([1, find(size(x) > 1, 1)]);
end
[smallest, places] = sort(x, dim);
kept = repmat({':'}, 1, ndims(x));
kept{dim} = 1:min(count, size(x, dim));
smallest = smallest(kept{:});
places = places(kept{:});
end
