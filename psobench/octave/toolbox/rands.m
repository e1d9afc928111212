function r = rands(rows, columns)
% Uniform random numbers between -1 and 1.
if nargin < 2
    columns = 1;
end
r = 2 * rand(rows, columns) - 1;
end
