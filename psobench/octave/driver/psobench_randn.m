function varargout = psobench_randn(varargin)
% In the copy of the user's code, this takes the place of randn('seed', ...) and its like.
[varargout{1:nargout}] = psobench_generator('randn', varargin{:});
end
