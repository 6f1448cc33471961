using FsCheck;
using RareVerify.Models;
using RareVerify.Studies;

namespace RareVerify.NUnit;

/// <summary>What an estimator is tried on. Pass a model, a problem, or a generator of models, and it converts.</summary>
public sealed class Subject
{
    private readonly Model? _only;
    private readonly Arbitrary<Model>? _generator;

    private Subject(Model? only, Arbitrary<Model>? generator) => (_only, _generator) = (only, generator);

    /// <summary>Null if there is a generator.</summary>
    internal Model? Only => _only;

    internal Arbitrary<Model>? Generator => _generator;

    /// <summary>One model.</summary>
    public static implicit operator Subject(Model model) => new(model, null);

    /// <summary>One problem that was built in code.</summary>
    public static implicit operator Subject(Problem problem) => new(Model.Of(problem), null);

    /// <summary>Random models. A failure is reported on the smallest that still fails.</summary>
    public static implicit operator Subject(Arbitrary<Model> generator) => new(null, generator);

    /// <summary>The model's name, or that there are many.</summary>
    public override string ToString() => _only?.Request.ToString() ?? "random models";
}
