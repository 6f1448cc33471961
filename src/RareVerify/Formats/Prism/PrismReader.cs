using RareVerify.Models;
using RareVerify.Models.Markov;
using RareVerify.Numerics;

namespace RareVerify.Formats.Prism;

/// <summary>What a user asks of a chain, as text: a property, or else a measure with its time and its down set.</summary>
internal sealed record ChainQuestion(
    string? Measure = null,
    string? Time = null,
    string? Down = null,
    string? Property = null,
    string? Probability = null
)
{
    /// <summary>Each part that is given, under its name as an option and as a suite's key.</summary>
    public IEnumerable<(string Name, string Text)> Parts() =>
        new[] { ("measure", Measure), ("time", Time), ("probability", Probability), ("down", Down), ("property", Property) }
            .Where(part => part.Item2 is not null)
            .Select(part => (part.Item1, part.Item2!));
}

/// <summary>Reads a PRISM model, and then questions about it.</summary>
internal sealed class PrismReader
{
    private readonly SourceText _source;
    private readonly Settings _settings;
    private readonly string _canonicalText;
    private readonly ModelSyntax _syntax;
    private readonly Scope _scope;
    private readonly TermCompiler _compiler = new();

    public PrismReader(SourceText source, Settings settings)
    {
        Tokens tokens = new(source.Name, source.Text, isFile: true);
        (_source, _settings, _canonicalText, _syntax) = (source, settings, tokens.Canonical, new ModelParser(tokens).Parse());
        _scope = new(_syntax, settings);
        Model = new ModelCompiler(_syntax, _scope, _compiler).Compile();
        _scope.IsInProperty = true;
        DeclareBuiltInLabels();
    }

    public PrismModel Model { get; }

    /// <param name="question">What is asked.</param>
    /// <param name="missionTime">The time for a measure that needs one and is given none.</param>
    public MarkovProblem Problem(ChainQuestion question, WideDouble? missionTime = null)
    {
        (Measure measure, Expression down, Expression? allowed) = question.Property is null
            ? FromMeasure(question, missionTime)
            : FromProperty(question);
        Term Set(Expression expression) => _scope.Bind(expression, DataType.Bool, "a set of states");
        Term downTerm = Set(down);
        ModelInsight insight = new(_scope, _compiler, downTerm, Model);
        // A formula of that name which is no number has some other meaning.
        bool hasLevel =
            _syntax.Formulas.TryGetValue("level", out Expression? level) && _scope.Bind(level, Renaming.None).Type != DataType.Bool;
        return new(Model, _compiler.Predicate(downTerm), measure)
        {
            Allowed = allowed is null ? null : _compiler.Predicate(Set(allowed)),
            Level = hasLevel ? insight.Function("level", "level") : null,
            Insight = insight,
            Identity = $"{_canonicalText} down {down} allowed {allowed} {string.Join(' ', _settings.Used)}",
        };
    }

    private static Expression Option(string name, string text) => ExpressionParser.ParseAll(new(name, text, isFile: false));

    private (Measure, Expression, Expression?) FromMeasure(ChainQuestion question, WideDouble? missionTime)
    {
        const string defaultDown = "\"down\"";
        if (question.Down is null && !_syntax.Labels.ContainsKey(defaultDown))
            throw _source.Error(0, $"the model has no label {defaultDown}; name the rare set with --down, or give a --property");
        WideDouble? time = question.Time is null ? default(WideDouble?) : Time(Option("--time", question.Time)).ToWide();
        return (
            Measure.Named(question.Measure ?? Measure.Gamma.ToString(), time, missionTime, question.Probability),
            Option("--down", question.Down ?? defaultDown),
            null
        );
    }

    private (Measure, Expression, Expression?) FromProperty(ChainQuestion question)
    {
        if (question.Parts().Count() > 1)
            throw new InputException("a property takes the place of the measure, the time and the down set: give either it or those");
        PropertySyntax property = new PropertyParser(new("--property", question.Property!, isFile: false)).Parse();
        WideDouble? time = property.Time is null ? default(WideDouble?) : Time(property.Time).ToWide();
        if (time is WideDouble bound && property.IsStrict && (Model.IsDiscreteTime || bound.IsZero))
            time = bound > 0 ? Math.Ceiling(bound.ToDouble()) - 1 : throw new InputException("no time is below 0", property.Time!.Start);
        return (Measure.Named(Measure.Names[(int)property.Kind], time), property.Down, property.Allowed);
    }

    private Rational Time(Expression expression) => _compiler.Value(_scope.BindConstant(expression, DataType.Double, "a time"));

    private void DeclareBuiltInLabels()
    {
        Token Made(string text) => new(TokenKind.Symbol, text, _source.At(0));
        Term Joined(string symbol, IEnumerable<Term> terms) =>
            new Term.Operation(
                DataType.Bool,
                Made(symbol),
                [.. terms, new Term.Literal(DataType.Bool, Made(symbol == "&" ? "true" : "false"))]
            );
        _scope.DeclareLabel(
            "\"init\"",
            Joined(
                "&",
                Model.Variables.Select(variable => new Term.Operation(
                    DataType.Bool,
                    Made("="),
                    _scope.Variable(variable.Name)!,
                    new Term.Literal(DataType.Int, Made(Figure.Plain(variable.Initial)))
                ))
            )
        );
        _scope.DeclareLabel(
            "\"deadlock\"",
            new Term.Operation(
                DataType.Bool,
                Made("!"),
                Joined(
                    "|",
                    Model.Actions.Select(action =>
                        Joined("&", action.Select(module => Joined("|", module.Select(command => command.GuardTerm))))
                    )
                )
            )
        );
    }
}
