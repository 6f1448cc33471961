using RareVerify.Formats;
using RareVerify.Models;
using RareVerify.Models.Markov;
using RareVerify.Models.Networks;
using RareVerify.Numerics;

namespace RareVerify.Studies;

/// <summary>A problem to check an estimator on, with where it came from. Immutable.</summary>
public class Model
{
    internal Model(Model read)
        : this(read.Request, read.Settings, read.Problem) { }

    private Model(ModelRequest request, Settings settings, Problem problem) => (Request, Settings, Problem) = (request, settings, problem);

    /// <summary>The model and its measure, as an estimator gets them.</summary>
    public Problem Problem { get; }

    internal ModelRequest Request { get; }

    /// <summary>The constants in effect, defaults included.</summary>
    internal IReadOnlyDictionary<string, string> Constants => Settings.Used;

    /// <summary>What the user should know about how the input was read.</summary>
    internal IEnumerable<string> Warnings =>
        ReadingWarnings.Concat(Settings.Unused.Select(name => $"{Request.Model}: '{name}' is set, but nothing uses it"));

    /// <summary>What had to be worked out for a catalogue model.</summary>
    internal string? Reconstruction { get; private init; }

    /// <summary>What is asked, with the constants in effect.</summary>
    internal string Description =>
        Constants.Count == 0
            ? Problem.Description
            : $"{Problem.Description} at {string.Join(", ", Constants.Select(constant => $"{constant.Key}={constant.Value}"))}";

    private Settings Settings { get; }

    private IReadOnlyList<string> ReadingWarnings { get; init; } = [];

    /// <summary>A catalogue model or a file. The arguments are the command line's options of the same names.</summary>
    /// <param name="model">A name from <c>rareverify list</c>, or a path.</param>
    /// <param name="set">Constants, as in <c>eps=1e-6, N=20</c>.</param>
    /// <param name="terminals">For a network, as in <c>s,t</c>.</param>
    /// <param name="measure">For a chain; gamma by default.</param>
    /// <param name="time">The measure's time bound.</param>
    /// <param name="down">The rare set, as a PRISM expression.</param>
    /// <param name="property">A PRISM property, in place of the three before.</param>
    /// <param name="probability">The level of a quantile or tail expectation.</param>
    /// <exception cref="RefusalException">The model cannot be read.</exception>
    public static Model Load(
        string model,
        string? set = null,
        string? terminals = null,
        string? measure = null,
        string? time = null,
        string? down = null,
        string? property = null,
        string? probability = null
    ) =>
        Load(
            new ModelRequest(model)
            {
                Settings = ModelRequest.ParseSettings(Table.SplitList(set ?? "")),
                Terminals = terminals is null ? null : Table.SplitList(terminals),
                Question = new(measure, time, down, property, probability),
            }
        );

    /// <summary>No model, but the right value, for an estimator that holds its own.</summary>
    public static Model WithValue(WideDouble expected) =>
        Load(ModelRequest.Stating($"{expected}") with { Built = new StatedValue($"{expected}") { IsExact = true } });

    /// <summary>A problem in code for each eps, whose robustness can then be computed or sampled. Other checks take eps = 0.01.</summary>
    public static Model Family(Func<double, Problem> atEps) => Load(new ModelRequest("code") { Family = atEps }.With("eps", "0.01"));

    /// <summary>Its name and options; for a generated model, also its file.</summary>
    public override string ToString() =>
        Request.Text is null ? Request.ToString() : $"{Request}, where {Request.Model} is:\n{Request.Text}";

    internal static Model Of(Problem built) => Load(new ModelRequest("code") { Built = built });

    internal static Model Load(ModelRequest request)
    {
        (CatalogueEntry Entry, int[] Sizes)? builtIn = request is { Built: null, Family: null } ? Catalogue.Find(request.Model) : null;
        Settings settings = new(request.Settings, builtIn?.Entry.Defaults ?? new Dictionary<string, string>());
        List<string> warnings = [];
        Problem problem = request.Built
            ?? request.Family?.Invoke(settings.Number("eps")!.Value.ToWide().ToDouble())
            ?? (
                builtIn is (CatalogueEntry entry, int[] sizes)
                    ? entry.Build(sizes, request, settings)
                    : FromFile(request, settings, warnings)
            );
        if (problem is NetworkProblem network && !network.IsConnectedBy(link => network.Links[link].FailureProbability < 1))
            warnings.Add($"{request.Model}: no path of links that can work joins the terminals, so the unreliability is 1");
        return new(request, settings, problem) { ReadingWarnings = warnings, Reconstruction = builtIn?.Entry.Reconstruction };
    }

    /// <summary>A constant as a plain number, whether it is set or the model's own; null if there is none. It then counts as used.</summary>
    internal string? Constant(string name) => (Problem as MarkovProblem)?.Insight?.Constant(name) ?? Settings.Number(name)?.ToString();

    private static Problem FromFile(ModelRequest request, Settings settings, List<string> warnings)
    {
        ModelFormat format = ModelFormat.All.FirstOrDefault(format => format.Claims(request.Model))
            ?? throw new InputException(
                $"'{request.Model}' is neither a catalogue model (see 'rareverify list') nor a file that ends in "
                    + string.Join(", ", ModelFormat.All.SelectMany(format => format.Extensions))
            );
        SourceText source = request.Text is null ? SourceText.FromFile(request.Model) : new(request.Model, request.Text);
        Problem problem = InputException.At(source.At(0), () => format.Read(source, request, settings));
        warnings.AddRange(source.Warnings);
        return problem;
    }
}
