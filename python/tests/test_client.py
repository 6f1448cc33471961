"""They need the tool: on the PATH, or in RAREVERIFY_TOOL. They are written for unittest, so that they run where pytest is missing."""

import bisect
import itertools
import math
import random as global_random
import tempfile
import unittest
from decimal import Decimal
from pathlib import Path

import rareverify

try:
    import numpy
except ImportError:
    numpy = None


def is_cut(problem, works):
    part = list(range(len(problem.nodes)))
    for link in itertools.compress(problem.links, works):
        old, new = part[link.source], part[link.target]
        part = [new if one == old else one for one in part]
    return len({part[terminal] for terminal in problem.terminals}) > 1


def tilted(slip=1.0, fails=lambda random: random.random() < 0.4):
    def estimator(problem, random):
        failed = [fails(random) for _ in problem.links]
        weight = math.prod(link.q / 0.4 if down else (1 - link.q) / 0.6 for link, down in zip(problem.links, failed))
        return slip * weight * is_cut(problem, [not down for down in failed])

    return estimator


def replayed(function, expected):
    return rareverify.check(lambda _, random: function(random), expected=expected, exhaustive=True)


class Sampling(unittest.TestCase):
    def test_a_sound_function_passes_and_a_biased_one_fails_the_assertion(self):
        rareverify.assert_passes(rareverify.check(tilted(), "bridge", set={"eps": 1e-6}, replications=20_000))
        biased = rareverify.check(tilted(2), "bridge", set={"eps": 1e-6}, replications=20_000, checks=["bias"])
        with self.assertRaisesRegex(AssertionError, "(?s)FAIL: bias.*2 times the exact value"):
            rareverify.assert_passes(biased)
        self.assertGreater(biased.finding("bias").bias_interval.lower, 0.5)

    def test_whole_runs_are_judged_on_their_own_intervals(self):
        result = rareverify.check(lambda _, random: (random.gauss(1, 0.1), 0.05), expected=1, columns="estimate,error", replications=500)
        self.assertEqual((result.finding("bias").verdict, result.finding("coverage").verdict), ("pass", "fail"))

    def test_a_crash_is_a_finding(self):
        result = rareverify.check(lambda problem, random: problem.edges, "bridge")
        self.assertEqual(result.verdict, "fail")
        self.assertIn("there is no field 'edges'", result.finding("run").message)

    def test_bad_input_is_refused_in_the_tools_words(self):
        with self.assertRaisesRegex(rareverify.RefusalError, "^no node has the id or label 'x'"):
            rareverify.exact("bridge", terminals=["s", "x"])

    def test_an_exact_value_keeps_any_exponent(self):
        self.assertAlmostEqual(rareverify.exact("bridge", set={"eps": 0.1}).value, 0.02152)
        self.assertAlmostEqual(rareverify.exact("bridge", set={"eps": "1e-220"}).value / Decimal("2e-440"), 1)

    def test_robustness_hands_a_function_each_eps(self):
        result = rareverify.robustness(tilted(), "bridge", require=["BRE"], replications=30_000)
        self.assertEqual((result.verdict, result.properties.BRE.basis), ("pass", "sampled"))
        self.assertEqual(rareverify.robustness("crude", "three-component", require="BRE").verdict, "fail")

    def test_a_hunt_leaves_the_smallest_model(self):
        def without_loops(problem, random):
            if any(link.source == link.target and 0 < link.q < 1 for link in problem.links):
                raise ValueError("a loop")
            return is_cut(problem, [random.random() >= link.q for link in problem.links])

        with tempfile.TemporaryDirectory() as folder:
            result = rareverify.hunt(without_loops, "networks", exhaustive=True, db=Path(folder) / "runs.db")
            self.assertLessEqual(result.smallest.links, 2)
            self.assertRegex(Path(result.smallest.file).read_text(), r"(?m)^(\d),\1,0.5")

    @unittest.skipIf(numpy is None, "NumPy is not installed")
    def test_arrays_are_values_or_runs(self):
        generator = numpy.random.default_rng(1)
        self.assertEqual(rareverify.check(generator.exponential(1e-9, 20_000).astype("float32"), expected=1e-9).verdict, "pass")
        self.assertEqual(rareverify.check(generator.exponential(1e-9, (1, 20_000)), expected=1e-9).verdict, "pass")
        runs = numpy.column_stack([generator.normal(1, 0.1, 500), numpy.full(500, 0.1)])
        self.assertEqual(rareverify.check(runs, expected=1, columns=["estimate", "error"]).finding("coverage").verdict, "pass")
        self.assertEqual(replayed(lambda random: numpy.float64(0.25) > random.random(), 0.25).verdict, "pass")


