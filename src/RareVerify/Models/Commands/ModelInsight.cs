using RareVerify.Models.Commands.Machine;
using RareVerify.Models.Markov;
using RareVerify.Models.Markov.Limit;
using RareVerify.Models.Markov.Stepping;

namespace RareVerify.Models.Commands;

internal sealed class ModelInsight(GuardedModel model, CompiledModel chain, TermCompiler compiler, GuardedQuestion question, TermReader read)
    : IModelInsight
{
    // With a compiler of its own, since any thread may be the first to ask.
    private readonly Lazy<StepCode?> _code = new(() => StepCompiler.Compile(model, chain.Variables, question, new()));
    private readonly Lazy<LaneCode?> _laneCode = new(() => LaneCompiler.Compile(model, chain.Variables, question));

    public LaneCode? LaneCode => _laneCode.Value;

    public StateFunction DistanceToDown => field ??= new ConditionDistance(compiler).To(question.Down, wanted: true);

    public Stepper? CompiledStepper(MarkovProblem problem) => _code.Value is StepCode code ? new CompiledStepper(problem, code) : null;

    public StatePredicate Set(string option, string text) => compiler.Predicate(read(option, text, DataType.Bool));

    public StateFunction Function(string option, string text) => compiler.Counting(read(option, text, DataType.Double), option);

    public string? Constant(string name) => Declared(name) is Term constant ? compiler.Value(constant).ToString() : null;

    public bool IsWhole(string constant) => Declared(constant)?.Type == DataType.Int;

    public Func<int, IExpansion> Expansions(string constant) =>
        Declared(constant)?.Type == DataType.Double && !compiler.RoundsOrCompares(constant)
            ? terms => new Expansion(chain, new(), constant, terms)
            : throw new LimitException($"{constant} is not a double on which the rates alone depend");

    private Term? Declared(string constant) => model.Constants.GetValueOrDefault(constant)?.Invoke();
}
