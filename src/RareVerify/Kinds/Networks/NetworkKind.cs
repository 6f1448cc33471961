using RareVerify.Estimators;
using RareVerify.Estimators.Networks;
using RareVerify.Estimators.Networks.Cuts;
using RareVerify.Exact;
using RareVerify.Exact.Networks;
using RareVerify.Formats;
using RareVerify.Formats.Networks;
using RareVerify.Models;
using RareVerify.Models.Networks;
using RareVerify.Numerics;
using RareVerify.Sampling;

namespace RareVerify.Kinds.Networks;

/// <summary>The unreliability of a network.</summary>
internal sealed class NetworkKind : ProblemKind
{
    private const string Terminals = "terminals";

    public override string PluralName => "networks";

    public override IReadOnlyList<ModelOption> Options { get; } =
    [new(Terminals, "a,b", "Node ids or labels, or 'all' (the default for files)", OptionValue.List)];

    public override IReadOnlyList<CatalogueEntry> Catalogue => NetworkCatalogue.Entries;

    public override IReadOnlyList<ModelFormat> Formats { get; } =
    [
        Format("edge list", [".csv", ".tsv", ".txt", ".edges", ".edgelist"], source =>
            SndlibReader.Recognises(source) ? SndlibReader.Read(source) : EdgeListReader.Read(source)
        ),
        Format("SNDlib native, also as .txt", [".sndlib", ".snd", ".native"], SndlibReader.Read),
        Format("GML", [".gml"], GmlReader.Read),
        Format("GraphML", [".graphml"], GraphMLReader.Read),
        ModelFormat.Json(NetworkJson.Kind, (source, request, settings) => Pose(NetworkJson.Read(source), null, request, settings)),
    ];

    public override IReadOnlyList<ExportFormat> Exports { get; } =
    [Export("json", NetworkJson.Write), Export("csv", NetworkWriter.WriteCsv), Export("graphml", NetworkWriter.WriteGraphML)];

    public override IReadOnlyList<Oracle> Oracles { get; } =
    [
        Oracle.For<NetworkProblem>(
            "colbourn",
            "complete networks whose links are all alike",
            (network, _, _) => Colbourn.Unreliability(network),
            Colbourn.Applies
        ),
        Oracle.For<NetworkProblem>("frontier", "any network that is narrow enough", FrontierSweep.Unreliability),
        Oracle.For<NetworkProblem>("cuts", "small networks, by inclusion-exclusion over minimal cuts", (network, _, control) =>
            MinimalCuts.Unreliability(network, control)
        ),
        Oracle.For<NetworkProblem>("enumeration", "small networks, by listing every state of the links", (network, _, control) =>
            Enumeration.Unreliability(network, control)
        ),
    ];

    public override EstimatorRegistry Estimators =>
        field ??= new([
            RecursiveVarianceReduction.Definition,
            NetworkCrude.Definition,
            Creation.Definition,
            SplittingCp.Definition,
            .. RepairOrder.Definitions,
            LinkZeroVariance.Definition,
            LinkConditional.Definition,
        ]);

    protected override string HowToAsk => "a network's measure is the unreliability between its terminals";

    public static NetworkProblem Pose(Network network, IReadOnlyList<string>? defaultTerminals, ModelRequest request, Settings settings) =>
        network.ToProblem(request.Option(Terminals) is string given ? Table.SplitList(given) : defaultTerminals, settings);

    public override bool Includes(Problem problem) => problem is NetworkProblem;

    public override string OwnFormat(ModelRequest request) =>
        Path.GetExtension(request.Model).ToLowerInvariant() switch
        {
            ".graphml" => "graphml",
            ".json" => "json",
            _ => "csv",
        };

    public override IEnumerable<string> Warnings(Problem problem)
    {
        NetworkProblem network = (NetworkProblem)problem;
        if (!network.IsConnectedBy(link => network.Links[link].FailureProbability < 1))
            yield return "no path of links that can work joins the terminals, so the unreliability is 1";
    }

    public override (string Part, int Count) Size(Problem problem) => ("link", ((NetworkProblem)problem).Links.Count);

    public override WideDouble? CrudeVariance(Problem problem, WideDouble value) => value * (1 - value);

    public override bool MayBeSolvedQuickly(Problem problem, RunControl control) => Size(problem).Count <= 120;

    public override IEnumerable<RelatedQuestion> RelatedQuestions(Problem problem)
    {
        NetworkProblem network = (NetworkProblem)problem;
        IEnumerable<int> nodes = Enumerable.Range(0, network.NodeCount);
        RelatedQuestion Joining(string description, IEnumerable<int> terminals) =>
            new(description, () => new NetworkProblem(network.NodeCount, network.Links, terminals));

        // The first and the last node are what a program most often takes for granted.
        IEnumerable<(int First, int Second)> pairs =
            from first in network.Terminals.Concat(nodes).Distinct()
            from second in nodes.Reverse()
            where first != second
            select (Math.Min(first, second), Math.Max(first, second));
        return pairs
            .Distinct()
            .Select(pair =>
                Joining($"the terminals {network.NameOf(pair.First)} and {network.NameOf(pair.Second)}", [pair.First, pair.Second])
            )
            .Prepend(Joining("all nodes as terminals", nodes));
    }

    protected override bool Accepts(string option, string text) =>
        base.Accepts(option, text) || (option, text) == ("measure", "unreliability");

    protected override Reference NewReference(Problem problem, Solver solver) => new NetworkReference((NetworkProblem)problem, solver);

    private static ModelFormat Format(string name, string[] extensions, Func<SourceText, Network> read) =>
        new(name, extensions, (source, request, settings) => Pose(read(source), null, request, settings));

    private static ExportFormat Export(string name, Action<NetworkProblem, TextWriter> write) =>
        new(name, (exported, writer) => write((NetworkProblem)exported.Problem, writer));
}
