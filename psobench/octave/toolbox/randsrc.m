function r = randsrc(rows, columns, alphabet)
% Random symbols, by default -1 and 1. A second row of the alphabet holds their chances.
if nargin < 1
    rows = 1;
end
if nargin < 2
    columns = rows;
end
if nargin < 3
    alphabet = [-1, 1];
end
chances = ones(1, size(alphabet, 2));
if size(alphabet, 1) == 2
    chances = alphabet(2, :);
end
r = reshape(alphabet(1, randsample(numel(chances), rows * columns, true, chances)), rows, columns);
end
