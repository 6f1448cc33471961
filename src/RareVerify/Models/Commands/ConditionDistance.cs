using RareVerify.Models.Markov;

namespace RareVerify.Models.Commands;

/// <summary>
/// How far the ints in a condition are from making it true, or false. Parts that must all change add up, and of alternatives the
/// nearest counts.
/// </summary>
internal sealed class ConditionDistance(TermCompiler compiler)
{
    // Far, but safe to add up.
    private const int Farthest = 1 << 20;

    public StateFunction To(Term condition, bool wanted)
    {
        StateFunction[] Parts() => [.. condition.Operands.Select(operand => To(operand, wanted))];

        Operator? applied = (condition as Term.Operation)?.Operator;
        bool isOnInts = condition.Operands.All(operand => operand.Type == DataType.Int);
        return applied switch
        {
            Operator.Not => To(condition.Operands[0], !wanted),
            Operator.And => wanted ? Sum(Parts()) : Nearest(Parts()),
            Operator.Or => wanted ? Nearest(Parts()) : Sum(Parts()),
            Operator.Equal or Operator.LessOrEqual or Operator.GreaterOrEqual when isOnInts => Gap(condition, wanted, holdsIfEqual: true),
            Operator.NotEqual or Operator.Less or Operator.Greater when isOnInts => Gap(condition, wanted, holdsIfEqual: false),
            _ => ZeroOrOne(condition, wanted),
        };
    }

    private static StateFunction Sum(StateFunction[] parts) =>
        state =>
        {
            int distance = 0;
            foreach (StateFunction part in parts)
                distance = Math.Min(distance + part(state), Farthest);
            return distance;
        };

    private static StateFunction Nearest(StateFunction[] parts) =>
        state =>
        {
            int distance = Farthest;
            foreach (StateFunction part in parts)
                distance = Math.Min(distance, part(state));
            return distance;
        };

    private StateFunction ZeroOrOne(Term condition, bool wanted)
    {
        StatePredicate holds = compiler.Predicate(condition);
        return state => holds(state) == wanted ? 0 : 1;
    }

    private StateFunction Gap(Term comparison, bool wanted, bool holdsIfEqual)
    {
        StatePredicate holds = compiler.Predicate(comparison);
        StateFunction left = compiler.Whole(comparison.Operands[0]);
        StateFunction right = compiler.Whole(comparison.Operands[1]);
        int pastEquality = holdsIfEqual == wanted ? 0 : 1;
        return state => holds(state) == wanted ? 0 : (int)Math.Min(Farthest, Math.Abs((long)left(state) - right(state)) + pastEquality);
    }
}
