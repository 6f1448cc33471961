using RareVerify.Models;
using RareVerify.Models.Commands;
using RareVerify.Models.Markov;
using RareVerify.Models.Markov.Measures;
using RareVerify.Numerics;

namespace RareVerify.Formats.Prism;

/// <summary>Reads a PRISM model, and then questions about it.</summary>
internal sealed class PrismReader
{
    private const string DefaultDown = "down";
    private const string LevelFormula = "level";

    private readonly SourceText _source;
    private readonly Settings _settings;
    private readonly string _canonicalText;
    private readonly ModelSyntax _syntax;
    private readonly Scope _scope;
    private readonly ModelCompiler _compiler;

    public PrismReader(SourceText source, Settings settings)
    {
        Tokens tokens = new(source.Name, source.Text, isFile: true);
        _source = source;
        _settings = settings;
        _canonicalText = tokens.Canonical;
        _syntax = new ModelParser(tokens).Parse();
        _scope = new(_syntax, settings);
        Model = new ModelBuilder(_syntax, _scope).Build();
        _compiler = new(Model);
        _scope.Labels = WithBuiltInLabels();
    }

    public GuardedModel Model { get; }

    /// <param name="question">What is asked.</param>
    /// <param name="missionTime">The time for a measure that needs one and is given none.</param>
    public MarkovProblem Problem(ChainQuestion question, WideDouble? missionTime = null)
    {
        (Measure measure, Expression down, Expression? allowed) = question.Property is null
            ? FromMeasure(question, missionTime)
            : FromProperty(question);
        Term Set(Expression expression) => _scope.Bind(expression, DataType.Bool, "a set of states");

        GuardedQuestion asked = new(measure, Set(down), allowed is null ? null : Set(allowed), Level());
        string constants = string.Join(' ', _settings.Used.Select(constant => $"[{constant.Key}, {constant.Value}]"));
        return _compiler.Pose(asked, $"{_canonicalText} down {down} allowed {allowed} {constants}", (option, text, type) =>
            _scope.Bind(Option($"option {option}", text), type, option)
        );
    }

    private static Expression Option(string name, string text) => ExpressionParser.ParseAll(new(name, text, isFile: false));

    // A formula of that name which is no number has some other meaning.
    private Term? Level()
    {
        Term? level = _syntax.Formulas.TryGetValue(LevelFormula, out Expression? formula) ? _scope.Bind(formula, Renaming.None) : null;
        return level?.Type == DataType.Bool ? null : level;
    }

    private (Measure, Expression, Expression?) FromMeasure(ChainQuestion question, WideDouble? missionTime)
    {
        if (question.Down is null && !Model.Labels.ContainsKey(DefaultDown))
            throw _source.Error(0, $"the model has no label \"{DefaultDown}\"; name the rare set with --down, or give a --property");
        WideDouble? time = question.Time is null ? default(WideDouble?) : Time(Option("--time", question.Time));
        Measure measure = MeasureRegistry.Named(question.Measure ?? MeasureDefinition.Gamma.Name, time, missionTime, question.Probability);
        return (measure, Option("--down", question.Down ?? $"\"{DefaultDown}\""), null);
    }

    private (Measure, Expression, Expression?) FromProperty(ChainQuestion question)
    {
        if (question != new ChainQuestion(Property: question.Property))
            throw new InputException("a property takes the place of the measure, the time and the down set: give either it or those");
        PropertySyntax property = new PropertyParser(new("--property", question.Property!, isFile: false)).Parse();
        WideDouble? time = property.Time is null ? default(WideDouble?) : Time(property.Time);
        if (time is WideDouble bound && property.IsStrict && (Model.IsDiscreteTime || bound.IsZero))
            time = bound > 0 ? Math.Ceiling(bound.ToDouble()) - 1 : throw new InputException("no time is below 0", property.Time!.Start);
        return (new(property.Measure, time), property.Down, property.Allowed);
    }

    private WideDouble Time(Expression expression) =>
        _compiler.Terms.Value(_scope.BindConstant(expression, DataType.Double, "a time")).ToWide();

    private Dictionary<string, Func<Term>> WithBuiltInLabels()
    {
        Dictionary<string, Func<Term>> labels = new(Model.Labels);
        labels.TryAdd("init", () => Model.IsInitial(new("init", _source.At(0))));
        labels.TryAdd("deadlock", () => Model.IsDeadlock(new("deadlock", _source.At(0))));
        return labels;
    }
}
