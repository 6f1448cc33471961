using RareVerify.Formats;
using RareVerify.Formats.Samples;
using RareVerify.Models;

namespace RareVerify.Estimators.Outside;

/// <summary>Replications that were drawn earlier.</summary>
internal sealed class SampleFile(string path) : Estimator
{
    public string Path => path;

    public OutputFormat Format { get; init; } = OutputFormat.Plain;

    /// <summary>A pipe has no length, and can be read just once.</summary>
    public bool CanBeReadAgain =>
        File.Exists(path)
        && (File.ResolveLinkTarget(path, returnFinalTarget: true) as FileInfo ?? new(path)) is { Exists: true, Length: > 0 };

    internal override IEnumerable<string> Arguments => ["--samples", path, .. Format.Arguments];

    internal override bool CanRunAgain => false;

    internal override string Identity => (CanBeReadAgain ? HashOf(path) : path) + Format.Identity;

    public override string ToString() => path;

    // Only a look: a pipe can be read just once.
    internal override void Validate(Problem problem, EstimatorRegistry builtIn)
    {
        if (Format.ListsBranches)
            throw new InputException("branches are read from a command, and not from a file");
        if (!File.Exists(path))
            SourceText.Open(path).Dispose();
    }
}
