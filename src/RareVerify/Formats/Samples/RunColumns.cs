using RareVerify.Formats.Networks;
using RareVerify.Numerics;
using RareVerify.Sampling;

namespace RareVerify.Formats.Samples;

internal enum RunField
{
    Skipped,
    Estimate,
    Error,
    Variance,
    Cov,
    HalfWidth,
    Lower,
    Upper,
}

/// <summary>What each number of a whole run means.</summary>
internal sealed record RunColumns(IReadOnlyList<RunField> Fields)
{
    private const string Names = "estimate, then error, variance, cov, halfwidth, or lower and upper";

    // Without case, blanks or punctuation.
    private static readonly (RunField Field, string[] Names)[] Spellings =
    [
        (RunField.Estimate, ["estimate", "est"]),
        (RunField.Error, ["error", "standarderror", "stderror", "stderr", "se"]),
        (RunField.Variance, ["variance", "var"]),
        (RunField.Cov, ["cov", "cv", "coefficientofvariation"]),
        (RunField.HalfWidth, ["halfwidth"]),
        (RunField.Lower, ["lower", "lowerbound", "cilower", "cilow", "lo"]),
        (RunField.Upper, ["upper", "upperbound", "ciupper", "cihigh", "hi"]),
    ];

    /// <summary>Whether the runs give an interval, whose confidence must be known.</summary>
    public bool HasInterval => Fields.Contains(RunField.Lower) || Fields.Contains(RunField.HalfWidth);

    /// <param name="names">As a user gives them, with _ for a column to skip.</param>
    /// <param name="what">What an error calls one.</param>
    public static RunColumns Parse(IEnumerable<string> names, string what)
    {
        RunField Field(string name) =>
            FieldOf(name) is RunField field && (field != RunField.Skipped || name == "_")
                ? field
                : throw new InputException($"'{name}' is no name for a {what}; the names are {Names}");
        RunColumns columns = new([.. names.Select(Field)]);
        return columns.Flaw is string flaw ? throw new InputException($"{flaw}; the {what}s are {Names}") : columns;
    }

    /// <summary>Null unless these headings name an estimate and its error. Any other column is skipped.</summary>
    public static RunColumns? OfHeader(IEnumerable<string> headings)
    {
        RunColumns columns = new([.. headings.Select(FieldOf)]);
        return columns.Flaw is null && columns.Fields.Any(field => field > RunField.Estimate) ? columns : null;
    }

    /// <param name="numberAt">The number in a column that is not skipped.</param>
    /// <param name="confidence">What an interval claims.</param>
    public WholeRun Run(Func<int, WideDouble> numberAt, double confidence)
    {
        Dictionary<RunField, WideDouble> numbers = Fields
            .Index()
            .Where(column => column.Item != RunField.Skipped)
            .ToDictionary(column => column.Item, column => numberAt(column.Index));
        WideDouble estimate = numbers[RunField.Estimate];
        if (!estimate.IsFinite)
            throw new InputException("the estimate is not a finite number");
        WholeRun Between(WideDouble lower, WideDouble upper) =>
            lower <= upper
                ? new(new(estimate, WideDouble.Infinity)) { Interval = new(lower, upper, confidence) }
                : throw new InputException($"the interval from {lower} to {upper} is backwards; check the order of the columns");
        WideDouble? Spread(RunField field) =>
            numbers.TryGetValue(field, out WideDouble spread)
                ? spread >= 0 ? spread : throw new InputException($"the {Word(field)} is {spread}, but cannot be negative")
                : default(WideDouble?);

        if (numbers.TryGetValue(RunField.Lower, out WideDouble least))
            return Between(least, numbers[RunField.Upper]);
        if (Spread(RunField.HalfWidth) is WideDouble half)
            return Between(estimate - half, estimate + half);
        WideDouble? byCov = Spread(RunField.Cov) is WideDouble cov && cov.IsFinite ? cov * estimate.Abs() : Spread(RunField.Cov);
        WideDouble? error = Spread(RunField.Error) ?? Spread(RunField.Variance)?.Sqrt() ?? byCov;
        return new(new(estimate, error ?? WideDouble.Infinity)) { StatesError = error is not null };
    }

    public override string ToString() => string.Join(',', Fields.Select(Word));

    private string? Flaw
    {
        get
        {
            if (!Fields.Contains(RunField.Estimate))
                return "the estimate is missing";
            if (Fields.Contains(RunField.Lower) != Fields.Contains(RunField.Upper))
                return "lower and upper go together";
            IEnumerable<RunField> repeated = Fields.Where(one => one != RunField.Skipped && Fields.Count(other => other == one) > 1);
            return repeated.Select(one => $"{Word(one)} is named twice").FirstOrDefault();
        }
    }

    private static string Word(RunField field) => field == RunField.Skipped ? "_" : field.ToString().ToLowerInvariant();

    private static RunField FieldOf(string name) =>
        Spellings.FirstOrDefault(spelling => spelling.Names.Contains(ProbabilityText.Simplify(name))).Field;
}
