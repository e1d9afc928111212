function [best_score, best_position, curve] = drift(SearchAgents_no, Max_iter, lb, ub, dim, fobj)
% The commonest form. Each agent tries two steps in an iteration, and the steps shrink to nothing.
X = scatter_agents(SearchAgents_no, dim, ub, lb);
best_score = inf;
for i = 1:SearchAgents_no
    score = fobj(X(i, :));
    if score < best_score, best_score = score; best_position = X(i, :); end
end
curve = zeros(1, Max_iter);
for t = 1:Max_iter
    reach = 0.3 * (1 - t / Max_iter) ^ 3;
    for i = 1:2 * SearchAgents_no
        x = min(max(best_position + reach * (ub - lb) .* normrnd(0, 1, 1, dim), lb), ub);
        score = fobj(x);
        if score < best_score, best_score = score; best_position = x; end
    end
    curve(t) = best_score;
end
end
