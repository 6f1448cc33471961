using RareVerify.Models;
using RareVerify.Numerics;
using RareVerify.Sampling;

namespace RareVerify.Exact;

/// <summary>A way to the right answer. <c>Solve</c> meets <see cref="ExactValue.Accuracy"/> or throws a <see cref="LimitException"/>.</summary>
internal sealed record Oracle(
    string Name,
    string Summary,
    Func<Problem, bool> Applies,
    Func<Problem, OracleOptions, RunControl, WideDouble> Solve
)
{
    public static Oracle For<T>(
        string name,
        string summary,
        Func<T, OracleOptions, RunControl, WideDouble> solve,
        Func<T, bool>? applies = null
    )
        where T : Problem =>
        new(
            name,
            summary,
            problem => problem is T typed && (applies is null || applies(typed)),
            (problem, options, control) => solve((T)problem, options, control)
        );
}
