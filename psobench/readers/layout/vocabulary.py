"""What the words in a table of results mean. They are compared as `word` leaves them."""

import re
from collections.abc import Sequence
from enum import Enum, StrEnum, auto
from functools import lru_cache
from typing import Any, NamedTuple


class CellStatistic(Enum):
    PLAIN = "value"
    MEAN = "mean"
    DEVIATION = "deviation"
    MEDIAN = "median"
    BEST = "best"
    WORST = "worst"
    MIN = "minimum"
    MAX = "maximum"
    OTHER = "other"  # ranks, tests and spreads, which are never read


class ColumnRole(StrEnum):
    """What a column holds. The names are those of `columns=`."""

    # These label a row.
    ALGORITHM = auto()
    PROBLEM = auto()
    RUN = auto()
    SEED = auto()
    DIM = auto()
    BUDGET = auto()
    SUITE = auto()
    PARAMS = auto()
    RUNS = auto()  # how many stand behind a mean
    INDICATOR = auto()  # the measure or statistic that the row holds
    STATISTIC = auto()  # a second such column
    HIGHER_IS_BETTER = auto()
    FEASIBLE = auto()
    VIOLATION = auto()
    FLOOR = auto()
    FAILED = auto()
    SUCCESS_EVALUATIONS = auto()
    EVALUATIONS = auto()
    STEP = auto()  # the iteration of a trace
    # These describe it.
    CONDITION = auto()  # such as the number of objectives; it tells two problems of one name apart
    SETTING = auto()  # such as the population size; it does so for two algorithms
    IGNORE = auto()
    # These hold results.
    VALUE = auto()
    DEVIATION = auto()
    ALGORITHMS = auto()  # one column for each
    PROBLEMS = auto()  # likewise


class Quantity(NamedTuple):
    """What a heading such as `Mean_IGD` says of its numbers."""

    statistic: CellStatistic = CellStatistic.PLAIN
    measure: str = ""


def _words(text: str) -> frozenset[str]:
    return frozenset(text.split())


# Of two columns with one role, the one with the earlier word gets it.
_ROLE_WORDS = {
    ColumnRole.ALGORITHM: "algorithm algorithmname algorithms algo algoname alg algname method methodname "
    "methods optimizer "
    "optimizername optimizers optimiser solver solvername classifier classifiername classifiers model modelname models "
    "approach heuristic metaheuristic technique algid algorithmid",
    ColumnRole.PROBLEM: "problem problemname problems function functionname functions funcname fname objfname "
    "testfunction testfunctions "
    "testproblem benchmarkfunction benchmarkfunctions func fun fn f prob dataset datasetname datasets benchmark "
    "benchmarks instancename task env environment functionid problemid fid funcid functionno funcno instance instances",
    ColumnRole.RUN: "run runid runno runnumber runindex trial trialid rep repeat repetition replicate "
    "replication executionid "
    "execution fold dataid iid",
    ColumnRole.SEED: "seed randomseed",
    ColumnRole.DIM: "dim dims dimension dimensions dimensionality ndim nvar nvars d",
    ColumnRole.BUDGET: "budget maxfes maxfe maxevals maxevaluations fe",
    ColumnRole.SUITE: "suite",
    ColumnRole.PARAMS: "params parameters",
    ColumnRole.RUNS: "runs nruns numruns numberofruns trials ntrials count",
    ColumnRole.INDICATOR: "indicatorname indicator metricname metric metrics measure measures statistic "
    "statistics stat stats "
    "criterion criteria",
    ColumnRole.HIGHER_IS_BETTER: "higherisbetter",
    ColumnRole.FEASIBLE: "feasible",
    ColumnRole.VIOLATION: "violation meanviolation constraintviolation",
    ColumnRole.FLOOR: "floor",
    ColumnRole.FAILED: "failed",
    ColumnRole.SUCCESS_EVALUATIONS: "successevaluations",
    ColumnRole.EVALUATIONS: "evaluations evaluation evals fes nfe nfes nfev fevals functionevaluations",
    ColumnRole.STEP: "iteration iter generation gen epoch step milestone checkpoint",
}
ROLES = {word: role for role, words in _ROLE_WORDS.items() for word in words.split()}
# These describe a problem, and tell two of one name apart.
CONDITIONS = _words(
    "m n k obj objs objectives nobj size density nodes vertices edges cities jobs machines items customers vehicles "
    "capacity variables constraints features attributes classes samples noise severity peaks frequency shift"
)
# These do so for an algorithm.
SETTINGS = _words(
    "variant version config configuration setting algorithminfo alginfo popsize population populationsize np "
    "swarmsize particles topology"
)
NUMBERINGS = _words("no nr num number index idx id sno srno slno unnamed0") | {""}
REFERENCES = _words(
    "optimum optimal opt optima fopt fmin fstar globaloptimum globalminimum optimalvalue optimumvalue knownoptimum bks "
    "bkv bestknown bestknownvalue bestknownsolution lb ub lowerbound upperbound bias target threshold range year"
)

