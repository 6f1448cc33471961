using RareVerify.Exact;
using RareVerify.Formats.Prism;
using RareVerify.Models;
using RareVerify.Models.Markov;
using RareVerify.Numerics;
using RareVerify.Studies;

namespace RareVerify.Tests.Models;

internal static class Problems
{
    public static Problem Named(string model, string eps, params string[] terminals) =>
        Model
            .Load(
                new(model)
                {
                    Settings = new Dictionary<string, string> { ["eps"] = eps },
                    Terminals = terminals.Length == 0 ? null : terminals,
                }
            )
            .Problem;

    public static MarkovProblem Chain(string model, ChainQuestion question, params string[] settings) =>
        (MarkovProblem)Model.Load(new(model) { Settings = Constants(settings), Question = question }).Problem;

    public static Dictionary<string, string> Constants(string[] settings) =>
        settings.Select(setting => setting.Split('=')).ToDictionary(parts => parts[0], parts => parts[1]);

    public static WideDouble Solve(this Problem problem, string method = null) => Oracles.Solve(problem, new(method), new()).Value;
}
