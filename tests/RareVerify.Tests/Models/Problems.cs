using RareVerify.Exact;
using RareVerify.Models;
using RareVerify.Numerics;
using RareVerify.Studies;

namespace RareVerify.Tests.Models;

internal static class Problems
{
    public static Problem Named(string model, string eps, params string[] terminals) =>
        LoadedModel
            .Load(
                new(model)
                {
                    Settings = new Dictionary<string, string> { ["eps"] = eps },
                    Terminals = terminals.Length == 0 ? null : terminals,
                }
            )
            .Problem;

    public static WideDouble Solve(this Problem problem, string method = null) => Oracles.Solve(problem, new(method), new()).Value;
}
