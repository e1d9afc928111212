function [best, where] = wasp(N, Tmax, ub, lb, dim, fobj, fhd)
% The upper bound comes first, Tmax counts evaluations, and fobj is the number of a CEC function.
best = inf;
where = lb + rand(1, dim) .* (ub - lb);
used = 0;
while used < Tmax
    for i = 1:N
        x = where + 0.3 * (1 - used / Tmax) ^ 3 * (ub - lb) .* randn(1, dim);
        for j = 1:dim
            x(j) = min(max(x(j), lb(j)), ub(j));
        end
        value = feval(fhd, x', fobj);
        used = used + 1;
        if value < best, best = value; where = x; end
    end
end
end
