"""The temporary folder in which one Octave works: a copy of the user's files, and replacements for some functions."""

import re
import shutil
import tempfile
from pathlib import Path

from psobench.octave.sources import Sources

DRIVER, TOOLBOX = (Path(__file__).with_name(name) for name in ("driver", "toolbox"))

# These would open a window, wait or clear the terminal. They are replaced by functions that do nothing.
_IDLE = """
figure subplot axes axis hold grid box title xlabel ylabel zlabel legend xlim ylim zlim view colormap colorbar shading
plot plot3 semilogx semilogy loglog scatter scatter3 bar stem stairs errorbar line text contour contourf surf surfc mesh
image imagesc imshow fill patch drawnow gca gcf set get clf cla close saveas savefig print getframe sgtitle
waitbar msgbox pause clc beep
""".split()
# These would wait for an answer or end Octave. They raise an error, which has the line that called them.
_REFUSED = ("input", "keyboard", "menu", "exit", "quit")
_IDLE_CODE = "function varargout = {0}(varargin)\nvarargout = cell(1, nargout);\nend\n"
_REFUSED_CODE = (
    "function varargout = {0}(varargin)\nerror('it calls {0}, which a run without a user cannot do');\nend\n"
)
# Replacing `rand` itself would make every draw several times more expensive, so only the calls that start with a text
# change.
_SETS_GENERATOR = re.compile(r"""(?<![\w.])(randn?)(?=\s*\(\s*['"]|[ \t]+(?:seed|state|twister)\b)""")


class Workspace:
    """The folder in which Octave runs a copy of the code.

    It is made again for each function, and after a run that has changed it.
    """

    def __init__(self) -> None:
        self.root = Path(tempfile.mkdtemp(prefix="psobench-octave-")).resolve()
        self.replacements = self.root / "replacements"
        self.replacements.mkdir()
        for names, code in ((_IDLE, _IDLE_CODE), (_REFUSED, _REFUSED_CODE)):
            for name in names:
                (self.replacements / f"{name}.m").write_text(code.format(name))
        self.copy, self._copies = self.root / "0", 0
        self._state: tuple[dict[str, bytes], list[tuple[Path, int, int]]] | None = None

    def prepare(self, sources: Sources) -> None:
        """Make `copy` hold exactly these files."""
        if self._state == (sources.contents, self._listing()):
            return
        shutil.rmtree(self.copy, ignore_errors=True)
        self._copies += 1  # under a new name, so that Octave can mistake nothing for what it has read before
        self.copy = self.root / str(self._copies)
        for folder in (*sources.on_path, *sources.empty_folders):
            (self.copy / folder).mkdir(parents=True, exist_ok=True)
        for place, content in sources.contents.items():
            path = self.copy / place_in_copy(place, sources)
            path.parent.mkdir(parents=True, exist_ok=True)
            text = sources.texts.get(place)
            path.write_bytes(content if text is None else _SETS_GENERATOR.sub(r"psobench_\1", text).encode())
        self._state = (sources.contents, self._listing())

    def _listing(self) -> list[tuple[Path, int, int]]:
        states = ((path, path.lstat()) for path in sorted(self.copy.rglob("*")))
        return [(path, state.st_size, state.st_mtime_ns) for path, state in states]


def place_in_copy(place: str, sources: Sources) -> str:
    """Return where a file is copied to. A download such as `GWO (1).m` needs a name that can be called."""
    if place != sources.main or re.fullmatch(r"[A-Za-z]\w*\.m", place, re.ASCII):
        return place
    return "psobench_algorithm.m"
