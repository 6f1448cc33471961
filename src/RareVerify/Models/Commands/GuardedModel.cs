namespace RareVerify.Models.Commands;

/// <summary>A variable. Its bounds and initial value are constant terms.</summary>
/// <param name="Term">Its name, type and place in a state.</param>
/// <param name="Range">Null for a bool or an unbounded int.</param>
/// <param name="Initial">Null for the lower bound, or else 0.</param>
internal sealed record VariableDeclaration(Term.Variable Term, (Term Low, Term High)? Range, Term? Initial);

internal sealed record Assignment(Term.Variable Variable, Term Value, SourceLocation Location);

/// <summary>One branch of a command, with its rate or probability. Its assignments all read the state before the jump.</summary>
internal sealed record Update(Term Rate, IReadOnlyList<Assignment> Assignments, SourceLocation Location);

internal sealed record Command(Term Guard, IReadOnlyList<Update> Updates, SourceLocation Location);

/// <summary>
/// Commands that fire together: one enabled command from each participant, with the product of their rates. A command that
/// synchronises with nothing is an action of its own.
/// </summary>
/// <param name="Name">Null if it has none.</param>
/// <param name="Participants">For each module that takes part, its commands.</param>
internal sealed record ModelAction(string? Name, IReadOnlyList<IReadOnlyList<Command>> Participants);

/// <summary>A value that is earned where a guard holds: for each unit of time, or else on each jump of an action.</summary>
/// <param name="Guard">On the state, or the one that the jump leaves.</param>
/// <param name="Value">What is earned.</param>
/// <param name="IsOnJump">Which of the two.</param>
/// <param name="Action">Null for the jumps that have no name.</param>
internal sealed record RewardItem(Term Guard, Term Value, bool IsOnJump, string? Action);

/// <summary>Items that add up to one reward.</summary>
internal sealed record RewardStructure(string? Name, Func<IReadOnlyList<RewardItem>> Items);

/// <summary>
/// A Markov chain as variables and guarded commands, in no file format. Its constants, labels and rewards are read only when they
/// are asked for: a file may leave open a constant that the question does not need.
/// </summary>
/// <param name="IsDiscreteTime">If so, updates have probabilities, and each way to fire an action is equally likely.</param>
/// <param name="Variables">In the order in which a state holds them.</param>
/// <param name="Actions">All of its commands.</param>
internal sealed record GuardedModel(bool IsDiscreteTime, IReadOnlyList<VariableDeclaration> Variables, IReadOnlyList<ModelAction> Actions)
{
    /// <summary>Null for one that has no value.</summary>
    public IReadOnlyDictionary<string, Func<Term?>> Constants { get; init; } = new Dictionary<string, Func<Term?>>();

    public IReadOnlyDictionary<string, Func<Term>> Labels { get; init; } = new Dictionary<string, Func<Term>>();

    public IReadOnlyList<RewardStructure> Rewards { get; init; } = [];

    /// <summary>Holds in the initial state alone.</summary>
    public Term IsInitial(Spelling at)
    {
        Term StartsAt(VariableDeclaration variable) =>
            new Term.Operation(
                DataType.Bool,
                Operator.Equal,
                at,
                variable.Term,
                variable.Initial ?? variable.Range?.Low ?? new Term.Literal(variable.Term.Type, at, 0)
            );
        return All(Variables.Select(StartsAt), at);
    }

    /// <summary>Holds where no action can fire.</summary>
    public Term IsDeadlock(Spelling at)
    {
        Term CanFire(ModelAction action) => All(action.Participants.Select(own => Any(own.Select(command => command.Guard), at)), at);
        return new Term.Operation(DataType.Bool, Operator.Not, at, Any(Actions.Select(CanFire), at));
    }

    private static Term.Operation All(IEnumerable<Term> terms, Spelling at) =>
        new(DataType.Bool, Operator.And, at, [.. terms, new Term.Literal(DataType.Bool, at, 1)]);

    private static Term.Operation Any(IEnumerable<Term> terms, Spelling at) =>
        new(DataType.Bool, Operator.Or, at, [.. terms, new Term.Literal(DataType.Bool, at, 0)]);
}
