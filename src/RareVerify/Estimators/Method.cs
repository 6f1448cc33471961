using RareVerify.Estimators.Own;
using RareVerify.Models;

namespace RareVerify.Estimators;

/// <summary>An estimator that runs in this process, on our streams.</summary>
internal abstract class Method(EstimatorSpec spec) : Estimator
{
    public EstimatorSpec Spec { get; private set; } = spec;

    /// <summary>The user's estimators, which its options may name.</summary>
    public Plugins? Neighbours { get; init; }

    internal override IEnumerable<string>? Arguments =>
        [
            .. Spec.Text("change") is string name && Neighbours?.Find(new(name)) is OwnMethod { Plugin: string file }
                ? new[] { "--plugin", file }
                : [],
            "--estimator",
            Spec.ToString(),
        ];

    // A plug-in that has been built anew may be another estimator under the same name.
    internal override string Identity => $"{Spec} {(Arguments?.ToArray() is ["--plugin", string file, ..] ? HashOf(file) : "")}";

    /// <summary>Checks the name and options against the problem now, and gives the step that prepares the estimator.</summary>
    public abstract Func<Pilot, PreparedEstimator> Bind(Problem problem);

    /// <summary>The same code with other options.</summary>
    public Method With(EstimatorSpec options) => Copy<Method>(copy => copy.Spec = options);

    public override string ToString() => Spec.ToString();

    internal override void Validate(Problem problem) => Bind(problem);
}

internal sealed class BuiltInMethod(EstimatorSpec spec) : Method(spec)
{
    public override Func<Pilot, PreparedEstimator> Bind(Problem problem) => EstimatorRegistry.Bind(Spec, problem);
}
