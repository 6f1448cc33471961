namespace RareVerify.Checks.Robustness;

/// <summary>The robustness check of one case. It has no sample of its own, and so is no <see cref="ICheck"/>.</summary>
internal sealed record RobustnessCheck
{
    public const string Name = "robustness";
    public const string DefaultRarity = "eps";
    public const string Question = "Does it stay good as the event gets rarer?";

    /// <summary>The claim of a pass that judges nothing.</summary>
    public const string NothingRequired = "no robustness property is required";

    private const string NoProperty = "none";
    private const string AdviceIfLost = "Make the rare paths likelier under the estimator.";
    private const string AdviceIfUnknown = "Give rarer values, or more replications.";

    /// <summary>The constant that makes the event rarer.</summary>
    public string Rarity { get; init; } = DefaultRarity;

    /// <summary>The values that it takes; null for the defaults.</summary>
    public IReadOnlyList<string>? Values { get; init; }

    /// <summary>What a suite says that some properties turn out to be.</summary>
    public IReadOnlyDictionary<Property, Holding> Expected { get; init; } = new Dictionary<Property, Holding>();

    /// <summary>The properties that must hold, as the user gave them; null if the user gave none.</summary>
    public IReadOnlyList<Property>? Required { get; init; }

    /// <summary>Those that must hold and have no expectation of their own. Where nothing is said, that is BRE.</summary>
    public IReadOnlyList<Property> MustHold => [.. (Required ?? (Expected.Count == 0 ? [Property.BRE] : [])).Except(Expected.Keys)];

    /// <summary>Reads names in any letter case, or the word "none".</summary>
    public static Property[] ParseRequired(IReadOnlyList<string> names) =>
        names switch
        {
            [] => throw new InputException($"name the properties that must hold, as in BRE,BNA, or write {NoProperty}"),
            [string only] when only.Equals(NoProperty, StringComparison.OrdinalIgnoreCase) => [],
            _ => [.. names.Select(Named).Distinct()],
        };

    /// <summary>As <see cref="ParseRequired"/> reads them.</summary>
    public static string Words(IReadOnlyList<Property> required) => required is [] ? NoProperty : string.Join(',', required);

    public IEnumerable<Finding> Findings(RobustnessResult result)
    {
        IEnumerable<Finding> expected = Expected.Select(pair => Against(result[pair.Key], pair.Value));
        return MustHold is [] && Expected.Count > 0 ? expected : expected.Prepend(OfRequired(result));
    }

    private static Property Named(string name)
    {
        string[] names = Enum.GetNames<Property>();
        return names.FirstOrDefault(known => known.Equals(name, StringComparison.OrdinalIgnoreCase)) is string found
            ? Enum.Parse<Property>(found)
            : throw new InputException($"there is no robustness property '{name}'; choose from {string.Join(", ", names)}");
    }

    private static string Summary(IEnumerable<PropertyVerdict> properties, string separator) =>
        string.Join(
            separator,
            from property in properties
            group property.Property by (property.Verdict, property.Basis) into alike
            select $"{string.Join(", ", alike)}: {alike.Key.Verdict.Word()} ({alike.Key.Basis.Word()})"
        );

    private static string Seen(PropertyVerdict found) =>
        $"{found.Property}{(found.Verdict == Holding.Unknown ? " is" : "")} {found.Verdict.Word()} ({found.Basis.Word()})";

    private static string Why(PropertyVerdict found) => $"{found.Reason} {found.Witness}".TrimEnd();

    private static Finding Against(PropertyVerdict found, Holding expected)
    {
        if (found.Verdict == expected)
        {
            return new(Name, Verdict.Pass, $"{Seen(found)}, as expected. {Why(found)}")
            {
                IsKnownWeakness = expected != Holding.Holds,
                Claim = expected == Holding.Holds ? Seen(found) : null,
            };
        }

        if (found.Verdict == Holding.Unknown)
            return new(Name, Verdict.Inconclusive, $"{Seen(found)}. {Why(found)}", AdviceIfUnknown);
        string advice = expected == Holding.Holds ? AdviceIfLost : "If the weakness is gone, take it out of the suite's expect.";
        return new(Name, Verdict.Fail, $"{Seen(found)}, against expectation. {Why(found)}", advice);
    }

    private Finding OfRequired(RobustnessResult result)
    {
        PropertyVerdict[] required = [.. MustHold.Select(property => result[property])];
        string all = $"Of all nine, {Summary(result.Properties, "; ")}.";
        if (required.FirstOrDefault(found => found.Verdict == Holding.Fails) is PropertyVerdict lost)
            return new(Name, Verdict.Fail, $"{Seen(lost)}, but is required. {Why(lost)} {all}", AdviceIfLost);
        if (required.FirstOrDefault(found => found.Verdict == Holding.Unknown) is PropertyVerdict unknown)
            return new(Name, Verdict.Inconclusive, $"{Seen(unknown)}, but is required. {Why(unknown)} {all}", AdviceIfUnknown);
        if (required is [] && result.Properties.All(found => found.Verdict == Holding.Unknown))
            return new(Name, Verdict.Inconclusive, all, AdviceIfUnknown);
        string claim = required is [] ? NothingRequired : string.Join(", ", required.Select(Seen));
        return new(Name, Verdict.Pass, required is [] ? all : $"{claim}, as required. {all}") { Claim = claim };
    }
}