class Replay(unittest.TestCase):
    def test_a_slip_of_1e_8_is_proved(self):
        self.assertEqual(rareverify.check(tilted(), "bridge", set={"eps": 1e-6}, exhaustive=True).verdict, "pass")
        result = rareverify.check(tilted(1 + 1e-8), "bridge", set={"eps": 1e-6}, exhaustive=True)
        self.assertEqual(result.verdict, "fail")
        self.assertAlmostEqual(result.finding("bias").bias_interval.lower, 1e-8, delta=2e-10)

    def test_every_discrete_draw_branches_with_its_own_probabilities(self):
        def shuffled(random):
            order = [0, 1, 2, 3]
            random.shuffle(order)
            return order[0]

        def compared_twice(random):
            uniform = random.random()
            return 0.2 <= uniform < 0.7 and not uniform > 0.6

        draws = [
            (lambda random: random.choice([1, 2, 6]), 3),
            (lambda random: sum(random.choices([0, 4], [3, 1], k=3)), 3),
            (lambda random: random.choices([0, 10], cum_weights=[4, 5])[0], 2),
            (lambda random: random.randrange(2, 12, 2) + random.randint(0, 2), 7),
            (lambda random: sum(random.sample(range(5), 2)), 4),
            (lambda random: bisect.bisect([0.1, 0.6], random.random()), 1.3),
            (lambda random: random.uniform(2, 6) < 3, 0.25),
            (shuffled, 1.5),
            (compared_twice, 0.4),
        ]
        for draw, mean in draws:
            with self.subTest(mean=mean):
                rareverify.assert_passes(replayed(draw, mean))

    def test_a_chain_with_cycles_is_followed_until_the_rest_cannot_matter(self):
        def walk(problem, random):
            state = problem.states[problem.initial]
            while True:
                target = random.choices(state.jumps, [jump.rate for jump in state.jumps])[0].to
                state = problem.states[target]
                if state.down or target == problem.initial:
                    return state.down

        rareverify.assert_passes(rareverify.check(walk, "mm1", set={"N": 3}, exhaustive=True))

    def test_any_other_use_of_a_uniform_is_refused_with_its_line(self):
        def swallowing(random):
            try:
                return 2 * random.random()
            except Exception:
                return 1

        uses = [
            lambda random: -math.log(random.random()),
            lambda random: random.expovariate(1),
            lambda random: random.random(),
            lambda random: random.random() < random.random(),
            lambda random: len(f"{random.random():.3f}"),
            swallowing,
        ]
        for use in uses:
            with self.assertRaisesRegex(rareverify.ReplayError, r"test_client.py:\d+: the value of random.random\(\) is"):
                replayed(use, 1)

    def test_a_function_may_change_its_problem(self):
        def turning(problem, random):
            if random.random() < 0.5:
                problem.links.append(problem.links.pop(0))
            first_is_first = problem.links[0].target == 1
            return (2 if first_is_first else 0) * is_cut(problem, [random.random() >= link.q for link in problem.links])

        rareverify.assert_passes(rareverify.check(turning, "bridge", set={"eps": 0.1}, exhaustive=True))

    def test_the_shared_generator_is_refused(self):
        with self.assertRaisesRegex(rareverify.ReplayError, "second argument"):
            replayed(lambda random: global_random.random() < 1e-9, 1e-9)

    def test_randomness_from_elsewhere_fails(self):
        elsewhere = global_random.Random(1)
        result = replayed(lambda random: 2 * elsewhere.random(), 1)
        self.assertIn("randomness or state besides", result.finding("run").message)
