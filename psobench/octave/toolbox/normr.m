function y = normr(x)
% Scales each row to the length 1. As in MATLAB, what is not finite counts as 0, and a row of zeros becomes level.
x(~isfinite(x)) = 0;
x(~any(x, 2), :) = 1;
x = x ./ max(abs(x), [], 2);
y = x ./ sqrt(sum(x .^ 2, 2));
end
