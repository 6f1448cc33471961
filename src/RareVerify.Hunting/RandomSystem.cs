using FsCheck;
using FsCheck.Fluent;
using RareVerify.Kinds;

namespace RareVerify.Hunting;

/// <summary>A system that is down when any type has lost enough components, so that down states lie at many levels.</summary>
internal sealed record RandomSystem(RandomSystem.Type[] Types, bool IsDiscreteTime) : IBlueprint
{
    public static Gen<RandomSystem> Generator { get; } =
        from count in Gen.Choose(2, 3)
        from types in (
            from size in Gen.Choose(2, 4)
            from fatal in Gen.Choose(2, size)
            from rate in Gen.Elements(2, 5, 10)
            from isGroup in Gen.Elements(false, true)
            from habit in Gen.Choose(0, 2)
            select new Type(size, fatal, rate, isGroup, Spreads: habit == 2) { IsSecondOrder = habit == 1 && rate == 10 }
        ).ArrayOf(count)
        from isDiscrete in Gen.Elements(false, false, true)
        select new RandomSystem(types, isDiscrete);

    public ModelRequest Request => new("system.prism") { Text = Text() };

    public IEnumerable<IBlueprint> Smaller() =>
        [
            .. Types
                .Select((_, dropped) => this with { Types = [.. Types.Where((_, index) => index != dropped)] })
                .Where(system => system.Types.Length > 0),
            .. IsDiscreteTime ? new[] { this with { IsDiscreteTime = false } } : [],
            .. Types.SelectMany(
                (type, changed) =>
                    type.Simpler()
                        .Select(simpler => this with { Types = [.. Types.Select((kept, index) => index == changed ? simpler : kept)] })
            ),
        ];

    public override string ToString() => Text();

    private string Text()
    {
        (string Guard, string Rate, string Update)[] moves = [.. Types.SelectMany(Moves)];

        // In discrete time a step takes a sixteenth of each rate, and stays put otherwise. PRISM picks evenly among the
        // enabled commands, so there the moves are the branches of one.
        string Chance((string Guard, string Rate, string) move) => $"({move.Guard} ? {move.Rate}/16 : 0)";
        IEnumerable<string> commands = IsDiscreteTime
            ?
            [
                "[] true ->",
                .. moves.Select(move => $"  {Chance(move)} : {move.Update} +"),
                $"  1 - {string.Join(" - ", moves.Select(Chance))} : true;",
            ]
            : moves.Select(move => $"[] {move.Guard} -> {move.Rate} : {move.Update};");
        string[] lines =
        [
            IsDiscreteTime ? "dtmc" : "ctmc",
            "const double eps = 0.01;",
            "module failed",
            .. Types.Select((type, index) => $"  x{index} : [0..{type.Size}];"),
            .. commands.Select(command => "  " + command),
            "endmodule",
            $"label \"down\" = {string.Join(" | ", Types.Select((type, index) => $"x{index}>={type.Fatal}"))};",
        ];
        return string.Join('\n', lines) + "\n";
    }

    private IEnumerable<(string Guard, string Rate, string Update)> Moves(Type type, int index)
    {
        int next = (index + 1) % Types.Length;
        string x = $"x{index}";
        string failure = $"({type.Size}-{x})*{type.Rate}*eps{(type.IsSecondOrder ? "*10*eps" : "")}";
        bool spreads = type.Spreads && next != index;
        yield return ($"{x}<{type.Size}", spreads ? $"0.8*{failure}" : failure, $"({x}'={x}+1)");
        if (spreads)
            yield return ($"{x}<{type.Size}", $"0.2*{failure}", $"({x}'={x}+1) & (x{next}'=min(x{next}+1,{Types[next].Size}))");
        yield return ($"{x}>0", type.IsGroup ? "1" : x, type.IsGroup ? $"({x}'=0)" : $"({x}'={x}-1)");
    }

    /// <param name="Size">How many components it has.</param>
    /// <param name="Fatal">How many failed ones take the system down.</param>
    /// <param name="Rate">Each one's failure rate, in units of eps.</param>
    /// <param name="IsGroup">Whether the failed ones are repaired together.</param>
    /// <param name="Spreads">Whether one failure in five takes a component of the next type with it.</param>
    internal sealed record Type(int Size, int Fatal, int Rate, bool IsGroup, bool Spreads)
    {
        /// <summary>Whether its rate is of order eps^2, and so a tenth as large at the default eps.</summary>
        public bool IsSecondOrder { get; init; }

        public IEnumerable<Type> Simpler() =>
            new[]
            {
                this with
                {
                    Size = Size - 1,
                    Fatal = Math.Min(Fatal, Size - 1),
                },
                this with
                {
                    Fatal = Fatal - 1,
                },
                this with
                {
                    Spreads = false,
                },
                this with
                {
                    IsGroup = false,
                },
                this with
                {
                    IsSecondOrder = false,
                },
            }.Where(type => type.Fatal >= 1 && type != this);
    }
}
