function varargout = psobench_generator(name, varargin)
% A call of rand or randn that starts with a text. A seed is ignored, so that the trial's own stays in force.
% A whole state, which the code can only have saved earlier, is restored.
varargout = {};
is_seed = numel(varargin) > 1 && any(strcmpi(varargin{1}, {'seed', 'state', 'twister'})) && numel(varargin{2}) < 600;
if is_seed
    setenv('PSOBENCH_SEEDED', 'yes');
elseif nargout
    varargout = {builtin(name, varargin{:})};
else
    builtin(name, varargin{:});
end
end
