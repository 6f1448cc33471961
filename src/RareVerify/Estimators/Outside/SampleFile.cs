using RareVerify.Formats;
using RareVerify.Models;

namespace RareVerify.Estimators.Outside;

/// <summary>Replications that were drawn earlier.</summary>
internal sealed class SampleFile(string path) : Estimator
{
    public string Path => path;

    internal override IEnumerable<string> Arguments => ["--samples", path];

    internal override string Identity => $"{System.IO.Path.GetFileName(path)} {new FileInfo(path).Length}";

    public override string ToString() => path;

    // Only a look: a pipe can be read just once.
    internal override void Validate(Problem problem)
    {
        if (!File.Exists(path))
            SourceText.Open(path).Dispose();
    }
}
