function r = chi2rnd(freedom, varargin)
% Chi-squared random numbers.
r = gamrnd(freedom / 2, 2, varargin{:});
end
