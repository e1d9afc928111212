function y = squareform(x)
% Turns the result of pdist into a matrix, or a matrix back.
if isvector(x)
    y = zeros(ceil(sqrt(2 * numel(x))));
    y(tril(true(size(y)), -1)) = x;
    y = y + y.';
else
    y = x(tril(true(size(x)), -1)).';
end
end
