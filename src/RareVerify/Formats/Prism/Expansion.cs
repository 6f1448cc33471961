using RareVerify.Models.Markov;
using RareVerify.Models.Markov.Limit;
using RareVerify.Numerics;

namespace RareVerify.Formats.Prism;

/// <summary>Reads a PRISM model's rates as series in one of its constants.</summary>
/// <param name="model">At any value of that constant.</param>
/// <param name="compiler">Evaluates whatever does not depend on it.</param>
/// <param name="name">The constant.</param>
/// <param name="terms">How many terms to keep.</param>
internal sealed class Expansion(PrismModel model, TermCompiler compiler, string name, int terms) : IExpansion, IMarkovModel
{
    private readonly Dictionary<Term, StateValue<Series>> _rates = [];
    private readonly List<Update[]> _fired = [];

    public string Name => name;

    public int Terms => terms;

    public IMarkovModel Model => Skeleton;

    public bool IsDiscreteTime => false;

    public IReadOnlyList<StateVariable> Variables => model.Variables;

    // No value of eps is small enough to tell which rates vanish, and so their series do.
    private PrismModel Skeleton =>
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

        if (term is Term.Constant)
            return term.Token.Text == name ? _ => Series.Eps(terms) : Compile(term.Operands[0]);

        StateValue<Series>[] operands = [.. term.Operands.Select(Compile)];
        if (term.Token.Text == "?")
            return state => operands[0](state).IsZero ? operands[2](state) : operands[1](state);
        if (term.Token.Text == "-" && operands.Length == 1)
            return state => -operands[0](state);

        Func<Series, Series, Series> combine = term.Token.Text switch
        {
            "+" => (a, b) => a + b,
            "-" => (a, b) => a - b,
            "*" => (a, b) => a * b,
            "/" => (a, b) => a / b,
            "max" => Series.Max,
            "min" => (a, b) => -Series.Max(-a, -b),
            "pow" or "^" when !term.Operands[1].Mentions(name) => (a, b) => a.Pow(b.Coefficient),
            _ => throw new LimitException($"the rate at {term.Token.Location} is no power series in {name}"),
        };
        return state =>
        {
            Series value = operands[0](state);
            foreach (StateValue<Series> operand in operands.AsSpan(1))
                value = combine(value, operand(state));
            return value;
        };
    }
}
