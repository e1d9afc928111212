function y = normc(x)
% Scales each column to the length 1.
y = normr(x.').';
end
