using RareVerify.Kinds;

namespace RareVerify.Hunting;

/// <summary>The choices behind a random model.</summary>
internal interface IBlueprint
{
    /// <summary>The model as a file in memory, with its options.</summary>
    ModelRequest Request { get; }

    /// <summary>The blueprints that are one step simpler, boldest first.</summary>
    IEnumerable<IBlueprint> Smaller();
}
