namespace RareVerify.Cli.Tests.Manual;

/// <summary>The manual's links lead somewhere, and its glossary is in use.</summary>
public class LinkTests
{
    private const string Glossary = "docs/glossary.md";

    private static IEnumerable<string> Pages => Page.All.Select(page => page.Name);

    private static IEnumerable<string> Terms => Page.Read(Glossary).Headings("##").Select(Page.AnchorOf);

    [TestCaseSource(nameof(Pages))]
    public void Each_link_leads_to_a_file_and_to_a_heading_in_it(string page) =>
        Assert.That(Page.Read(page).Links.Where(link => !Exists(link.File, link.Anchor)), Is.Empty);

    [Test]
    public void The_glossary_defines_each_term_once() => Assert.That(Terms, Is.Not.Empty.And.Unique);

    [Test]
    public void Each_term_of_the_glossary_is_linked_from_another_page()
    {
        var linked =
            from page in Page.All
            from link in page.Links
            where page.Name != Glossary && link.File == Glossary
            select link.Anchor;
        Assert.That(string.Join(", ", Terms.Except(linked)), Is.Empty);
    }

    private static bool Exists(string file, string anchor) =>
        Path.Exists(Repository.PathOf(file)) && (anchor.Length == 0 || Page.Read(file).Anchors.Contains(anchor));
}
