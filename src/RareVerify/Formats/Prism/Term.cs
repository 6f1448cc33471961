namespace RareVerify.Formats.Prism;

/// <summary>
/// An expression with its names resolved, its formulas written out and its types checked. Constants keep their names,
/// so that a rate can still be read as a function of eps.
/// </summary>
internal abstract class Term(DataType type, Token token, params Term[] operands)
{
    public DataType Type => type;

    public Token Token => token;

    public IReadOnlyList<Term> Operands => operands;

    /// <summary>Whether the term has the same value in every state.</summary>
    public bool IsConstant { get; protected init; } = operands.All(operand => operand.IsConstant);

    public int Depth { get; } = 1 + operands.Select(operand => operand.Depth).DefaultIfEmpty().Max();

    /// <summary>How many operations one evaluation takes, once constant parts are folded.</summary>
    public long Size { get; } = 1 + operands.Sum(operand => operand.IsConstant ? 1 : operand.Size);

    /// <summary>The named constants in it, through one another too.</summary>
    private HashSet<string> Constants =>
        field ??= [.. operands.SelectMany(operand => operand.Constants), .. this is Constant ? new[] { token.Text } : []];

    public bool Mentions(string constant) => Constants.Contains(constant);

    /// <summary>A number, true or false, as its token spells it.</summary>
    internal sealed class Literal(DataType type, Token token) : Term(type, token);

    /// <summary>A named constant; its one operand is its value.</summary>
    internal sealed class Constant(DataType type, Token name, Term value) : Term(type, name, value);

    internal sealed class Variable : Term
    {
        public Variable(DataType type, Token name, int slot)
            : base(type, name) => (Slot, IsConstant) = (slot, false);

        /// <summary>Its place in a state.</summary>
        public int Slot { get; }
    }

    /// <summary>The operator or function that the token names.</summary>
    internal sealed class Operation(DataType type, Token symbol, params Term[] operands) : Term(type, symbol, operands);
}
