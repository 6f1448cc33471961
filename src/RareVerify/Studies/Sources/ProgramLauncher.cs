using RareVerify.Estimators;
using RareVerify.Estimators.Outside;
using RareVerify.Exact;
using RareVerify.Sampling;
using RareVerify.Studies.Catalogue;

namespace RareVerify.Studies.Sources;

/// <summary>Starts a user's program on a model, with the files that its command names.</summary>
internal sealed record ProgramLauncher(ExternalProgram Program, Model Model, OracleOptions Limits, ulong Seed)
{
    public const string ModelPlaceholder = "model";
    public const string ProblemPlaceholder = "problem";

    /// <summary>Rules the seeds that the program is given.</summary>
    public StreamKey Key => StreamKey.FromSeed(Seed).For(Model.Problem.DeclaredHash).For("program");

    /// <summary>Whether an estimator is a program that is handed the model as a file.</summary>
    public static bool HandsModelTo(Estimator estimator) => estimator.ConstantsRead.Any(NamesFile);

    /// <summary>Does some work during which the program may be started any number of times, from any thread.</summary>
    public T With<T>(RunControl control, Func<Starter, T> work)
    {
        DirectoryInfo? folder = null;
        string Exported(string name)
        {
            folder ??= Directory.CreateTempSubdirectory("rareverify-");
            ModelExport export = name == ModelPlaceholder ? ModelExport.InOwnFormat(Model) : ModelExport.As(Model, ModelExport.Json);
            string path = Path.Combine(folder.FullName, name + export.Extension);
            using StreamWriter file = new(path);
            export.Write(file, Limits, control);
            return OperatingSystem.IsWindows() ? $"\"{path}\"" : Shell.Quote(path);
        }

        try
        {
            Dictionary<string, string?> words = Program
                .ConstantsRead.Distinct()
                .ToDictionary(name => name, name => Model.Constant(name) ?? (NamesFile(name) ? Exported(name) : null));
            ProgramRun Start(ulong entropy, long count, double patience) =>
                new(Program.Line(entropy, count, name => words[name]), Program.Folder, Program.Timeout ?? patience, control.Cancellation);
            return work(Start);
        }
        finally
        {
            folder?.Delete(recursive: true);
        }
    }

    private static bool NamesFile(string placeholder) => placeholder is ModelPlaceholder or ProblemPlaceholder;

    /// <param name="entropy">Gives its seed.</param>
    /// <param name="count">How many values it is asked for.</param>
    /// <param name="patience">The seconds that it may be silent, unless the user has set them.</param>
    internal delegate ProgramRun Starter(ulong entropy, long count, double patience);
}
