using RareVerify.Formats;
using RareVerify.Kinds;
using RareVerify.Models;

namespace RareVerify.Studies.Catalogue;

/// <summary>The problem that a request stands for, and what was learnt in reading it.</summary>
internal sealed record LoadedModel(Problem Problem, Settings Settings)
{
    public IReadOnlyList<string> Warnings { get; private init; } = [];

    /// <summary>What had to be worked out for a catalogue model.</summary>
    public string? Reconstruction { get; private init; }

    public static LoadedModel Of(ModelRequest request)
    {
        LoadedModel read = Read(request);
        IEnumerable<string> ofProblem = ProblemKinds.Of(read.Problem).Warnings(read.Problem);
        return read with { Warnings = [.. read.Warnings, .. ofProblem.Select(warning => $"{request.Model}: {warning}")] };
    }

    private static LoadedModel Read(ModelRequest request)
    {
        Settings settings = new(request.Settings, new Dictionary<string, string>());
        if (request.Built is Problem built)
            return new(built, settings);
        if (request.Family is Func<double, Problem> atEps)
            return new(atEps(settings.Number("eps")!.Value.ToWide().ToDouble()), settings);
        return ModelCatalogue.Find(request.Model) is NamedModel named ? FromCatalogue(named, request) : FromFile(request, settings);
    }

    private static LoadedModel FromCatalogue(NamedModel named, ModelRequest request)
    {
        named.Kind.RefuseOtherOptions(request);
        Settings settings = new(request.Settings, named.Entry.Defaults);
        return new(named.Entry.Build(named.Sizes, request, settings), settings) { Reconstruction = named.Entry.Reconstruction };
    }

    private static LoadedModel FromFile(ModelRequest request, Settings settings)
    {
        (ProblemKind Kind, ModelFormat Format)[] claiming = ModelCatalogue.FormatsOf(request.Model);
        SourceText source = request.Source();
        (ProblemKind? kind, ModelFormat format) = claiming.FirstOrDefault(one => one.Format.Recognises(source));
        if (kind is null)
        {
            string formats = string.Join(", ", claiming.Select(one => one.Format.Name));
            throw source.Error(1, $"this is none of {formats}; 'rareverify export' writes an example");
        }

        Problem problem = InputException.At(source.At(0), () =>
        {
            kind.RefuseOtherOptions(request);
            return format.Read(source, request, settings);
        });
        return new(problem, settings) { Warnings = source.Warnings };
    }
}
