using System.Diagnostics;
using RareVerify.Checks.Independence;
using RareVerify.Estimators;
using RareVerify.Estimators.Outside;
using RareVerify.Exact;
using RareVerify.Models;
using RareVerify.Numerics;
using RareVerify.Sampling;
using RareVerify.Sampling.Exhaustive;

namespace RareVerify.Studies.Sources;

/// <summary>
/// Where replications or whole runs come from: a built-in method or a user's function, a program, or a file. The runners see only
/// this, and the checks only the <see cref="Sample"/> that it yields.
/// </summary>
internal abstract class SampleSource
{
    /// <summary>The estimator with every option filled in.</summary>
    public abstract Estimator Filled { get; }

    /// <summary>What an oracle needs for its exact moments, if it has a plain description.</summary>
    public virtual SamplingScheme? Scheme => null;

    /// <summary>Whether pilot runs have shaped it, so that another seed may give it another variance.</summary>
    public virtual bool IsTuned => false;

    /// <summary>Whether it can be told how many replications to give.</summary>
    public virtual bool CanGrow => true;

    /// <summary>How many to draw without a plan, where each is a whole run of a program; else null.</summary>
    public virtual long? UsualRuns => null;

    /// <summary>Where a replication is a run of cycles, their number. Users then count cycles.</summary>
    public virtual long CyclesPerRun => 1;

    /// <summary>What the user should know about the choices made in preparing it.</summary>
    public virtual string? Note => null;

    /// <summary>Makes an estimator ready for a model. A method makes its pilot runs now.</summary>
    public static SampleSource Open(Estimator estimator, Model model, Reference reference, ulong seed, RunControl control) =>
        estimator switch
        {
            Method method => MethodSource.Prepare(reference, method, seed, control),
            ExternalProgram { Format.Pattern: not null } program => new PatternSource(new(program, model, reference.Options, seed)),
            ExternalProgram program => new ProgramSource(new(program, model, reference.Options, seed)),
            SampleFile file => new FileSource(file),
            _ => throw new UnreachableException(),
        };

    /// <summary>With runs that suit so many cycles in all, and that tell their distribution function at these times.</summary>
    public virtual SampleSource WithRunsFor(long? allCycles, WideDouble[] times) => this;

    /// <summary>How many replications the checks can use; null to take all that it gives.</summary>
    public abstract long? Plan(PlanningGoal goal, RunControl control);

    /// <summary>So many replications, or all that it gives.</summary>
    public abstract DrawnSample Draw(long? count, RunControl control);

    /// <summary>A sample's start again, under two seeds; null if it takes no seed.</summary>
    public virtual Redraws? Redraw(DrawnSample drawn, RunControl control) => null;

    /// <summary>Follows every branch of its choices, up to so many.</summary>
    public virtual Exploration Replay(long mostBranches, RunControl control) => throw new UnreachableException();

    /// <summary>Roughly its variance, by the exact one of a similar scheme.</summary>
    public virtual WideDouble? SimilarVariance(Func<SamplingScheme, Moments?> momentsOf) => null;

    /// <summary>The work of one replication, from a pilot run with this budget; null if its work cannot be counted.</summary>
    public virtual double? MeasureWork(double budget, RunControl control) => null;

    /// <summary>The units of work that take it about as long as a budget of the usual ones.</summary>
    public virtual double Afforded(double budget) => budget;

    /// <summary>How many replications it draws in the time of one crude one, given a sample's size and time; null if it is not timed.</summary>
    public virtual double? SpeedOverCrude(long replications, double seconds, RunControl control) => null;
}
