using RareVerify.Models;
using RareVerify.Models.Commands;

namespace RareVerify.Formats.Prism;

/// <summary>A module's renaming: the identity for a module of its own. It applies to the contents of formulas too.</summary>
internal sealed class Renaming(IReadOnlyDictionary<string, string> names, Renaming? before = null)
{
    public static Renaming None { get; } = new(new Dictionary<string, string>());

    public string Of(string name)
    {
        name = before?.Of(name) ?? name;
        return names.GetValueOrDefault(name, name);
    }

    public Token Of(Token token) => token with { Text = Of(token.Text) };
}

/// <summary>Resolves the names of a model: its variables, constants, formulas and labels, and constants that the user sets.</summary>
internal sealed class Scope(ModelSyntax model, Settings settings)
{
    private readonly Dictionary<string, Term> _variables = [],
        _constants = [];
    private readonly Dictionary<(string, Renaming), Term> _formulas = [];
    private readonly List<string> _resolving = [];
    private int _nesting;

    /// <summary>Null while the model itself is read. After that names are read as in a property, which may use these labels.</summary>
    public IReadOnlyDictionary<string, Func<Term>>? Labels { get; set; }

    // A property may also use constants from outside the file.
    private bool IsInProperty => Labels is not null;

    public void DeclareVariable(Token name, DataType type)
    {
        if (
            model.Constants.ContainsKey(name.Text)
            || model.Formulas.ContainsKey(name.Text)
            || !_variables.TryAdd(name.Text, new Term.Variable(type, name, _variables.Count))
        )
        {
            throw name.Error($"{name.Text} is declared twice");
        }
    }

    public Term.Variable? Variable(string name) => _variables.GetValueOrDefault(name) as Term.Variable;

    public Term? Constant(string name) =>
        model.Constants.TryGetValue(name, out ConstantSyntax? constant) && (constant.Value is not null || settings.Text(name) is not null)
            ? Name(constant.Name)
            : null;

    public Term Bind(Expression expression, DataType type, string what, Renaming? renaming = null) =>
        Bind(expression, renaming ?? Renaming.None).Require(type, what, expression.Start);

    public Term BindConstant(Expression expression, DataType type, string what, Renaming? renaming = null) =>
        Bind(expression, type, what, renaming) is { IsConstant: true } term
            ? term
            : throw new InputException($"{what} must not depend on a variable", expression.Start);

    public Term Bind(Expression expression, Renaming renaming)
    {
        Token head = expression.Head;
        if (++_nesting > Term.MaxDepth)
            throw Term.TooDeep(head);
        Term term =
            expression.Operands.Length > 0
                ? PrismTerms.Operation(renaming.Of(head), [.. expression.Operands.Select(operand => Bind(operand, renaming))])
                : PrismTerms.Literal(head) ?? Named(head, renaming);
        _nesting--;
        return term;
    }

    private Term Named(Token name, Renaming renaming)
    {
        if (name.Kind == TokenKind.Quoted)
            return Label(name);
        return model.Formulas.ContainsKey(name.Text) ? Formula(name, renaming) : Name(renaming.Of(name));
    }

    private Term Name(Token name)
    {
        if ((_variables.GetValueOrDefault(name.Text) ?? _constants.GetValueOrDefault(name.Text)) is Term known)
            return known;
        if (model.Constants.TryGetValue(name.Text, out ConstantSyntax? constant))
            return _constants[name.Text] = new Term.Constant(constant.Type, constant.Name, Resolve(name, () => ValueOf(constant)));
        if (model.Formulas.ContainsKey(name.Text))
            return Formula(name, Renaming.None);
        if (IsInProperty && settings.Text(name.Text) is string text && Given(name, text) is Term value)
            return new Term.Constant(value.Type, name, value);
        // A shell takes the quotes off a label.
        if (IsInProperty && model.Labels.ContainsKey(name.Text))
            return Label(name with { Text = $"\"{name.Text}\"" });
        throw name.Error(
            $"there is no variable, constant or formula {name.Text}{(IsInProperty ? $"; to make it a constant, add --set {name.Text}=..." : "")}"
        );
    }

    private Term ValueOf(ConstantSyntax constant)
    {
        string name = constant.Name.Text;
        if (settings.Text(name) is not string text)
        {
            return BindConstant(
                constant.Value ?? throw constant.Name.Error($"the constant {name} has no value; give it one with --set {name}=..."),
                constant.Type,
                $"the value of {name}"
            );
        }
        Term value = Given(constant.Name, text);
        // 1e3 is a fine way to write an int.
        if ((constant.Type, value.Type) == (DataType.Int, DataType.Double) && new TermCompiler().Value(value).AsInt() is not null)
            value = Typing.Operation(Operator.Floor, constant.Name with { Text = "floor" }, value);
        return value.Require(constant.Type, $"{name}, which is set to {text},", constant.Name.Location);
    }

    private static Term Given(Token name, string text)
    {
        try
        {
            return new Scope(new(), Settings.None).Bind(
                ExpressionParser.ParseAll(new($"--set {name.Text}", text, isFile: false)),
                Renaming.None
            );
        }
        catch (InputException)
        {
            throw new InputException($"{name.Text} is set to '{text}', which is not a number, true or false");
        }
    }

    private Term Formula(Token name, Renaming renaming) =>
        _formulas.TryGetValue((name.Text, renaming), out Term? term)
            ? term
            : _formulas[(name.Text, renaming)] = Resolve(name, () => Bind(model.Formulas[name.Text], renaming));

    private Term Label(Token name)
    {
        if (Labels is null)
            throw name.Error("a label can be used only in a property; use a formula here");
        return Labels.TryGetValue(name.Text.Trim('"'), out Func<Term>? label)
            ? Resolve(name, label)
            : throw name.Error(
                $"there is no label {name.Text}; the model has {string.Join(", ", Labels.Keys.Select(known => $"\"{known}\""))}"
            );
    }

    private Term Resolve(Token name, Func<Term> bind)
    {
        if (_resolving.IndexOf(name.Text) is int first and >= 0)
            throw name.Error($"{name.Text} is defined in terms of itself: {string.Join(" uses ", _resolving[first..].Append(name.Text))}");
        _resolving.Add(name.Text);
        Term term = bind();
        _resolving.RemoveAt(_resolving.Count - 1);
        return term;
    }
}