ERRORS = _words("error err errors fitnesserror objectiveerror")
OBJECTIVES = _words("fitness fit objective obj objval f fx fval fun cost")
UNNAMED = _words("y rawy") | {""}
SHARES = _words(
    "accuracy acc balancedaccuracy precision recall f1 f1score macrof1 fscore fmeasure auc rocauc aucroc auroc "
    "sensitivity specificity successrate sr feasiblerate"
)
HIGHER = SHARES | _words(
    "hv nhv hypervolume reward return profit aocc mcc nmi ari psnr ssim cpf purediversity diversitymetric"
)
EFFORTS = _words("time runtime cputime cpu walltime elapsed duration seconds evaluations iterations memory")
LOWER = (ERRORS | EFFORTS) | _words(
    "igd igdplus igdx gd gdplus epsilon eps ep spacing spread deltap rmse mse mae mape loss logloss regret gap rpd "
    "arpd ert cost makespan offlineerror errorrate"
)
MEASURES = OBJECTIVES | UNNAMED | HIGHER | LOWER | _words("score r2 success")
# Beside one of these, a measure's direction may be the opposite.
TURN_AROUND = _words(
    "reduction saved saving savings gain speedup drop decrease negative neg ratio inverse delta deficit"
)
# Gradient descent, evolutionary programming, stochastic ranking and steepest descent.
ALSO_ALGORITHMS = _words("gd ep sr sd")

_STATISTICS = {
    word: statistic
    for statistic, words in {
        CellStatistic.MEAN: "mean avg ave aver average emean",
        CellStatistic.DEVIATION: "std sd stdev stddev stdv deviation",
        CellStatistic.MEDIAN: "median med",
        CellStatistic.BEST: "best",
        CellStatistic.WORST: "worst",
        CellStatistic.MIN: "min minimum",
        CellStatistic.MAX: "max maximum",
        CellStatistic.OTHER: "rank ranks ranking mark h p pvalue pval sig sign significance ttest wilcoxon friedman "
        "iqr q1 q3 var variance sem stderr ci geomean winner wins diff difference improvement",
    }.items()
    for word in words.split()
}
_FILLERS = _words("value values result results indicator metric final of the function so far found total s ms sec in")
_PHRASES = [
    (re.compile(pattern), replacement)
    for pattern, replacement in (
        (r"\b(standard|std|st|s) (deviations?|dev|d)\b", "std"),
        (r"\bstandard errors?\b", "sem"),
        (r"\bgeometric mean\b", "geomean"),
        (r"\bt test\b", "ttest"),
        (r"\bdelta p\b", "deltap"),
        (r"\bigdp\b", "igdplus"),
    )
]
_SUMMARY_WORDS = frozenset(_STATISTICS) | _words(
    "total totals sum summe overall grand all final score count no number of the w t l b e s wtl win tie ties loss "
    "losses lose draw draws better worse similar same equal value values test r summary mfr nb 1st"
)
_OPEN_A_SUMMARY = _words("average avg overall ranking wins wilcoxon")
_PROBLEM = re.compile(
    r"(f|fn|fun|func|function|p|prob|problem|g|c?f|tf|uf|zdt|c?\d?dtlz|wfg|maf|mw|lsmop|imop|dascmop|lircmop|bbobf?|"
    r"cec\d*f?|dataset|instance)\d+[a-z]?|f\d+(20\d\d)|(f\d+)?(shifted|rotated)*(sphere|rastrigin|rosenbrock|ackley|"
    r"griewank?|schwefel|levy|michalewicz|zakharov|weierstrass|ellips|schaffer|quartic|alpine|salomon|branin|easom|"
    r"beale|booth|himmelblau|bentcigar|discus|penali[sz]ed|styblinski|onemax|leadingones)\w*|iris|wine|wdbc|glass|sonar|"
    r"ionosphere|mnist|cifar\d+|(berlin|eil|kro[a-e]|nug|tai|att|pr|st|ch|rat|lin)\d+[a-z]?"
)
_ALGORITHM = re.compile(
    r"\w{0,6}(pso|shade|cmaes|gwo|woa|abc)\w{0,4}|(j|ja|sa|co|eps)?de|ga|sa|es|aco|jso|hho|sca|mfo|gsa|tlbo|ssa|"
    r"nsga\w*|moead\w*|spea2|ibea|rvea|smsemoa|gde3|random(search)?|ours|proposed|svm|knn|xgboost|randomforest"
)
_RUN = re.compile(r"(?:run|trial|seed|rep|fold)(\d+)")
_STEP = re.compile(r"(?:iter|iteration|it|gen|generation|epoch|step|fes?|evals?)(\d+)")
_DIMENSION = re.compile(r"\b(?:d|dim|dimensions?) ?[=:]? ?(\d+)\b|\b(\d+) ?-?(?:d|dim|dimensions?|dimensional)\b")


