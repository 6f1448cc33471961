using RareVerify.Estimators.Contest;
using RareVerify.Models;

namespace RareVerify.Estimators;

/// <summary>The built-in estimators of one kind of problem, with auto before them if there are any.</summary>
/// <param name="definitions">Auto tries them in this order: first those that most often win, or cost least to judge.</param>
internal sealed class EstimatorRegistry(params EstimatorDefinition[] definitions)
{
    public IReadOnlyList<EstimatorDefinition> All { get; } = definitions is [] ? [] : [Auto.Definition, .. definitions];

    public IEnumerable<EstimatorDefinition> Serving(Problem problem)
    {
        EstimatorDefinition[] serving = [.. All.Where(definition => definition.Applies(problem))];
        return serving is [_] ? [] : serving; // Auto alone has nothing to pick.
    }

    /// <summary>Checks the name and options against the problem now, and gives the step that prepares the estimator.</summary>
    public Func<Pilot, PreparedEstimator> Bind(EstimatorSpec spec, Problem problem)
    {
        EstimatorDefinition found = Serving(problem).FirstOrDefault(definition => definition.Name == spec.Name)
            ?? throw Unknown(spec, problem);
        if (!found.ForwardsOptions)
            spec.RequireOnly(found.Options);
        return found.Bind(spec, problem);
    }

    private InputException Unknown(EstimatorSpec spec, Problem problem)
    {
        string[] names = [.. Serving(problem).Select(definition => definition.Name)];
        string choice = names is [] ? "no built-in one serves it" : $"choose from {string.Join(", ", names)}";
        string hint = spec.Name.Contains('=') ? "; in a YAML list, put an estimator that has several options in quotes" : "";
        return new($"there is no estimator '{spec.Name}' for {problem.Category}; {choice}{hint}");
    }
}
