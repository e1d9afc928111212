function settings = rng(varargin)
% Replaces rng, so that a seed cannot take the place of the trial's own. Settings that it gave out are restored.
if nargout
    settings = struct('Type', 'twister', 'Seed', 0, 'State', {{rand('state'), randn('state')}});
end
if nargin && isstruct(varargin{1})
    rand('state', varargin{1}.State{1});
    randn('state', varargin{1}.State{2});
elseif nargin
    setenv('PSOBENCH_SEEDED', 'yes');
end
end
