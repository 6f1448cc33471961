using RareVerify.Estimators;
using RareVerify.Exact;
using RareVerify.Numerics;
using RareVerify.Sampling;
using RareVerify.Studies.Results;
using RareVerify.Studies.Sources;

namespace RareVerify.Studies.Cases;

/// <summary>A case with all that running it needs.</summary>
/// <param name="Case">What is asked.</param>
/// <param name="Model">Its model.</param>
/// <param name="Reference">What is exact about that.</param>
/// <param name="Options">The run's seed and limits.</param>
/// <param name="Significance">The strictest threshold that the run may apply.</param>
/// <param name="Control">Threads, cancellation and progress.</param>
internal sealed record CaseContext(Case Case, Model Model, Reference Reference, RunOptions Options, double Significance, RunControl Control)
{
    public WideDouble Exact => Reference.Exact.Value;

    public SampleSource Open(Estimator estimator) => SampleSource.Open(estimator, Model, Reference, Options.Seed, Control);

    /// <summary>The result before any evidence.</summary>
    public CaseResult Describe() => Describe(Case);

    /// <summary>The same, with the choices that a source has made, and the number of replications that repeats the case.</summary>
    public CaseResult Describe(SampleSource source, long? replications)
    {
        CaseResult result = Describe(Case with { Estimator = source.Filled, Replications = replications });
        return result with { Notes = source.Note is string note ? [.. result.Notes, note] : result.Notes, IsTuned = source.IsTuned };
    }

    private CaseResult Describe(Case filled) =>
        new()
        {
            Name = Case.Name,
            Subject = Case.Model.Subject,
            Description = Model.Description,
            ModelHash = Model.Problem.Hash.ToString(),
            Constants = Model.Constants,
            RequestedEstimator = Case.Estimator.ToString(),
            Estimator = filled.Estimator.ToString(),
            Command = RepeatCommand.For(filled, Options),
            Notes = [.. new[] { Model.Reconstruction, Model.Reading is string reading ? $"Read as {reading}." : null }.OfType<string>()],
            Exact = Exact,
            ExactMethod = Reference.Exact.Method,
            IsProbability = Model.Problem.LargestValue == 1,
            Tolerance = Case.Tolerance,
            Diagram = Reference.Diagram,
        };
}
