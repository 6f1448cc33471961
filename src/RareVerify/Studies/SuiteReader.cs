using RareVerify.Checks;
using RareVerify.Estimators;
using RareVerify.Formats;
using RareVerify.Formats.Prism;
using RareVerify.Numerics;
using RareVerify.Sampling;

namespace RareVerify.Studies;

/// <summary>Reads a suite file. An entry of its <c>cases</c> makes a case for each estimator and each combination of listed constants.</summary>
internal static class SuiteReader
{
    private const int MaxCases = 100_000;

    public static Suite Read(SourceText source)
    {
        OrderedDictionary<string, YamlValue> suite = YamlReader.Read(source).AsMap("a suite", "name", "cases");
        YamlValue entries = suite.GetValueOrDefault("cases") ?? throw source.Error(1, "a suite needs 'cases'");
        OrderedDictionary<string, Case> cases = [];
        foreach (Case next in entries.AsList("cases").SelectMany(entry => Expand(entry, Path.GetDirectoryName(source.Name) ?? "")))
        {
            if (cases.Count == MaxCases)
                throw new LimitException($"{next.Location}: the suite has more than {Figure.Count(MaxCases)} cases");
            if (!cases.TryAdd($"{next.Name} {next.Replications} {string.Join(' ', next.Checks?.Select(check => check.Name) ?? [])}", next))
                source.Warn(next.Location?.Line ?? 0, $"the case '{next.Name}' is listed twice, and runs once");
        }
        return new(suite.GetValueOrDefault("name")?.AsText("name") ?? Path.GetFileNameWithoutExtension(source.Name), [.. cases.Values])
        {
            Warnings = source.Warnings,
        };
    }

    private static IEnumerable<Case> Expand(YamlValue entry, string folder)
    {
        OrderedDictionary<string, YamlValue> keys = entry.AsMap(
            "a case",
            "model",
            "terminals",
            "measure",
            "time",
            "down",
            "property",
            "set",
            "estimators",
            "checks",
            "expect",
            "replications"
        );
        YamlValue Required(string key) => keys.GetValueOrDefault(key) ?? throw new InputException($"a case needs '{key}'", entry.Location);
        string model = Read(Required("model"), "model", name => Catalogue.Find(name) is null ? Path.Combine(folder, name) : name);
        IReadOnlyList<string>? terminals =
            keys.GetValueOrDefault("terminals") is not YamlValue listed ? null
            : listed.Items is null ? Table.SplitList(listed.AsText("terminals"))
            : [.. listed.AsList("terminals").Select(terminal => terminal.AsText("a terminal"))];
        string? Optional(string key) => keys.GetValueOrDefault(key)?.AsText(key);
        ChainQuestion question = new(Optional("measure"), Optional("time"), Optional("down"), Optional("property"));
        ICheck[]? checks = keys.GetValueOrDefault("checks")
            ?.AsList("checks")
            .Select(check => Read(check, "a check", CheckRegistry.Named))
            .Distinct()
            .ToArray();
        long? replications = keys.GetValueOrDefault("replications") is YamlValue count
            ? Read(count, "replications", text => (long)NumberText.Whole("replications", text, 2, Sample.MaxReplications))
            : null;
        Dictionary<string, Verdict> expected = keys.GetValueOrDefault("expect")
            ?.AsMap("expect", [.. (checks ?? CheckRegistry.All).Select(check => check.Name)])
            .ToDictionary(check => check.Key, check => Read(check.Value, "an expected verdict", Weakness))
            ?? [];
        EstimatorSpec[] estimators =
        [
            .. Required("estimators").AsList("estimators").Select(estimator => Read(estimator, "an estimator", EstimatorSpec.Parse)),
        ];
        return from settings in Combinations(keys.GetValueOrDefault("set"))
               from estimator in estimators
               select new Case(
                   new(model)
                   {
                       Settings = settings,
                       Terminals = terminals,
                       Question = question,
                   },
                   estimator
               )
               {
                   Checks = checks,
                   Expected = expected,
                   Replications = replications,
                   Location = entry.Location,
               };
    }

    private static Verdict Weakness(string word) =>
        word switch
        {
            "fail" or "fails" => Verdict.Fail,
            "inconclusive" => Verdict.Inconclusive,
            _ => throw new InputException($"a check is expected to be fail or inconclusive, not '{word}'"),
        };

    private static IEnumerable<Dictionary<string, string>> Combinations(YamlValue? set)
    {
        IEnumerable<Dictionary<string, string>> combinations =
        [
            [],
        ];
        foreach ((string name, YamlValue values) in set?.AsMap("set") ?? [])
        {
            combinations = combinations.SelectMany(
                _ => values.AsList(name),
                (earlier, value) => new Dictionary<string, string>(earlier) { [name] = value.AsText(name) }
            );
        }

        return combinations;
    }

    private static T Read<T>(YamlValue value, string what, Func<string, T> parse) =>
        InputException.At(value.Location, () => parse(value.AsText(what)));
}
