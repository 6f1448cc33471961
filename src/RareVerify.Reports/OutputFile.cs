namespace RareVerify.Reports;

/// <summary>Writes files whole or not at all.</summary>
internal static class OutputFile
{
    /// <summary>Fails now if the file could not be written later. It leaves nothing behind.</summary>
    public static void EnsureWritable(string path) => Guard(path, () =>
        {
            if (Directory.Exists(path) || Path.EndsInDirectorySeparator(path))
                throw new IOException("it is a folder.");
            string folder = Folder(path);
            while (!Path.Exists(folder))
                folder = Folder(folder);
            if (!Directory.Exists(folder))
                throw new IOException($"{folder} is not a folder.");
            File.Create(Path.Combine(folder, Path.GetRandomFileName()), 1, FileOptions.DeleteOnClose).Dispose();
        });

    /// <summary>The same, and fails if the file is the database, or exists under a name that is not of this kind.</summary>
    public static void EnsureReplaceable(string path, string extension, string database)
    {
        EnsureWritable(path);
        bool isOfKind = Path.GetExtension(path).StartsWith(extension[..Math.Min(4, extension.Length)], StringComparison.OrdinalIgnoreCase);
        if (Path.GetFullPath(path) == Path.GetFullPath(database) || (!isOfKind && File.Exists(path)))
            throw new InputException($"the report would replace this file; choose a name that ends in {extension}", new(path));
    }

    public static void Write(string path, string text) => Write(path, writer => writer.Write(text));

    public static void Write(string path, Action<TextWriter> write) => Guard(path, () =>
        {
            CreateFolder(path);
            string draft = Path.Combine(Folder(path), "." + Path.GetRandomFileName());
            try
            {
                using (StreamWriter writer = new(draft))
                    write(writer);
                File.Move(draft, path, overwrite: true);
            }
            finally
            {
                File.Delete(draft);
            }
        });

    /// <summary>Whether new files can be made beside this one.</summary>
    public static bool HasWritableFolder(string path)
    {
        try
        {
            EnsureWritable(path);
            return true;
        }
        catch (InputException)
        {
            return false;
        }
    }

    public static void CreateFolder(string path) => Guard(path, () => Directory.CreateDirectory(Folder(path)));

    private static string Folder(string path) =>
        Path.GetDirectoryName(Path.GetFullPath(path)) ?? throw new IOException("there is no such drive.");

    private static void Guard(string path, Action action)
    {
        try
        {
            action();
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException or ArgumentException)
        {
            throw new InputException($"cannot be written: {error.Message}", new(path));
        }
    }
}
