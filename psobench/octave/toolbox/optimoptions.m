function options = optimoptions(solver, varargin)
% Options for Octave's own fminunc or fminsearch, whose steps are not those of MATLAB's.
older_names = struct('MaxIterations', 'MaxIter', 'MaxFunctionEvaluations', 'MaxFunEvals', 'StepTolerance', 'TolX', ...
                     'OptimalityTolerance', 'TolFun', 'FunctionTolerance', 'TolFun');
options = struct();
if isstruct(solver)
    options = solver;
end
for k = 1:2:numel(varargin)
    name = varargin{k};
    if isfield(older_names, name)
        name = older_names.(name);
    end
    options.(name) = varargin{k + 1};
end
end
