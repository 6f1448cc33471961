namespace RareVerify.Checks.Robustness;

/// <summary>The robustness check of one case. It has no sample of its own, and so is no <see cref="ICheck"/>.</summary>
internal sealed record RobustnessCheck
{
    public const string Name = "robustness";
    public const string DefaultRarity = "eps";
    public const string Question = "Does it stay good as the event gets rarer?";

    /// <summary>The constant that makes the event rarer.</summary>
    public string Rarity { get; init; } = DefaultRarity;

    /// <summary>The values that it takes; null for the defaults.</summary>
    public IReadOnlyList<string>? Values { get; init; }

    /// <summary>Only these properties are judged. Any other is a result, whether it holds or not.</summary>
    public IReadOnlyDictionary<Property, Holding> Expected { get; init; } = new Dictionary<Property, Holding>();

    /// <summary>With the properties of these names expected to hold.</summary>
    public RobustnessCheck Requiring(IEnumerable<string> names)
    {
        Dictionary<Property, Holding> expected = new(Expected);
        foreach (string name in names)
            expected[Named(name)] = Holding.Holds;
        return this with { Expected = expected };
    }

    public IEnumerable<Finding> Findings(RobustnessResult result) =>
        Expected.Count == 0 ? [Summary(result)] : Expected.Select(pair => Against(result[pair.Key], pair.Value));

    private static Property Named(string name)
    {
        string[] names = Enum.GetNames<Property>();
        return names.FirstOrDefault(known => known.Equals(name, StringComparison.OrdinalIgnoreCase)) is string found
            ? Enum.Parse<Property>(found)
            : throw new InputException($"there is no robustness property '{name}'; choose from {string.Join(", ", names)}");
    }

    private static Finding Summary(RobustnessResult result) =>
        new(
            Name,
            result.Properties.All(property => property.Verdict == Holding.Unknown) ? Verdict.Inconclusive : Verdict.Pass,
            string.Join(
                " ",
                result
                    .Properties.GroupBy(property => (property.Verdict, property.Basis))
                    .Select(group =>
                        $"{string.Join(", ", group.Select(property => property.Property))}: {group.Key.Verdict.Word()} ({group.Key.Basis.Word()})."
                    )
            )
        );

    private static Finding Against(PropertyVerdict found, Holding expected)
    {
        string seen = $"{found.Property}{(found.Verdict == Holding.Unknown ? " is" : "")} {found.Verdict.Word()} ({found.Basis.Word()})",
            why = $"{found.Reason} {found.Witness}".TrimEnd();
        return found.Verdict == expected
                ? new(Name, Verdict.Pass, $"{seen}, as expected. {why}") { IsKnownWeakness = expected == Holding.Fails }
            : found.Verdict == Holding.Unknown
                ? new(Name, Verdict.Inconclusive, $"{seen}. {why}", "Give rarer values, or more replications.")
            : new(
                Name,
                Verdict.Fail,
                $"{seen}, against expectation. {why}",
                expected == Holding.Holds
                    ? "Make the rare paths likelier under the estimator."
                    : "If the weakness is gone, take it out of the suite's expect."
            );
    }
}
