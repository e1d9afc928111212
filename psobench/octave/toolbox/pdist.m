function distances = pdist(x, varargin)
% The distance between each pair of rows, in the order (2,1), (3,1), ..., (3,2), ...
square = pdist2(x, x, varargin{:});
distances = square(tril(true(size(square)), -1)).';
end
