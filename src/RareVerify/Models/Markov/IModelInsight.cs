using RareVerify.Models.Markov.Limit;
using RareVerify.Models.Markov.Stepping;

namespace RareVerify.Models.Markov;

/// <summary>What the text of a model tells beyond its transitions. A model in C# has no such text.</summary>
internal interface IModelInsight
{
    /// <summary>A guess at the steps from a state to a down one, read off the down expression.</summary>
    StateFunction DistanceToDown { get; }

    /// <summary>Null if the model cannot run in vector lanes.</summary>
    LaneCode? LaneCode { get; }

    /// <summary>A stepper in machine code, for any measure of this model's down states; null if it cannot have one.</summary>
    Stepper? CompiledStepper(MarkovProblem problem);

    /// <summary>A label or expression, as a user writes it in an estimator's option.</summary>
    StatePredicate Set(string option, string text);

    /// <summary>A formula or expression likewise, whose value must be a whole number.</summary>
    StateFunction Function(string option, string text);

    /// <summary>A constant as a plain number, with 1 and 0 for true and false; null if there is no such constant.</summary>
    string? Constant(string name);

    /// <summary>Whether a constant is declared as an int.</summary>
    bool IsWhole(string constant);

    /// <summary>For a number of terms, the rates as series in a constant. It refuses if anything but rates depends on that.</summary>
    Func<int, IExpansion> Expansions(string constant);
}
