function distances = pdist2(x, y, metric)
% The distance from each row of x to each row of y.
if nargin < 3
    metric = 'euclidean';
end
distances = zeros(size(x, 1), size(y, 1));
for row = 1:size(y, 1)
    gaps = abs(x - y(row, :));
    switch lower(metric)
        case 'euclidean'
            distances(:, row) = sqrt(sum(gaps .^ 2, 2));
        case 'squaredeuclidean'
            distances(:, row) = sum(gaps .^ 2, 2);
        case 'cityblock'
            distances(:, row) = sum(gaps, 2);
        case 'chebychev'
            distances(:, row) = max(gaps, [], 2);
        case 'cosine'
            distances(:, row) = 1 - x * y(row, :).' ./ (sqrt(sum(x .^ 2, 2)) * norm(y(row, :)));
        otherwise
            error('psobench''s stand-in for pdist2 does not know the distance %s', metric);
    end
end
end
