namespace Support;

internal static class Repository
{
    public const string NoCorpus = "Set RAREVERIFY_CORPUS to the folder of the corpus to run this test.";

    public static string Root { get; } = FindRoot(new DirectoryInfo(AppContext.BaseDirectory));

    public static string PathOf(string relative) => Path.Combine(Root, relative);

    /// <summary>A folder of the corpus that RAREVERIFY_CORPUS names, or null without one.</summary>
    public static string Corpus(string folder) =>
        Environment.GetEnvironmentVariable("RAREVERIFY_CORPUS") is { Length: > 0 } corpus ? Path.Combine(corpus, folder) : null;

    private static string FindRoot(DirectoryInfo folder) =>
        File.Exists(Path.Combine(folder.FullName, "RareVerify.sln")) ? folder.FullName : FindRoot(folder.Parent);
}
