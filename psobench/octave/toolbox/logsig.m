function y = logsig(x)
% The logistic sigmoid.
y = 1 ./ (1 + exp(-x));
end
