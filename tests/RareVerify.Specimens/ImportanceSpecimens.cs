using RareVerify.Estimators;
using RareVerify.Models.Markov;
using RareVerify.Numerics;
using RareVerify.Studies;

namespace RareVerify.Specimens;

internal static class ImportanceSpecimens
{
    private static readonly Model Queue = Model.Load("mm1", "N=8"),
        System = Model.Load("three-component", "eps=1e-3"),
        Computer = Model.Load("tandem-computer-1");

    public static IEnumerable<Specimen> All =>
        [
            new("last-step", "The likelihood ratio misses the last step", Queue, 8000, (name, isFaulty) =>
                Biasing(name, 2.0 / 3, step => isFaulty && step.Next.IsDown ? 1 : step.Ratio)
            ),
            new(
                "first-step",
                "The likelihood ratio misses the first step, where only failures compete",
                Computer,
                60_000,
                (name, isFaulty) => Biasing(name, 0.8, step => isFaulty && step.Number == 0 ? 1 : step.Ratio)
            ),
            new("repair-ratio", "Repairs are taken to have a ratio of 1", Queue, 8000, (name, isFaulty) =>
                Biasing(name, 0.65, step => isFaulty && !step.IsFailure ? 1 : step.Ratio)
            ),
            new("truncated-path", "A path is given up after 20 steps", Queue, 8000, (name, isFaulty) =>
                Biasing(name, 0.68, step => isFaulty && step.Number >= 20 ? 0 : step.Ratio)
            ),
            new("clipped-ratio", "Each step's ratio is clipped at 1.9, to tame the variance", Queue, 8000, (name, isFaulty) =>
                Biasing(name, 2.0 / 3, step => isFaulty ? Math.Min(1.9, step.Ratio) : step.Ratio)
            ),
            new("stale-rho", "It claims bfb:rho=0.5, and still has 0.4 from an earlier experiment", System, 12_000, (name, isFaulty) =>
                Biasing(name, isFaulty ? 0.4 : 0.5, step => step.Ratio).Implementing("bfb:rho=0.5")
            ),
            new(
                "uncovered-support",
                "The change of measure never draws a repair",
                Model.Load("cold-spares", "eps=1e-5"),
                12_000,
                (name, isFaulty) => Estimator.ImportanceSampling(name, (_, _) => new Shares(isFaulty ? 1 : 0.7))
            ),
            new("over-biasing", "Failures are pushed so hard that the variance is infinite", Queue, 12_000, (name, isFaulty) =>
                Estimator.ImportanceSampling(name, (_, _) => new Shares(isFaulty ? 0.95 : 2.0 / 3))
            ),
            new(
                "fading-bias",
                "Failures are tilted by a fixed factor, which stops helping as eps shrinks; with `--require BRE`",
                Model.Load("three-component", "eps=0.01"),
                20_000,
                (name, isFaulty) => Estimator.ImportanceSampling(name, (_, _) => isFaulty ? new Tilt(30) : new Shares(0.5))
            )
            {
                Options = new() { Require = ["BRE"] },
            },
        ];

    // Balanced failure biasing, with the factor that each step puts on the weight left open.
    private static Estimator Biasing(string name, double rho, Func<Step, double> factor) =>
        Estimator.Of<MarkovProblem>(name, (problem, random) =>
        {
            var (state, weight) = (ChainState.Initial(problem), 1.0);
            Span<double> drawn = stackalloc double[32];
            for (var number = 0; !state.IsEnd; number++)
            {
                var own = state.Probabilities;
                var (failures, repairs) = (0, 0.0);
                for (var jump = 0; jump < own.Length; jump++)
                    (failures, repairs) = state.IsFailure(jump) ? (failures + 1, repairs) : (failures, repairs + own[jump]);
                var share =
                    repairs == 0 ? 1
                    : failures == 0 ? 0
                    : rho;
                for (var jump = 0; jump < own.Length; jump++)
                    drawn[jump] = state.IsFailure(jump) ? share / failures : (1 - share) * own[jump] / repairs;

                var taken = random.Choose(drawn[..own.Length]);
                weight *= factor(new(number, own[taken] / drawn[taken], state.IsFailure(taken), state.After(taken)));
                state = state.After(taken);
            }

            return state.IsDown ? weight : 0;
        });

    private readonly record struct Step(int Number, double Ratio, bool IsFailure, ChainState Next);

    private sealed class Tilt(double factor) : IChangeOfMeasure
    {
        public void Weigh(Jumps jumps, Span<WideDouble> weights)
        {
            for (var jump = 0; jump < jumps.Count; jump++)
                weights[jump] = jumps.Probability(jump) * (jumps.IsFailure(jump) ? factor : 1);
        }
    }

    private sealed class Shares(double failure) : IChangeOfMeasure
    {
        public void Weigh(Jumps jumps, Span<WideDouble> weights)
        {
            for (var jump = 0; jump < jumps.Count; jump++)
                weights[jump] = jumps.IsFailure(jump) ? failure : 1 - failure;
        }
    }
}
