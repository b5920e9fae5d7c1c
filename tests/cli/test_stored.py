"""Folders that earlier releases wrote must open and resume. They are never made again."""

import shutil
from pathlib import Path

from support import ProgramTest, column, rows, sets


class Stored(ProgramTest):
    def test_format_1(self) -> None:
        folders = sorted((Path(__file__).parent / "format_1").iterdir())
        self.assertEqual(len(folders), 4)
        for stored in folders:
            with self.subTest(stored.name):
                old, new = self.folder / stored.name, self.folder / f"new-{stored.name}"
                shutil.copytree(stored, old)
                later = sets("time.end=0.3")
                self.zflow("run", f"{old}/scenario.toml", "--out", str(new), *later)
                self.zflow("compare", str(old), str(new))
                self.zflow("resume", str(old), *later)
                self.assertEqual(rows(old / "history.csv")[:2], rows(stored / "history.csv"))
                # Later releases may improve the numerics, so the match with a new run is loose.
                resumed, fresh = (column(run / "history.csv", "y_max") for run in (old, new))
                self.assertEqual(len(resumed), 4)
                self.assertAlmostEqual(resumed[3], fresh[3], delta=0.1 * abs(fresh[3] - fresh[0]))
