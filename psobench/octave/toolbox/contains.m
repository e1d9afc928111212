function found = contains(texts, patterns, varargin)
% Whether a text, or each in a cell array, holds any of the patterns.
options = psobench_options('contains', struct('ignorecase', false), varargin);
texts = cellstr(texts);
patterns = cellstr(patterns);
if options.ignorecase
    texts = lower(texts);
    patterns = lower(patterns);
end
found = false(size(texts));
for k = 1:numel(patterns)
    found = found | isempty(patterns{k}) | ~cellfun('isempty', strfind(texts, patterns{k}));
end
end
