using System.Xml;
using System.Xml.Linq;
using RareVerify.Checks;
using RareVerify.Numerics;
using RareVerify.Studies.Results;

namespace RareVerify.Reports;

/// <summary>
/// Findings as JUnit XML, for CI servers. The format has no third verdict, so an inconclusive finding is a skipped test, and so is
/// a known weakness.
/// </summary>
internal static class JUnitFile
{
    public static void Write(
        string path,
        string name,
        IEnumerable<(string Case, double Seconds, IReadOnlyList<Finding> Findings, string Command)> cases,
        Tally? tally = null
    )
    {
        XElement[] suites =
        [
            .. cases.Select(one => new XElement(
                "testsuite",
                Totals(one.Case, one.Findings, one.Seconds),
                one.Findings.Select(finding => Test(one.Case, finding, one.Seconds / one.Findings.Count, one.Command))
            )),
        ];
        XElement all = new("testsuites", Totals(name, [.. cases.SelectMany(one => one.Findings)], cases.Sum(one => one.Seconds)), suites);
        if (tally is not null)
        {
            // The format has properties only within a suite.
            suites.FirstOrDefault()?.AddFirst(Properties(tally));
        }

        OutputFile.Write(path, $"<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n{all}\n");
    }

    private static XElement Properties(Tally tally)
    {
        static XElement Count(string outcome, int cases) =>
            new("property", new XAttribute("name", $"tally.{outcome}"), new XAttribute("value", cases));
        return new(
            "properties",
            Count("pass", tally.Pass),
            Count("fail", tally.Fail),
            Count("inconclusive", tally.Inconclusive),
            Count("knownWeakness", tally.KnownWeakness)
        );
    }

    private static XAttribute[] Totals(string name, IReadOnlyList<Finding> findings, double seconds) =>
        [
            new("name", Legal(name)),
            new("tests", findings.Count),
            new("failures", findings.Count(finding => finding.Verdict == Verdict.Fail)),
            new("errors", 0),
            new("skipped", findings.Count(one => one.IsKnownWeakness || one.Verdict is Verdict.Skipped or Verdict.Inconclusive)),
            new("time", Figure.Plain(seconds, "F3")),
        ];

    private static XElement Test(string name, Finding finding, double seconds, string command)
    {
        string details = Legal($"{finding.Message}\n{finding.Advice}\n{command}".Trim());
        return new(
            "testcase",
            new XAttribute("classname", Legal(name)),
            new XAttribute("name", finding.Check),
            new XAttribute("time", Figure.Plain(seconds, "F3")),
            finding.Verdict switch
            {
                Verdict.Pass when !finding.IsKnownWeakness => new XElement("system-out", details),
                Verdict.Fail => new XElement("failure", new XAttribute("message", Legal(finding.Message)), details),
                _ => new XElement("skipped", new XAttribute("message", Legal($"{finding.Outcome}: {finding.Message}"))),
            }
        );
    }

    // XML cannot hold most control characters, even escaped.
    private static string Legal(string text) =>
        string.Concat(
            text.EnumerateRunes().Select(letter => !letter.IsBmp || XmlConvert.IsXmlChar((char)letter.Value) ? letter.ToString() : " ")
        );
}
