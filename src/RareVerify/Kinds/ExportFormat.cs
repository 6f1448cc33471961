using RareVerify.Exact;
using RareVerify.Models;
using RareVerify.Sampling;

namespace RareVerify.Kinds;

/// <summary>A way to write a problem as a file that is read back with the same exact value.</summary>
/// <param name="Name">As --as takes it; the extension is the same word.</param>
/// <param name="Write">It throws a <see cref="RefusalException"/> if the problem cannot be written so.</param>
internal sealed record ExportFormat(string Name, Action<ExportedProblem, TextWriter> Write);

/// <summary>A problem with all that writing it needs.</summary>
/// <param name="Problem">What is written.</param>
/// <param name="Request">How it was asked for.</param>
/// <param name="Constants">Those in effect, defaults included.</param>
/// <param name="Limits">On the states that may be listed.</param>
/// <param name="Control">For cancellation.</param>
internal sealed record ExportedProblem(
    Problem Problem,
    ModelRequest Request,
    IReadOnlyDictionary<string, string> Constants,
    OracleOptions Limits,
    RunControl Control
);
