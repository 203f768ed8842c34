import unittest

import gsolve

CHAIN = """var x[1..3] :: 1..3;

% The first is 1.
x[1] #= 1;

% Each is one more than the last.
foreach (i in 2..3) x[i] #= x[i - 1] + 1; end
"""


class Steps(unittest.TestCase):
    def test_steps_come_in_order_with_their_rules(self):
        walk = gsolve.Model.from_text(CHAIN).steps()
        self.assertEqual([step.facts for step in walk],
                         [[gsolve.Fact("x", (i,), i)] for i in (1, 2, 3)])
        self.assertEqual(walk[2].rules, ["Each is one more than the last."])
        self.assertEqual(walk[2].uses, walk[1].facts)
        self.assertEqual(walk.grade, "easy")

    def test_why_leaves_out_what_is_not_needed(self):
        self.assertEqual(len(gsolve.Model.from_text(CHAIN).why("x[2]")), 2)

    def test_a_hint_builds_on_progress_or_names_its_mistake(self):
        model = gsolve.Model.from_text(CHAIN)
        model.start_from({"x": [1, 2, None]})
        self.assertEqual(model.hint()[0].facts, [gsolve.Fact("x", (3,), 3)])
        model.start_from({"x": [1, 3, None]})
        self.assertEqual(model.hint().mistakes, [gsolve.Fact("x", (2,), 3)])

    def test_a_step_of_a_drawn_model_has_a_picture(self):
        self.assertIn("<svg", gsolve.Model("akari", gsolve.sample("akari")).hint()[0].svg)

    def test_a_model_that_declares_its_clues_needs_no_blanks(self):
        puzzle = gsolve.Model("slitherlink", rows=5, cols=5).generate(clues=range(18, 21))
        self.assertIn(puzzle.clues, range(18, 21))
        self.assertTrue(gsolve.Model("slitherlink", puzzle.data).unique().is_unique)
