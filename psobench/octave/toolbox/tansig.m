function y = tansig(x)
% The hyperbolic tangent sigmoid.
y = tanh(x);
end
