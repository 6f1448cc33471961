using RareVerify.Formats.Prism;
using RareVerify.Models;
using RareVerify.Models.Markov;

namespace RareVerify.Tests.Models;

internal static class Prism
{
    public static MarkovProblem Ask(string model, string property, params string[] settings) =>
        Ask(model, new ChainQuestion(Property: property), settings);

    public static MarkovProblem Ask(string model, ChainQuestion question, params string[] settings) =>
        new PrismReader(new("m.prism", model), new Settings(Problems.Constants(settings), new Dictionary<string, string>())).Problem(
            question
        );
}
