function [where, best] = columns_search(fhd, Dimension, Particle_Number, Max_Gen, VRmin, VRmax, varargin)
% It evaluates a column for each point, and its product with the bounds needs them to be single numbers.
best = inf;
pos = VRmin + rand(Particle_Number, Dimension) * (VRmax - VRmin)';
for t = 1:Max_Gen
    [value, i] = min(feval(fhd, pos', varargin{:}), [], 2);
    if value < best, best = value; where = pos(i, :); end
    pos = where + 0.3 * (1 - t / Max_Gen) ^ 3 * randn(Particle_Number, Dimension) * (VRmax - VRmin)';
    pos = min(max(pos, VRmin), VRmax);
end
end
