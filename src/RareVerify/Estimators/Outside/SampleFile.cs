using RareVerify.Formats;
using RareVerify.Models;

namespace RareVerify.Estimators.Outside;

/// <summary>Replications that were drawn earlier.</summary>
internal sealed class SampleFile(string path) : Estimator
{
    public string Path => path;

    internal override IEnumerable<string> Arguments => ["--samples", path];

    // A pipe has no length, and can be read just once.
    internal override string Identity =>
        File.Exists(path)
        && (File.ResolveLinkTarget(path, returnFinalTarget: true) as FileInfo ?? new(path)) is { Exists: true, Length: > 0 }
            ? HashOf(path)
            : path;

    public override string ToString() => path;

    // Only a look: a pipe can be read just once.
    internal override void Validate(Problem problem)
    {
        if (!File.Exists(path))
            SourceText.Open(path).Dispose();
    }
}
