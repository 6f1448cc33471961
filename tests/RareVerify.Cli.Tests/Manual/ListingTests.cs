using RareVerify.Formats;
using RareVerify.Studies.Cases;
using RareVerify.Studies.Suites;

namespace RareVerify.Cli.Tests.Manual;

/// <summary>The code, models and suites that the manual lists are real.</summary>
public class ListingTests
{
    private static IEnumerable<Block> CSharp => Page.BlocksIn("csharp");

    private static IEnumerable<Block> Models => Page.BlocksIn("prism", "props", "jani", "json", "csv", "gml", "graphml", "dot");

    private static IEnumerable<Block> Suites => Page.BlocksIn("yaml");

    [TestCaseSource(nameof(CSharp))]
    public void CSharp_is_an_excerpt_of_code_that_is_built_and_tested(Block block) =>
        Assert.That(Excerpt.IsOfFile(block, "cs", "samples", "tests", "src"), $"No file has these lines:\n{block.Text}");

    [TestCaseSource(nameof(Models))]
    public void A_model_is_an_excerpt_of_a_sample_or_loads(Block block)
    {
        if (Excerpt.IsOfFile(block, block.Language, "samples", "reference-data"))
            return;

        using var folder = new ScratchFolder();
        var run = Run.Of("export", folder.Write($"model.{block.Language}", block.Text), "--set", "eps=1e-3");
        Assert.That(run.Status, Is.Zero, run.Errors);
    }

    [TestCaseSource(nameof(Suites))]
    public void A_suite_loads_without_a_warning(Block block)
    {
        var suite = SuiteReader.Read(new SourceText(Repository.PathOf("samples/example.yaml"), block.Text), new());
        Assert.That(new SuiteRunner(suite, RunOptions.Default).Header.Warnings, Is.Empty);
    }
}
