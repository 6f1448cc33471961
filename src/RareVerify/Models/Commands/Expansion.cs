using RareVerify.Models.Markov;
using RareVerify.Models.Markov.Limit;
using RareVerify.Numerics;

namespace RareVerify.Models.Commands;

/// <summary>Reads a compiled model's rates as series in one of its constants.</summary>
/// <param name="model">At any value of that constant.</param>
/// <param name="compiler">Evaluates whatever does not depend on it.</param>
/// <param name="name">The constant.</param>
/// <param name="terms">How many terms to keep.</param>
internal sealed class Expansion(CompiledModel model, TermCompiler compiler, string name, int terms) : IExpansion, IMarkovModel
{
    private readonly Dictionary<Term, StateValue<Series>> _rates = [];
    private readonly List<CompiledUpdate[]> _fired = [];

    public string Name => name;

    public int Terms => terms;

    public IMarkovModel Model => Skeleton;

    public bool IsDiscreteTime => false;

    public IReadOnlyList<StateVariable> Variables => model.Variables;

    // No value of eps is small enough to tell which rates vanish, and so their series do.
    private CompiledModel Skeleton =>
        field ??= model.WithRates(update =>
        {
            StateValue<Series> rate = Rate(update.RateTerm);
            return state => rate(state).IsZero ? 0 : 1;
        });

    private Transitions Collected => field ??= new(this);

    public void AddTransitions(ReadOnlySpan<int> state, Transitions transitions) => Skeleton.AddTransitions(state, transitions, _fired);

    public IEnumerable<(int[] Target, Series Rate)> From(int[] state)
    {
        _fired.Clear();
        Collected.Collect(state);
        return _fired.Select(
            (updates, index) =>
                (
                    Collected.Target(index).ToArray(),
                    updates.Select(update => Rate(update.RateTerm)(state)).Aggregate((product, rate) => product * rate)
                )
        );
    }

    private StateValue<Series> Rate(Term term) =>
        _rates.TryGetValue(term, out StateValue<Series>? known) ? known : _rates[term] = compiler.Remembered([term], Compile(term));

    private StateValue<Series> Compile(Term term)
    {
        if (!term.Mentions(name))
        {
            StateValue<Rational> real = compiler.Real(term);
            return state => real(state);
        }

        if (term is not Term.Operation operation)
            return term is Term.Constant constant && constant.Name == name ? _ => Series.Eps(terms) : Compile(term.Operands[0]);

        StateValue<Series>[] operands = [.. term.Operands.Select(Compile)];
        return operation.Operator switch
        {
            Operator.Conditional => state => operands[0](state).IsZero ? operands[2](state) : operands[1](state),
            Operator.Negate => state => -operands[0](state),
            Operator.Add => Operators.Fold(operands, (a, b) => a + b),
            Operator.Subtract => Operators.Fold(operands, (a, b) => a - b),
            Operator.Multiply => Operators.Fold(operands, (a, b) => a * b),
            Operator.Divide => Operators.Fold(operands, (a, b) => a / b),
            Operator.Max => Operators.Fold(operands, Series.Max),
            Operator.Min => Operators.Fold(operands, (a, b) => -Series.Max(-a, -b)),
            Operator.Power when !term.Operands[1].Mentions(name) => Operators.Fold(operands, (a, b) => a.Pow(b.Coefficient)),
            _ => throw new LimitException($"the rate at {term.Spelling.Location} is no power series in {name}"),
        };
    }
}
