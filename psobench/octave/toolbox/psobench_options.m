function options = psobench_options(caller, options, pairs)
% Reads pairs of a name and a value. An option that the stand-in lacks is an error, and is never ignored.
for k = 1:2:numel(pairs)
    if ~isfield(options, lower(pairs{k}))
        error('psobench''s stand-in for %s has no option %s', caller, pairs{k});
    end
    options.(lower(pairs{k})) = pairs{k + 1};
end
end
