using RareVerify.Numerics;

namespace RareVerify.Formats.Prism;

/// <summary>PRISM's type rules. An int may stand wherever a double may.</summary>
internal static class Typing
{
    private const long MaxSize = 1_000_000;

    public static Term Operation(Token symbol, params Term[] operands)
    {
        Term.Operation term = new(ResultType(symbol, operands), symbol, operands);
        return term.Depth > Expression.MaxDepth ? throw Expression.TooDeep(symbol)
            : term.Size > MaxSize
                ? throw symbol.Error($"with its formulas written out, this expression has more than {Figure.Count(MaxSize)} operations")
            : term;
    }

    /// <param name="term">The term to check.</param>
    /// <param name="type">The type that it must have.</param>
    /// <param name="what">Its role, for the message.</param>
    /// <param name="location">Where it is used.</param>
    public static Term Require(this Term term, DataType type, string what, SourceLocation location) =>
        term.Type == type || (term.Type, type) == (DataType.Int, DataType.Double)
            ? term
            : throw new InputException(
                $"{what} must be {(type == DataType.Double ? "a number" : Name(type))}, but is {Name(term.Type)}"
                    + (
                        (term.Type, type) == (DataType.Double, DataType.Int)
                            ? "; / always gives a double, and floor, ceil or round make it an int"
                            : ""
                    ),
                location
            );

    private static string Name(DataType type) =>
        type switch
        {
            DataType.Bool => "a bool",
            DataType.Int => "an int",
            _ => "a double",
        };

    private static DataType ResultType(Token symbol, Term[] operands)
    {
        int? arity = symbol.Text switch
        {
            "floor" or "ceil" or "round" => 1,
            "pow" or "mod" or "log" => 2,
            _ => null,
        };
        if (arity is int count && operands.Length != count)
            throw symbol.Error($"{symbol.Text} takes {Figure.Count(count, "argument")}, not {operands.Length}");

        DataType All(DataType type, IEnumerable<Term> terms) =>
            terms.Max(term => term.Require(type, $"an operand of {symbol.Text}", symbol.Location).Type);
        DataType Alike(Term[] terms) => All(terms[0].Type == DataType.Bool ? DataType.Bool : DataType.Double, terms);
        DataType Given(DataType _, DataType result) => result;
        return symbol.Text switch
        {
            "!" or "&" or "|" or "=>" or "<=>" => All(DataType.Bool, operands),
            "=" or "!=" => Given(Alike(operands), DataType.Bool),
            "<" or "<=" or ">" or ">=" => Given(All(DataType.Double, operands), DataType.Bool),
            "?" => Given(All(DataType.Bool, operands[..1]), Alike(operands[1..])),
            "/" or "log" => Given(All(DataType.Double, operands), DataType.Double),
            "floor" or "ceil" or "round" => Given(All(DataType.Double, operands), DataType.Int),
            "mod" => All(DataType.Int, operands),
            "+" or "-" or "*" or "^" or "pow" or "min" or "max" => All(DataType.Double, operands),
            _ => throw symbol.Error($"there is no function {symbol.Text}"),
        };
    }
}
