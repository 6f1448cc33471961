using NUnit.Framework;
using NUnit.Framework.Constraints;
using RareVerify.Checks;
using RareVerify.Studies;

namespace RareVerify.NUnit;

/// <summary>A check's result, as NUnit is told of it.</summary>
/// <param name="Result">What was found.</param>
/// <param name="Preface">A line to come before it.</param>
internal sealed record Judgement(CheckResult Result, string? Preface = null)
{
    /// <summary>Stores the run if that is wanted, and ends the test if it is inconclusive.</summary>
    public ConstraintResult Conclude(IConstraint constraint, string? database)
    {
        TestStore.Add(database, Result.Run);
        if (Result.Verdict != Verdict.Inconclusive)
            return new Outcome(constraint, this);
        try
        {
            Assert.Inconclusive(ToString());
        }
        catch (Exception refusal) when (refusal is not InconclusiveException)
        {
            // NUnit refuses inside a multiple scope, where ending the test would hide the other assertions' failures.
            Assert.Warn(ToString());
        }

        return new(constraint, Result.Verdict.Word(), isSuccess: true);
    }

    public override string ToString() => Preface is null ? Result.ToString() : $"{Preface}\n{Result}";

    private sealed class Outcome(IConstraint constraint, Judgement judgement)
        : ConstraintResult(constraint, judgement.Result.Verdict.Word(), judgement.Result.Verdict == Verdict.Pass)
    {
        public override void WriteActualValueTo(MessageWriter writer) => writer.Write(judgement.Result.Verdict.Word());

        public override void WriteAdditionalLinesTo(MessageWriter writer) => writer.WriteLine(judgement.ToString());
    }
}
