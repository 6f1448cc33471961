using RareVerify.Numerics;

namespace RareVerify.Benchmarks.Speed;

/// <summary>A Markdown table, printed a row at a time, since a row can take over a minute.</summary>
internal sealed class Table
{
    public static readonly string[] ComparisonColumns = ["Work", "Ours", "Beside", "Ratio", "Target"];

    private readonly TextWriter _output;

    /// <summary>Prints the header.</summary>
    public Table(TextWriter output, string[] columns)
    {
        _output = output;
        Row(columns);
        output.WriteLine($"|{string.Concat(columns.Select(_ => "---|"))}");
    }

    public bool MeetsTargets { get; private set; } = true;

    public static string Text(double value) => Figure.Rounded(value, 3);

    public void Row(params string[] cells) => _output.WriteLine($"| {string.Join(" | ", cells)} |");

    /// <summary>A row whose ratio, how many times better we do, must reach a target.</summary>
    public void Comparison(string work, string ours, string beside, double ratio, double target)
    {
        var isMet = ratio >= target;
        MeetsTargets &= isMet;
        Row(work, ours, beside, Text(ratio), isMet ? Text(target) : $"{Text(target)}, missed");
    }
}
