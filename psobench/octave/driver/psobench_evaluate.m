function [f, second, third, fourth] = psobench_evaluate(x, from_psobench, to_psobench)
% The objective. It sends a point or a matrix of points, and reads their values.
% Every statement here is paid for at each evaluation.
[rows, columns] = size(x);
fwrite(to_psobench, [rows; columns; x(:)], 'double');
fflush(to_psobench);
f = fread(from_psobench, 1, 'double');
second = 0; third = 0; fourth = 0;
if f ~= f
    shape = fread(from_psobench, [1, 2], 'double');
    if shape(1) < 0
        error('psobench:over', 'the run is over');
    end
    f = reshape(fread(from_psobench, prod(shape), 'double'), shape);
end
end
