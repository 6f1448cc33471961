using RareVerify.Estimators;
using RareVerify.Exact;
using RareVerify.Kinds;
using RareVerify.Models;
using RareVerify.Numerics;
using RareVerify.Sampling;

namespace RareVerify.Cli.Tests.Extending;

/// <summary>A kind of problem that the product has never heard of: the chance that every toss of a coin is a head.</summary>
internal sealed class CoinKind : ProblemKind
{
    public override string PluralName => "coins";

    public override IReadOnlyList<ModelOption> Options { get; } = [new("tosses", "N", "How often the coin is tossed")];

    public override IReadOnlyList<CatalogueEntry> Catalogue { get; } =
    [new("coin", "all heads", "eps=0.5", (_, request, settings) => Pose(settings.Text("eps"), request))];

    public override IReadOnlyList<ModelFormat> Formats { get; } =
    [new("coin", [".coin"], (source, request, _) => Pose(source.Text, request))];

    public override IReadOnlyList<Oracle> Oracles { get; } =
    [Oracle.For<AllHeads>("power", "a coin's chance to the power of its tosses", (coin, _, _) => coin.Chance.Pow(coin.Tosses))];

    public override EstimatorRegistry Estimators { get; } =
        new(
            EstimatorDefinition.For("crude", "tosses the coin", [], spec => new FunctionEstimator<AllHeads>(
                (coin, _) => Tossing(spec, coin)
            ))
        );

    public override bool Includes(Problem problem) => problem is AllHeads;

    private static AllHeads Pose(string chance, ModelRequest request) =>
        new(WideDouble.Parse(chance.Trim()), (int)NumberText.Whole("tosses", request.Option("tosses") ?? "3", 1, 100));

    private static PreparedEstimator Tossing(EstimatorSpec spec, AllHeads coin)
    {
        var chance = coin.Chance.ToDouble();
        var sampler = new FunctionSampler(random => Enumerable.Range(0, coin.Tosses).All(_ => random.Bernoulli(chance)) ? 1 : 0);
        return new(spec, sampler, new IndicatorScheme());
    }

    private sealed class AllHeads(WideDouble chance, int tosses) : Problem
    {
        public WideDouble Chance => chance;

        public int Tosses => tosses;

        internal override string Category => "coins";

        internal override string Description => $"chance of {tosses} heads";

        private protected override string Identity => $"coin {chance} {tosses}";
    }
}
