function varargout = psobench_rand(varargin)
% In the copy of the user's code, this takes the place of rand('seed', ...) and its like.
[varargout{1:nargout}] = psobench_generator('rand', varargin{:});
end
