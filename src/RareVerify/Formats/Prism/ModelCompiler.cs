using RareVerify.Models.Markov;

namespace RareVerify.Formats.Prism;

/// <summary>Turns a parsed file into a chain: it copies the renamed modules, checks every name and type, and groups commands by action.</summary>
internal sealed class ModelCompiler(ModelSyntax syntax, Scope scope, TermCompiler compiler)
{
    private const int MaxModules = 1000;

    // For each variable, the module that may update it; null for a global.
    private readonly List<string?> _owners = [];

    public PrismModel Compile()
    {
        if (syntax.Modules.Count > MaxModules)
            throw syntax.Modules.GetAt(MaxModules).Value.Name.Error($"the model has more than {MaxModules} modules");
        if (syntax.Constants.Values.FirstOrDefault(constant => syntax.Formulas.ContainsKey(constant.Name.Text)) is ConstantSyntax twice)
            throw twice.Name.Error($"{twice.Name.Text} is declared twice");
        Module[] modules = [.. syntax.Modules.Values.Select(module => Expand(module, []))];
        (VariableSyntax Syntax, Module? Module)[] declared =
        [
            .. syntax.Globals.Select(global => (global, (Module?)null)),
            .. modules.SelectMany(module => module.Body.Variables.Select(variable => (variable, (Module?)module))),
        ];
        foreach ((VariableSyntax variable, Module? module) in declared)
            Declare(variable, module);
        StateVariable[] variables = [.. declared.Select(variable => Variable(variable.Syntax, variable.Module?.Renaming ?? Renaming.None))];
        Command[][][] actions =
        [
            .. modules
                .SelectMany(module => module.Body.Commands.Select(command => (Module: module, Syntax: command)))
                .GroupBy((command) => command.Syntax.Action is string action ? command.Module.Renaming.Of(action) : new object())
                .Select(action =>
                    WithoutClashes(
                        [
                            .. action
                                .GroupBy(command => command.Module, command => Compile(command.Syntax, command.Module))
                                .Select(own => own.ToArray()),
                        ],
                        variables
                    )
                ),
        ];
        return new(syntax.IsDiscreteTime, variables, actions);
    }

    private static Command[][] WithoutClashes(Command[][] action, StateVariable[] variables)
    {
        Assignment[]? clash = action
            .SelectMany(module =>
                module
                    .SelectMany(command => command.Updates)
                    .SelectMany(update => update.Assignments)
                    .DistinctBy(assignment => assignment.Slot)
            )
            .GroupBy(assignment => assignment.Slot)
            .FirstOrDefault(writers => writers.Count() > 1)
            ?.ToArray();
        return clash is null
            ? action
            : throw new InputException(
                $"two modules that synchronise here both update the global {variables[clash[1].Slot].Name}",
                clash[1].Location
            );
    }

    private Module Expand(ModuleSyntax module, HashSet<string> copies)
    {
        if (module.Original is not Token name)
            return new(module.Name, module, Renaming.None);
        if (!copies.Add(module.Name.Text))
            throw name.Error($"module {module.Name.Text} is a copy of itself");
        Module original = Expand(
            syntax.Modules.GetValueOrDefault(name.Text) ?? throw name.Error($"there is no module {name.Text}"),
            copies
        );
        return new(module.Name, original.Body, new(module.Renaming, original.Renaming));
    }

    private void Declare(VariableSyntax variable, Module? module)
    {
        Token name = module?.Renaming.Of(variable.Name) ?? variable.Name;
        if (module is not null && module.Name != module.Body.Name)
        {
            name =
                name.Text != variable.Name.Text
                    ? name with
                    {
                        Location = module.Name.Location,
                    }
                    : throw module.Name.Error($"module {module.Name.Text} must rename the variable {name.Text}");
        }
        scope.DeclareVariable(name, variable.Type);
        _owners.Add(module?.Name.Text);
    }

    private StateVariable Variable(VariableSyntax variable, Renaming renaming)
    {
        string name = renaming.Of(variable.Name.Text);
        int Value(Expression expression, DataType type, string what) =>
            compiler.Whole(scope.BindConstant(expression, type, $"{what} of {name}", renaming))([]);
        (int least, int most) =
            variable.Range is (Expression low, Expression high)
                ? (Value(low, DataType.Int, "a bound"), Value(high, DataType.Int, "a bound"))
            : variable.Type == DataType.Bool ? (0, 1)
            : (int.MinValue, int.MaxValue);
        int initial =
            variable.Initial is Expression given ? Value(given, variable.Type, "the initial value")
            : variable.Range is null ? 0
            : least;
        StateVariable result = new(name, least, most, initial) { IsBoolean = variable.Type == DataType.Bool };
        return result.Allows(initial)
            ? result
            : throw variable.Name.Error(
                least > most
                    ? $"the range {result.Range} of {name} is empty"
                    : $"the initial value of {name} is outside its range {result.Range}"
            );
    }

    private Command Compile(CommandSyntax command, Module module)
    {
        Term guard = scope.Bind(command.Guard, DataType.Bool, "a guard", module.Renaming);
        return new(
            compiler.Whole(guard),
            guard,
            command.Start.Location,
            [
                .. command.Updates.Select(update =>
                {
                    Expression written = update.Rate ?? new(new(TokenKind.Number, "1", command.Start.Location));
                    Term rate = scope.Bind(written, DataType.Double, syntax.IsDiscreteTime ? "a probability" : "a rate", module.Renaming);
                    return new Update(compiler.Rate(rate), rate, written.Start, Assignments(update, module));
                }),
            ]
        );
    }

    private Assignment[] Assignments(UpdateSyntax update, Module module)
    {
        List<Assignment> assignments = [];
        foreach ((Token written, Expression value) in update.Assignments)
        {
            string name = module.Renaming.Of(written.Text);
            Term.Variable variable = scope.Variable(name) ?? throw written.Error($"there is no variable {name}");
            if (_owners[variable.Slot] is string owner && owner != module.Name.Text)
                throw written.Error($"module {module.Name.Text} cannot update {name}, which belongs to module {owner}");
            if (assignments.Exists(earlier => earlier.Slot == variable.Slot))
                throw written.Error($"{name} is updated twice");
            assignments.Add(
                new(
                    variable.Slot,
                    compiler.Whole(scope.Bind(value, variable.Type, $"the new value of {name}", module.Renaming)),
                    written.Location
                )
            );
        }
        return [.. assignments];
    }

    // A module under its own name, with the text that it or its original has.
    private sealed record Module(Token Name, ModuleSyntax Body, Renaming Renaming);
}
