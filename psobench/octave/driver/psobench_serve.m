function psobench_serve(input_name, output_name)
% Runs the jobs that psobench sends, one after another, until its pipe closes.
% Every message is a list of doubles. Standard output is left to the algorithm.
from_psobench = fopen(input_name, 'r');
to_psobench = fopen(output_name, 'w');
home = pwd;
clean_path = path;
folders = {};
job_path = '';
while true
    count = fread(from_psobench, 1, 'double');
    if isempty(count)
        return
    end
    job = eval(char(fread(from_psobench, count, 'double').'));
    % Setting the path is slow, so it is kept for as long as the folders are the same and no run has changed it.
    if ~(isequal(folders, {job.first_on_path, job.last_on_path}) && strcmp(path, job_path))
        path(clean_path);
        addpath(job.first_on_path{:});
        addpath(job.last_on_path{:}, '-end');
        folders = {job.first_on_path, job.last_on_path};
        job_path = path;
    end
    report = run_job(job, from_psobench, to_psobench);

    warning('off', 'all');
    cd(home);
    fclose('all');
    format;
    evalin('base', 'clear all');
    fflush(1);
    fwrite(to_psobench, [-1, numel(report), double(report)], 'double');
    fflush(to_psobench);
end
end

function report = run_job(job, from_psobench, to_psobench)
% The report has a line for each fact, and then the error message if there is one.
cd(job.folder);
psobench_seed(job.seed);
setenv('PSOBENCH_SEEDED', '');
tic;
inputs = job.inputs;
inputs{job.objective} = @(x, varargin) psobench_evaluate(x, from_psobench, to_psobench);
outputs = cell(1, job.outputs);
report = '';
failure = '';
try
    if job.outputs
        [outputs{:}] = feval(job.name, inputs{:});
    else
        feval(job.name, inputs{:});
    end
    for place = 1:job.outputs
        value = outputs{place};
        if isnumeric(value) && isscalar(value) && isreal(value)
            report = [report, sprintf('output %d %.17g\n', place, value)];
        end
    end
catch problem
    for frame = problem.stack(:).'
        report = [report, sprintf('frame %d %s\n', frame.line, frame.file)];
    end
    failure = [sprintf('\nmessage '), problem.message];
end
if ~isempty(getenv('PSOBENCH_SEEDED'))
    report = [report, sprintf('seeded\n')];
end
report = [report, failure];
end
