using RareVerify.Models.Markov.Measures;

namespace RareVerify.Formats.Prism;

/// <summary>A property as a measure of the <c>Down</c> states. <c>IsStrict</c> marks a time bound written with &lt;.</summary>
internal sealed record PropertySyntax(
    MeasureDefinition Measure,
    Expression Down,
    Expression? Allowed = null,
    Expression? Time = null,
    bool IsStrict = false
);

/// <summary>Parses the part of PRISM's property language that names one of our measures.</summary>
internal sealed class PropertyParser(Tokens tokens)
{
    private const string Forms = "P=? [F b], P=? [a U b], both with <=t, P=? [F[t,t] b], S=? [b] and T=? [F b]";

    private readonly ExpressionParser _expressions = new(tokens);

    public PropertySyntax Parse()
    {
        if (tokens.Next.Kind == TokenKind.Quoted && tokens.Peek(1).Text == ":")
            _ = (tokens.Take(), tokens.Take());
        Token query = tokens.Take();
        if (query.Text is not ("P" or "S" or "T") || !tokens.TryTake("=") || !tokens.TryTake("?"))
            throw Unhandled(query);
        tokens.Expect("[");
        Token start = tokens.Next;
        PropertySyntax property = query.Text == "S" ? new(MeasureDefinition.LongRunUnavailability, _expressions.Parse()) : Path();
        if (query.Text == "T")
        {
            bool isPlainReach = property.Measure == MeasureDefinition.Reach && property.Allowed is null;
            property = isPlainReach ? property with { Measure = MeasureDefinition.MeanTimeToFailure } : throw Unhandled(start);
        }

        tokens.Expect("]");
        tokens.TryTake(";");
        tokens.Expect(TokenKind.End, "the end of the property");
        return property;
    }

    private static InputException Unhandled(Token token) =>
        token.Error($"'{token.Text}' is not handled here; the properties that are handled are {Forms}");

    private PropertySyntax Path()
    {
        if (tokens.Next.Text is "G" or "X")
            throw Unhandled(tokens.Next);
        Expression? allowed = null;
        if (!tokens.TryTake("F"))
        {
            allowed = _expressions.Parse();
            if (!tokens.TryTake("U"))
                throw Unhandled(tokens.Next);
        }
        Token bound = tokens.Next;
        (MeasureDefinition measure, Expression? time) = TimeBound();
        return measure == MeasureDefinition.UnavailabilityAtTime && allowed is not null
            ? throw Unhandled(bound)
            : new(measure, _expressions.Parse(), allowed, time, IsStrict: bound.Text == "<");
    }

    private (MeasureDefinition, Expression?) TimeBound()
    {
        Token start = tokens.Next;
        if (tokens.TryTake("<=") || tokens.TryTake("<"))
            return (MeasureDefinition.Unreliability, _expressions.ParseArithmetic());
        if (tokens.TryTake("="))
            return (MeasureDefinition.UnavailabilityAtTime, _expressions.ParseArithmetic());
        if (!tokens.TryTake("["))
            return start.Text is ">" or ">=" ? throw Unhandled(start) : (MeasureDefinition.Reach, null);
        Expression from = _expressions.Parse();
        tokens.Expect(",");
        Expression to = _expressions.Parse();
        tokens.Expect("]");
        if (from.ToString() == to.ToString())
            return (MeasureDefinition.UnavailabilityAtTime, to);
        return from.Head.Text is "0" or "0.0"
            ? (MeasureDefinition.Unreliability, to)
            : throw start.Error("a time interval must be [t,t] or [0,t]");
    }
}
