using RareVerify.Numerics;

namespace RareVerify.Estimators;

/// <summary>An estimator as users write it: <c>name</c> or <c>name:key=value,key=value</c>.</summary>
internal sealed class EstimatorSpec(string name, params (string Key, string Value)[] options)
{
    private const string EmptyList = "none";

    public string Name => name;

    public IReadOnlyList<(string Key, string Value)> Options => options;

    /// <summary>Names its random streams, so this text never changes.</summary>
    public string Identity =>
        name + string.Concat(options.Select((option, index) => $"{(index == 0 ? ':' : ',')}{option.Key}={option.Value}"));

    /// <summary>The text that <see cref="WholeNumbers"/> reads.</summary>
    public static string List(int[] numbers) =>
        numbers.Length == 0 ? EmptyList : string.Join('+', numbers.Select(number => Figure.Plain(number)));

    public static EstimatorSpec Parse(string text)
    {
        string[] parts = text.Split(':', 2, StringSplitOptions.TrimEntries);
        List<(string Key, string Value)> options = [];
        foreach (
            string option in parts
                .Skip(1)
                .SelectMany(list => list.Split(',', StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries))
        )
        {
            if (option.Split('=', 2, StringSplitOptions.TrimEntries) is not [{ Length: > 0 } key, { Length: > 0 } value])
                throw new InputException($"in estimator '{text}', '{option}' is not of the form key=value");
            if (options.Exists(earlier => earlier.Key == key))
                throw new InputException($"in estimator '{text}', {key} is given twice");
            options.Add((key, value));
        }
        return new(parts[0], [.. options]);
    }

    /// <summary>Another estimator, with the options that are not this one's own.</summary>
    public EstimatorSpec Forwarded(string other, string[] own) => new(other, [.. options.Where(option => !own.Contains(option.Key))]);

    /// <summary>The same, with another value for an option that it has.</summary>
    public EstimatorSpec With(string key, string value) =>
        new(name, [.. options.Select(option => option.Key == key ? (key, value) : option)]);

    /// <summary>Refuses an option that is not among these.</summary>
    public void RequireOnly(IReadOnlyCollection<string> keys)
    {
        if (options.Select(option => option.Key).Except(keys).FirstOrDefault() is string unknown)
            throw new InputException($"{name} has no option '{unknown}'; it takes {(keys.Count == 0 ? "none" : string.Join(", ", keys))}");
    }

    /// <summary>Null if the option is omitted; likewise the other readers.</summary>
    public string? Text(string key) => options.FirstOrDefault(option => option.Key == key).Value;

    public int? WholeNumber(string key, int least, int most) =>
        Text(key) is string text ? (int)NumberText.Whole($"option {key} of {name}", text, least, most) : null;

    /// <summary>Whole numbers joined by +, or "none".</summary>
    public int[]? WholeNumbers(string key, int least, int most) =>
        Text(key) is not string text ? null
        : text == EmptyList ? []
        : [.. text.Split('+').Select(part => (int)NumberText.Whole($"option {key} of {name}", part, least, most))];

    /// <summary>A number strictly between 0 and 1.</summary>
    public WideDouble? Probability(string key) =>
        Text(key) is string text ? NumberText.Between($"option {key} of {name}", text, 0, 1) : default(WideDouble?);

    public string? Choice(string key, params string[] choices) =>
        Text(key) is not string text ? null
        : choices.Contains(text) ? text
        : throw new InputException($"option {key} of {name} must be {string.Join(" or ", choices)}, not '{text}'");

    public override string ToString() =>
        options.Length == 0 ? name : $"{name}:{string.Join(',', options.Select(option => $"{option.Key}={option.Value}"))}";
}
