using System.Reflection;
using System.Security.Cryptography;
using System.Text;
using RareVerify.Checks;
using RareVerify.Exact;
using RareVerify.Sampling;
using RareVerify.Studies.Campaigns;
using RareVerify.Studies.Cases;
using RareVerify.Studies.Results;

namespace RareVerify.Studies.Suites;

/// <summary>
/// Runs a suite: first all that can be refused (files, estimators, oracles), so that no sampling is wasted; then each
/// case; then one alpha over all their checks.
/// </summary>
internal sealed class SuiteRunner
{
    private readonly Suite _suite;
    private readonly RunOptions _options;
    private readonly Dictionary<string, Model> _models;
    private readonly Dictionary<Model, ExactValue> _exactValues = [];
    private Reference? _reference;

    /// <summary>Reads and checks every case.</summary>
    /// <param name="suite">The cases.</param>
    /// <param name="options">Seed, alpha and limits.</param>
    /// <param name="loaded">Models that have been read already.</param>
    public SuiteRunner(Suite suite, RunOptions options, params Model[] loaded)
    {
        _suite = suite;
        _options = options;
        _models = loaded.ToDictionary(model => model.Request.ToString());
        foreach (Case next in suite.Cases)
            Blaming(next, () => next.Validated(ModelOf(next)));
        Header = new(
            suite.Name,
            DateTimeOffset.UtcNow,
            options.Seed,
            options.Alpha,
            options.Oracle.MaxStates,
            ToolVersion,
            Convert.ToHexStringLower(
                SHA256.HashData(Encoding.UTF8.GetBytes(string.Join('\n', suite.Cases.Select(next => next.Identity(ModelOf(next))))))
            ),
            [.. suite.Cases.Select(next => next.Name)],
            [.. suite.Warnings.Concat(_models.Values.SelectMany(model => model.Warnings)).Distinct()]
        );
    }

    public static string ToolVersion { get; } =
        typeof(SuiteRunner).Assembly.GetCustomAttribute<AssemblyInformationalVersionAttribute>()?.InformationalVersion ?? "unknown";

    public RunHeader Header { get; }

    public RunResult Run(RunControl control) => Header.Judge(Assess([.. Enumerable.Range(0, _suite.Cases.Count)], control).ToDictionary());

    /// <summary>Finds the exact values of the cases at these places now, and runs each as it is asked for.</summary>
    public IEnumerable<(int Index, AssessedCase Case)> Assess(IReadOnlyList<int> indices, RunControl control)
    {
        foreach (Case next in indices.Select(index => _suite.Cases[index]).DistinctBy(ModelOf))
            _exactValues[ModelOf(next)] = Blaming(next, () => ModelOf(next).Reference(_options.Oracle, control.Quiet()).Exact);

        int checks = _suite.Cases.Sum(next => (next.Checks ?? CheckRegistry.All).Count(check => check.SharesAlpha));
        double significance = _options.Alpha / Math.Max(1, checks);
        AssessedCase RunInTurn(Case next, int turn) => Blaming(next, () => RunCase(next, significance, control.Part(turn, indices.Count)));

        // Files of samples come first: a bad line in one should cost no sampling.
        return indices
            .OrderBy(index => _suite.Cases[index].Estimator.CanRunAgain)
            .Select((index, turn) => (index, RunInTurn(_suite.Cases[index], turn)));
    }

    // An error that names no line of a file gets the case's place in the suite.
    private static T Blaming<T>(Case culprit, Func<T> action)
    {
        try
        {
            return action();
        }
        catch (InputException error) when (culprit.Location is not null && error.Location is not { Line: > 0 })
        {
            throw new InputException(error.Message, culprit.Location);
        }
        catch (LimitException error) when (culprit.Location is not null)
        {
            throw new LimitException($"{culprit.Location}: {error.Message}");
        }
    }

    private Model ModelOf(Case next)
    {
        string key = next.Model.ToString();
        return _models.TryGetValue(key, out Model? model) ? model : _models[key] = next.Load();
    }

    // Consecutive cases on one problem share its listed chain, and no more than one is held at a time.
    private AssessedCase RunCase(Case next, double significance, RunControl control)
    {
        Model model = ModelOf(next);
        if (_reference?.Problem != model.Problem)
        {
            _reference = model.Reference(_options.Oracle, control.Quiet());
            _reference.Exact = _exactValues[model];
        }

        AssessedCase done = CaseRunner.Run(new(next, model, _reference, _options, significance, control));

        // A signal also ends a user's program, and that must not be kept as the program's own fault.
        control.Cancellation.ThrowIfCancellationRequested();
        return done;
    }
}
