using RareVerify.Estimators;
using RareVerify.Numerics;
using RareVerify.Sampling;
using RareVerify.Studies.Cases;
using RareVerify.Studies.Suites;

namespace RareVerify.Studies;

/// <summary>Checks an estimator from a program, as <c>rareverify check</c> does. Nothing is stored or printed.</summary>
public static class Verification
{
    /// <summary>Runs an estimator against a model's exact value. One that throws or hangs gets a failed finding.</summary>
    /// <param name="estimator">What is judged.</param>
    /// <param name="model">What it estimates.</param>
    /// <param name="options">Null for the defaults.</param>
    /// <param name="cancellation">Ends the work with an <see cref="OperationCanceledException"/>.</param>
    /// <exception cref="InputException">An option is wrong, or the estimator is not for this model.</exception>
    /// <exception cref="LimitException">The model is beyond the oracles, or beyond a limit of the estimator.</exception>
    public static CheckResult Check(
        Estimator estimator,
        Model model,
        CheckOptions? options = null,
        CancellationToken cancellation = default
    )
    {
        ArgumentNullException.ThrowIfNull(estimator);
        ArgumentNullException.ThrowIfNull(model);
        options ??= new();
        RunOptions run = new(options.Seed, NumberText.Between("alpha", Figure.Plain(options.Alpha), 0, 1), new());
        int threads = (int)NumberText.Whole("threads", Figure.Plain(options.Threads ?? Environment.ProcessorCount), 1, 4096);
        return Check(options.CaseOf(model, estimator), model, run, new() { Threads = threads, Cancellation = cancellation });
    }

    internal static CheckResult Check(Case only, Model model, RunOptions options, RunControl control) =>
        new(model, new SuiteRunner(new(only.Name, [only]), options, model).Run(control));
}
