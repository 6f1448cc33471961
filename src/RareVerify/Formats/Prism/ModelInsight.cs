using RareVerify.Models.Markov;
using RareVerify.Models.Markov.Limit;

namespace RareVerify.Formats.Prism;

internal sealed class ModelInsight(Scope scope, TermCompiler compiler, Term down, PrismModel model) : IModelInsight
{
    // Far, but safe to add up.
    private const int Farthest = 1 << 20;

    public StateFunction DistanceToDown => field ??= Distance(down, wanted: true);

    public StatePredicate Set(string option, string text) => compiler.Predicate(Bind(option, text, DataType.Bool));

    public StateFunction Function(string option, string text)
    {
        Term term = Bind(option, text, DataType.Double);
        if (term.Type == DataType.Int)
            return compiler.Whole(term);
        StateFunction Rounded(string how) => compiler.Whole(Typing.Operation(term.Token with { Text = how }, term));
        (StateFunction below, StateFunction above) = (Rounded("floor"), Rounded("ceil"));
        return state =>
            below(state) is int whole && whole == above(state)
                ? whole
                : throw term.Token.Error($"the {option} must be a whole number in every state; scale it, or round it with floor");
    }

    public string? Constant(string name) => scope.Constant(name) is Term constant ? compiler.Value(constant).ToString() : null;

    public bool IsWhole(string constant) => scope.Constant(constant)?.Type == DataType.Int;

    public Func<int, IExpansion> Expansions(string constant) =>
        scope.Constant(constant)?.Type == DataType.Double && !compiler.RoundsOrCompares(constant)
            ? terms => new Expansion(model, new(), constant, terms)
            : throw new LimitException($"{constant} is not a double on which the rates alone depend");

    private Term Bind(string option, string text, DataType type) =>
        scope.Bind(ExpressionParser.ParseAll(new($"option {option}", text, isFile: false)), type, option);

    // How far the ints in a condition are from making it true or false: parts that must all change add up, and of
    // alternatives the nearest counts.
    private StateFunction Distance(Term term, bool wanted)
    {
        string symbol = term is Term.Operation ? term.Token.Text : "";
        if (symbol == "!")
            return Distance(term.Operands[0], !wanted);
        if (symbol is "&" or "|")
        {
            (StateFunction[] parts, bool needsAll) = (
                [.. term.Operands.Select(operand => Distance(operand, wanted))],
                symbol == "&" == wanted
            );
            return state =>
            {
                int distance = needsAll ? 0 : Farthest;
                foreach (StateFunction part in parts)
                    distance = Math.Min(needsAll ? distance + part(state) : part(state), needsAll ? Farthest : distance);
                return distance;
            };
        }
        StateFunction holds = compiler.Whole(term);
        if (symbol is not ("=" or "!=" or "<" or "<=" or ">" or ">=") || term.Operands.Any(operand => operand.Type != DataType.Int))
            return state => holds(state) != 0 == wanted ? 0 : 1;
        (StateFunction left, StateFunction right) = (compiler.Whole(term.Operands[0]), compiler.Whole(term.Operands[1]));
        int pastEquality = symbol is "=" or "<=" or ">=" == wanted ? 0 : 1;
        return state =>
            holds(state) != 0 == wanted ? 0 : (int)Math.Min(Farthest, Math.Abs((long)left(state) - right(state)) + pastEquality);
    }
}