def word(cell: Any) -> str:
    """Return a heading without its case, spaces, punctuation and unit."""
    return re.sub(r"[\W_]", "", re.sub(r"\s[(\[].*[)\]]$", "", str(cell)).lower())


def tokens(text: str) -> list[str]:
    """Split a heading into words in small letters, so that `MeanIGD+ (x)` gives mean, igdplus and x."""
    text = re.sub(r"(?<=[a-z]{2})(?=[A-Z])", " ", text).lower().replace("gd+", "gdplus")
    text = " ".join(re.findall(r"[^\W_]+", text))
    for phrase, replacement in _PHRASES:
        text = phrase.sub(replacement, text)
    return text.split()


def squashed(measure: str) -> str:
    return measure.replace(" ", "")


@lru_cache(maxsize=4096)
def quantity_in(text: str) -> Quantity:
    """Return the statistic and the measure that a heading names.

    Any word that is no statistic belongs to the measure.
    """
    words = [token for token in tokens(re.sub(r"(?<=[a-z])\.\d+$", "", text)) if token not in _FILLERS]
    found = {_STATISTICS[token] for token in words if token in _STATISTICS}
    measure = " ".join(token for token in words if token not in _STATISTICS)
    if len(found) > 1:
        found.discard(CellStatistic.BEST)  # the mean of the runs' best values
    if found == {CellStatistic.MEAN, CellStatistic.DEVIATION}:  # both in each cell
        return Quantity(CellStatistic.MEAN, measure)
    if CellStatistic.MEDIAN in found and "iqr" in words:
        return Quantity(CellStatistic.MEDIAN, measure)
    if len(found) > 1:
        return (
            Quantity(CellStatistic.OTHER, measure)
            if CellStatistic.OTHER in found
            else Quantity(measure=" ".join(words))
        )
    return Quantity(next(iter(found), CellStatistic.PLAIN), measure)


def is_quantity(text: str) -> bool:
    """Return whether it names a statistic, a known measure or both, and nothing else."""
    return bool(tokens(text)) and squashed(quantity_in(text).measure) in MEASURES


def is_summary(label: str) -> bool:
    """Return whether a label heads a summary, as `Average rank`, `w/t/l` and `+/-/=` do."""
    if label[-1:].isdigit() and label.isalnum():  # as most problems' names
        return False
    words = tokens(re.sub(r"(?<=\w) ?\(.*\)$", "", label))
    is_one_letter = len(words) == 1 and len(label) == 1
    if not label or is_one_letter:
        return False
    if len(words) > 1 and (words[0] in _OPEN_A_SUMMARY or words[-1] in ("rank", "ranks", "ranking", "wins")):
        return True
    statistic, measure = quantity_in(label)
    is_a_statistic = is_quantity(label) and (statistic is not CellStatistic.PLAIN or squashed(measure) in EFFORTS)
    return is_a_statistic or all(token in _SUMMARY_WORDS for token in words)


def run_in(heading: str) -> str | None:
    match = _RUN.fullmatch(word(heading))
    return match[1] if match else None


def is_step(heading: str) -> bool:
    """Return whether a heading numbers a step of a run, as `Iter20` does."""
    return bool(_STEP.fullmatch(word(heading)))


def dimension_in(text: str) -> str | None:
    """Return the dimension in a text such as `D = 30` or `30-D`, if it has only one."""
    found = {first or second for first, second in _DIMENSION.findall(text.lower())}
    return found.pop() if len(found) == 1 else None


def is_dimension(text: str) -> bool:
    return bool(_DIMENSION.fullmatch(text.lower()))


def look_like_problems(names: Sequence[str]) -> bool:
    return 2 * sum(bool(_PROBLEM.fullmatch(word(name))) for name in names) > len(names)


def look_like_algorithms(names: Sequence[str]) -> bool:
    return 2 * sum(bool(_ALGORITHM.fullmatch(word(name))) for name in names) >= max(len(names), 1)
