function x = lhsdesign(count, dim, varargin)
% A Latin hypercube in the unit cube. As in MATLAB, the best of five by the least distance between points.
options = psobench_options('lhsdesign', struct('smooth', 'on', 'criterion', 'maximin', 'iterations', 5), varargin);
if strcmpi(options.criterion, 'none') || count < 2
    options.iterations = 1;
elseif ~strcmpi(options.criterion, 'maximin')
    error('psobench''s stand-in for lhsdesign knows the criteria maximin and none');
end
for attempt = 1:options.iterations
    [~, cells] = sort(rand(count, dim), 1);
    if strcmpi(options.smooth, 'on')
        candidate = (cells - rand(count, dim)) / count;
    else
        candidate = (cells - 0.5) / count;
    end
    if attempt == 1 || min(pdist(candidate)) > min(pdist(x))
        x = candidate;
    end
end
end
