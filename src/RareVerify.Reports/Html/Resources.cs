namespace RareVerify.Reports.Html;

/// <summary>The templates, style sheets and script that are built into the assembly.</summary>
internal static class Resources
{
    // A browser hashes a script with these line ends, whichever the checkout gave it.
    public static string Text(string name)
    {
        using StreamReader reader = new(
            typeof(Resources).Assembly.GetManifestResourceStream(name) ?? throw new InvalidOperationException($"{name} is not embedded.")
        );
        return reader.ReadToEnd().ReplaceLineEndings("\n");
    }
}
