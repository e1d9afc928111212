function X = scatter_agents(count, dim, ub, lb)
X = lb + rand(count, dim) .* (ub - lb);
end
