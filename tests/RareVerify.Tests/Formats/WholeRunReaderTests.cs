using System.Text;
using RareVerify.Formats.Samples;
using RareVerify.Sampling;

namespace RareVerify.Tests.Formats;

public class WholeRunReaderTests
{
    [TestCase("2 1 4\n3 2 5\n", "estimate,lower,upper")]
    [TestCase("2, [1, 4]\n3, [2, 5]\n", "estimate,lower,upper")]
    [TestCase("(2.0, 1.0, 4.0)\n(np.float64(3), 2, 5)\n", "estimate,lower,upper")]
    [TestCase("Results of 2 runs\nx;low;y\n1,0;2,0;4,0\n2;3;5\n", "lower,estimate,upper")]
    [TestCase("7,2,1,4\n8,3,2,5\n", "_,estimate,lower,upper")]
    [TestCase("[1] 2 1 4\n[1] 3 2 5 # the last\n", "estimate,lower,upper")]
    [TestCase("Title\n,Estimate,CI lower,CI upper,seconds\n0,2,1,4,0.1\n1,3,2,5,0.1\n", null)]
    [TestCase("# estimate lower upper\n2 1 4\n3 2 5\n", null)]
    [TestCase("\"estimate\" \"lower\" \"upper\"\n\"1\" 2 1 4\n\"2\" 3 2 5\n", null)]
    [TestCase("estimate\tlower\tupper\r\n2\t1\t4\r\nestimate\tlower\tupper\r\n3\t2\t5\r\n", null)]
    [TestCase("\"\",\"estimate\",\"lower\",\"upper\"\n\"1\",2,1,4\n\"2\",3,2,5\n", null)]
    [TestCase("estimate,95% CI lower,95% CI upper\n2,1,4\n3,2,5\n", null)]
    [TestCase("estimate,std.error,conf.low,conf.high\n2,9,1,4\n3,9,2,5\n", null)]
    [TestCase("estimate,CI_2.5,CI_97.5\n2,1,4\n3,2,5\n", null)]
    [TestCase("  estimate lwr upr\n1 2 1 4\n2 3 2 5\n", null)]
    [TestCase("  [,1] [,2] [,3]\n[1,] 2 1 4\n[2,] 3 2 5\n", "estimate,lower,upper")]
    [TestCase(",0,1,2\n0,2,1,4\n1,3,2,5\n", "_,estimate,lower,upper")]
    public void Every_spelling_gives_the_same_runs(string text, string columns) =>
        Assert.That(Ends(Read(Encoding.UTF8.GetBytes(text), columns)), Is.EqualTo([2, 1, 4, 3, 2, 5]));

    [TestCase("90% CI lower,90% CI upper", 0.9)]
    [TestCase("0.5%,99.5%", 0.99)]
    [TestCase("lower,upper", 0.95)]
    public void A_heading_may_state_the_confidence(string ends, double confidence) =>
        Assert.That(
            Read(Encoding.UTF8.GetBytes($"estimate,{ends}\n2,1,4\n"), null).Single().Interval,
            Is.EqualTo(new StatedInterval(1, 4, confidence))
        );

    [TestCase("error", "0.5")]
    [TestCase("variance", "0.25")]
    [TestCase("cov", "25%")]
    public void An_error_may_be_given_in_three_ways(string name, string number) =>
        Assert.That(Read(Encoding.UTF8.GetBytes($"2 {number}\n"), $"estimate,{name}").Single().Estimate, Is.EqualTo(new Estimate(2, 0.5)));

    [TestCase("2 1 4\n3 2\n", 2, "does not hold the 3 columns")]
    [TestCase("2 1 4\n3 nan 5\n", 2, "does not hold the 3 columns")]
    [TestCase("nan nan nan\n3 2 5\n", 1, "does not hold the 3 columns")]
    [TestCase("2 1 4 0.1\n", 1, "with _ for one to skip")]
    [TestCase("2 4 1\n", 1, "is backwards")]
    public void A_bad_row_is_refused_with_its_line(string text, int line, string cause) =>
        Assert.That(
            () => Read(Encoding.UTF8.GetBytes(text), "estimate,lower,upper"),
            Throws.TypeOf<InputException>().With.Message.Contains($"runs:{line}: ").And.Message.Contains(cause)
        );

    [TestCase("<f8", false)]
    [TestCase(">f8", true)]
    [TestCase("<f4", true)]
    [TestCase("<i8", false)]
    public void A_NumPy_table_is_read_in_either_order(string type, bool isByColumn)
    {
        double[] values = isByColumn ? [2, 3, 1, 2, 4, 5] : [2, 1, 4, 3, 2, 5];
        Assert.That(Ends(Read(Npy(type, "2, 3", isByColumn, values), "estimate,lower,upper")), Is.EqualTo([2, 1, 4, 3, 2, 5]));
    }

    [TestCase("<f8", "3,", "cut short")]
    [TestCase("<f8", "1,", "more follows")]
    [TestCase("<f8", "2, 2", "has the shape (2, 2)")]
    [TestCase("|O", "2,", "does not hold plain numbers")]
    public void A_bad_array_is_refused(string type, string shape, string cause) =>
        Assert.That(() => Read(Npy(type, shape, false, 1, 2), null), Throws.TypeOf<InputException>().With.Message.Contains(cause));

    private static IEnumerable<double> Ends(WholeRun[] runs) =>
        runs.SelectMany(run => new[] { run.Estimate.Value, run.Interval.Lower, run.Interval.Upper }).Select(value => value.ToDouble());

    private static byte[] Npy(string type, string shape, bool isByColumn, params double[] values)
    {
        var header = $"{{'descr': '{type}', 'fortran_order': {isByColumn}, 'shape': ({shape}), }}\n";
        byte[] Bytes(double value) =>
            type switch
            {
                "<f4" => BitConverter.GetBytes((float)value),
                "<i8" => BitConverter.GetBytes((long)value),
                ">f8" => [.. BitConverter.GetBytes(value).Reverse()],
                _ => BitConverter.GetBytes(value),
            };
        return [0x93, .. "NUMPY"u8, 1, 0, (byte)header.Length, 0, .. Encoding.ASCII.GetBytes(header), .. values.SelectMany(Bytes)];
    }

    private static WholeRun[] Read(byte[] bytes, string columns)
    {
        using var folder = new ScratchFolder();
        File.WriteAllBytes(folder.PathOf("runs"), bytes);
        var format = OutputFormat.Of(columns?.Split(','), null, null);
        return [.. SampleReader.FromFile(folder.PathOf("runs"), format, [], default).Select(row => row.Run)];
    }
}
