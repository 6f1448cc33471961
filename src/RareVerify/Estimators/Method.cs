using RareVerify.Models;

namespace RareVerify.Estimators;

/// <summary>An estimator that runs in this process, on our streams.</summary>
internal abstract class Method(EstimatorSpec spec) : Estimator
{
    public EstimatorSpec Spec { get; private set; } = spec;

    /// <summary>Finds an estimator that one of its options names, among the user's own too.</summary>
    public Func<EstimatorSpec, Method> FindOther { get; init; } = other => new BuiltInMethod(other);

    /// <summary>The plug-in that it, or the change of measure that it names, was loaded from.</summary>
    public virtual string? Plugin => Spec.Text("change") is string name ? FindOther(new(name)).Plugin : null;

    internal override bool CanBeReplayed => true;

    internal override IEnumerable<string>? Arguments =>
        Plugin is string file ? ["--plugin", file, "--estimator", Spec.ToString()] : ["--estimator", Spec.ToString()];

    // A plug-in that has been built anew may be another estimator under the same name.
    internal override string Identity => $"{Spec.Identity} {(Plugin is string file ? HashOf(file) : "")}";

    /// <summary>Checks the name and options against the problem now, and gives the step that prepares the estimator.</summary>
    public abstract Func<Pilot, PreparedEstimator> Bind(Problem problem, EstimatorRegistry builtIn);

    /// <summary>The same code with other options.</summary>
    public Method With(EstimatorSpec options) => Copy<Method>(copy => copy.Spec = options);

    public override string ToString() => Spec.ToString();

    internal override void Validate(Problem problem, EstimatorRegistry builtIn) => Bind(problem, builtIn);
}

internal sealed class BuiltInMethod(EstimatorSpec spec) : Method(spec)
{
    public override Func<Pilot, PreparedEstimator> Bind(Problem problem, EstimatorRegistry builtIn) => builtIn.Bind(Spec, problem);
}
