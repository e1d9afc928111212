function status = fclose(file)
% Replaces fclose, so that fclose('all') spares the pipes to psobench.
if ~ischar(file)
    result = builtin('fclose', file);
else
    result = 0;
    for open_file = reshape(fopen('all'), 1, [])
        if ~strncmp(fopen(open_file), '/dev/fd/', 8)
            builtin('fclose', open_file);
        end
    end
end
if nargout
    status = result;
end
end
