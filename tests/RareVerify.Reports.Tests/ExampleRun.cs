using System.Text;
using RareVerify.Checks;
using RareVerify.Models;
using RareVerify.Numerics;
using RareVerify.Studies.Results;

namespace RareVerify.Reports.Tests;

/// <summary>A made-up run with every verdict, an answer below 1e-308, and a name that tries to be markup.</summary>
internal static class ExampleRun
{
    public const string HostileName = "<script>alert(\"Köln & 'Co'\")</script>'); DROP TABLE runs;--{{ 1 + 1 }}.gml";

    // Short enough to be drawn, and it would end a string, an address, a style or an element if it were not escaped.
    public const string HostileLabel = "</svg>\"')#%ö\\";

    private static Diagram Network =>
        new(
            [new(HostileLabel, NodeShape.Square), new("a", NodeShape.Circle), new("t", NodeShape.Diamond)],
            [new(0, 1), new(0, 1), new(1, 2), new(2, 2)],
            IsDirected: true,
            [new(HostileName, [0, 1], []), new("node a", [], [1])],
            "A caption."
        );

    /// <summary>A passing case whose 100 replications have the relative variance 0.0833, and take 10,000 of work each.</summary>
    public static CaseResult Case(string model, string estimator, Verdict verdict = Verdict.Pass) =>
        Create().Cases[0] with
        {
            Name = $"{model} {estimator}",
            Subject = model,
            ModelHash = Convert.ToHexString(Encoding.UTF8.GetBytes(model)),
            RequestedEstimator = estimator,
            Estimator = estimator,
            Findings = [new("bias", verdict, $"It is a {verdict.Word()}.", verdict == Verdict.Pass ? null : $"Mend {estimator}.")],
        };

    public static CaseResult Weakness(string model, string estimator) =>
        Case(model, estimator) with
        {
            Findings = [new("variance", Verdict.Pass, "Infinite, as expected.") { IsKnownWeakness = true }],
        };

    public static RunResult Of(params CaseResult[] cases) => Create() with { Cases = cases, Warnings = [] };

    public static RunResult Create() =>
        new()
        {
            Name = "example",
            Started = new DateTimeOffset(2026, 1, 2, 3, 4, 5, TimeSpan.Zero),
            Seconds = 1234.5,
            Seed = ulong.MaxValue,
            Alpha = 0.001,
            ToolVersion = "0.0.0",
            Warnings = [$"{HostileName}: 'x' is set, but nothing uses it"],
            Cases =
            [
                Case(
                    "bridge",
                    "0.1",
                    "0.02152",
                    1.0,
                    new("bias", Verdict.Pass, "Close.")
                    {
                        DetectableBias = 0.021,
                        BiasInterval = new(-0.0081, 0.006, 0.9999),
                        Claim = "bias within -0.81% to +0.6%",
                        PValue = 0.4,
                        Threshold = 1e-4,
                    }
                ),
                Case(
                    "bridge",
                    "1e-220",
                    "2e-440",
                    1.05,
                    new("bias", Verdict.Inconclusive, "Too few.", "Draw more.")
                    {
                        DetectableBias = WideDouble.Infinity,
                        ReplicationsNeeded = WideDouble.Parse("3e442"),
                    }
                ),
                Case(
                    HostileName,
                    "1e-3",
                    "2e-6",
                    2.5,
                    new("bias", Verdict.Fail, "Too high.", "Mend it.")
                    {
                        Observed = 5e-6,
                        Expected = 2e-6,
                        PValue = 0,
                        Threshold = 1e-4,
                    }
                ),
            ],
        };

    private static CaseResult Case(string model, string eps, string exact, double factor, Finding bias) =>
        new()
        {
            Name = $"{model} eps={eps} splitting-cp",
            Subject = model,
            Description = $"2-terminal unreliability at eps={eps}",
            ModelHash = "00ff",
            Constants = new Dictionary<string, string> { ["eps"] = eps },
            RequestedEstimator = "splitting-cp",
            Estimator = "splitting-cp:levels=4",
            Command = $"rareverify check {model}",
            Notes = ["A note."],
            Exact = WideDouble.Parse(exact),
            ExactMethod = "frontier",
            IsProbability = true,
            ExactVariance = null,
            Tolerance = bias.Verdict == Verdict.Pass ? 0.01 : null,
            Diagram = bias.Verdict == Verdict.Fail ? Network : null,
            Running =
            [
                .. new[] { (10, 0.3), (30, 0.1), (100, 0.05) }.Select(point => new RunningEstimate(
                    point.Item1,
                    WideDouble.Parse(exact) * factor,
                    WideDouble.Parse(exact) * (factor - point.Item2),
                    WideDouble.Parse(exact) * (factor + point.Item2)
                )),
            ],
            Sample = SampleSummary.Of([
                .. Enumerable.Range(0, 100).Select(index => WideDouble.Parse(exact) * factor * (0.55 + (index % 10 / 10.0))),
            ]),
            Work = 1_000_000,
            Seconds = 0.25,
            Coverage =
                bias.Verdict == Verdict.Inconclusive
                    ? null
                    : new(20, 0.02, [.. Enumerable.Range(0, 50).Select(run => Math.Min(1, factor * (run + 0.5) / 50))]),
            Tail = bias.Verdict == Verdict.Fail ? new(20, 0.7, [new(3e-5, 0.01), new(8e-6, 0.05), new(2e-6, 0.2)]) : null,
            Curves =
                bias.Verdict == Verdict.Pass
                    ?
                    [
                        new(
                            "level n",
                            "P(level ≥ n)",
                            [new(1, 0.4, 0.5), new(2, 0, 0.01), new(3, WideDouble.Parse("2e-400"), WideDouble.Parse("1e-400"))]
                        ),
                    ]
                    : [],
            Findings =
            [
                bias,
                bias.Verdict == Verdict.Inconclusive
                    ? new("variance", Verdict.Pass, "Infinite, as expected.") { IsKnownWeakness = true }
                    : new("variance", Verdict.Skipped, "Not known."),
            ],
        };
}
