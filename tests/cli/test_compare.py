from support import UNSTABLE, ProgramTest, column, rows, summary


class Compare(ProgramTest):
    def test_runs_are_labelled_by_what_differs(self) -> None:
        self.solve("a")
        self.solve("b", "grid.nx=12")
        self.solve("c", "model=sheet", "output.every=0.07")
        self.solve("d", *UNSTABLE, status=3)
        printed = self.zflow("compare", "a", "b", "c", "d").stdout
        table = rows(self.folder / "runs/compare/compare.csv")
        labels = ["multiscale, nx = 8", "multiscale, nx = 12", "sheet", "euler"]
        self.assertEqual([row["label"] for row in table], labels)
        self.assertEqual([float(row["tip_error"]) > 0 for row in table], [False, True, True, True])
        self.assertEqual(table[3]["status"], "breakdown")
        report = (self.folder / "runs/compare/report.html").read_text()
        for label in labels:
            self.assertIn(label, printed)
            self.assertIn(f"</svg>{label}</span>", report)

    def test_the_error_from_a_reference_in_a_spreadsheets_form(self) -> None:
        run = self.solve("a")
        tips = zip(*(column(run / "history.csv", name) for name in ("t", "y_max", "y_min")))
        lines = [f"{low};{t};{high + 0.02 * t}".replace(".", ",") for t, high, low in tips]
        (self.folder / "tips.csv").write_bytes("\r\n".join(["y_min;t;y_max", *lines]).encode())
        self.zflow("compare", "a", "--reference", "tips.csv", "--out", "c")
        final = summary(run)["final"]
        expected = 0.01 / (final["y_max"] + 0.01 - final["y_min"])
        self.assertAlmostEqual(column(self.folder / "c/compare.csv", "tip_error")[0], expected, 12)

    def test_folder_names_stay_plain_text(self) -> None:
        names = ["=1+1,<b>", "@x"]
        for name in names:
            self.solve(name)
        self.zflow("compare", *names, "--out", "c")
        table = rows(self.folder / "c/compare.csv")
        self.assertEqual([row["folder"] for row in table], ["'" + name for name in names])
        self.assertNotIn("<b>", (self.folder / "c/report.html").read_text())

    def test_refusals(self) -> None:
        run = self.solve("a")
        self.refuses("two runs", "compare", "a")
        self.refuses("absent is not a run", "compare", "a", "absent")
        self.refuses("holds a run", "compare", "a", "a", "--out", "a", "--force")
        (self.folder / "tips.csv").write_text("t,y_max,y_min\n0,1,0\n0.2,1,0\n0.1,1,0\n")
        self.refuses("must increase", "compare", "a", "--reference", "tips.csv")
        self.zflow("compare", "a", "a", "--out", "c")
        self.refuses("--force", "compare", "a", "a", "--out", "c")
        self.zflow("compare", "a", "a", "--out", "c", "--force")
        (run / "summary.json").write_text('{"format": 2}')
        self.refuses("newer zflow", "compare", "a", "a")
