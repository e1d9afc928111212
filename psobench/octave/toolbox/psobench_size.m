function shape = psobench_size(parameters, sizes)
% The size of a sample: that which the last arguments give, or else that of the parameters.
if isempty(sizes)
    shape = size(parameters);
elseif numel(sizes) == 1 && isscalar(sizes{1})
    shape = [sizes{1}, sizes{1}];
else
    shape = [sizes{:}];
end
end
