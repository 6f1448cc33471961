using RareVerify.Models;
using RareVerify.Numerics;
using RareVerify.Sampling;

namespace RareVerify.Exact;

/// <summary>A way to the right answer. <c>Solve</c> meets <see cref="ExactValue.Accuracy"/> or throws a <see cref="LimitException"/>.</summary>
internal sealed record Oracle(
    string Name,
    string Summary,
    Func<Problem, bool> Serves,
    Func<Problem, OracleOptions, RunControl, ExactValue> Solve
)
{
    /// <summary>An oracle for all problems of one type, or for those that it says it serves.</summary>
    public static Oracle For<T>(
        string name,
        string summary,
        Func<T, OracleOptions, RunControl, WideDouble> solve,
        Func<T, bool>? serves = null
    )
        where T : Problem =>
        new(
            name,
            summary,
            problem => problem is T typed && (serves is null || serves(typed)),
            (problem, options, control) => new(solve((T)problem, options, control), name)
        );
}
