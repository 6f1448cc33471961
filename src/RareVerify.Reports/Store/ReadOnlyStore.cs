using RareVerify.Formats;

namespace RareVerify.Reports.Store;

/// <summary>
/// A database in WAL mode is read through two more files beside it, and an older one is upgraded as it is opened. So one that may not be
/// written to, as in an archive, is read from a copy.
/// </summary>
internal static class ReadOnlyStore
{
    private static readonly string[] Suffixes = ["", "-wal"];

    public static bool IsReadOnly(string path) =>
        File.Exists(path) && (new FileInfo(path).IsReadOnly || !OutputFile.HasWritableFolder(path));

    /// <summary>Reads a copy of the file and of its log. Errors name the original.</summary>
    public static T Read<T>(string path, Func<string, T> read)
    {
        DirectoryInfo folder = Directory.CreateTempSubdirectory("rareverify-");
        string copy = Path.Combine(folder.FullName, "runs.db");
        try
        {
            foreach (string suffix in Suffixes.Where(suffix => File.Exists(path + suffix)))
            {
                // File.Copy would keep the permissions.
                using FileStream original = SourceText.Open(path + suffix);
                using FileStream writable = File.Create(copy + suffix);
                original.CopyTo(writable);
            }

            return read(copy);
        }
        catch (InputException error) when (error.Location?.File == copy)
        {
            throw new InputException(error.Cause, new(path));
        }
        finally
        {
            folder.Delete(recursive: true);
        }
    }
}
