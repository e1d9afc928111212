function r = random(name, varargin)
% Random numbers from a distribution that is given by name.
names = {'normal', 'norm'; 'uniform', 'unif'; 'discrete uniform', 'unid'; 'exponential', 'exp'; 'beta', 'beta'; ...
         'gamma', 'gam'; 't', 't'; 'chisquare', 'chi2'; 'lognormal', 'logn'; 'weibull', 'wbl'; ...
         'poisson', 'poiss'; 'binomial', 'bino'};
row = find(any(strcmpi(name, names), 2));
if isempty(row)
    error('psobench''s stand-in for random does not know the distribution %s', name);
end
r = feval([names{row, 2}, 'rnd'], varargin{:});
end
