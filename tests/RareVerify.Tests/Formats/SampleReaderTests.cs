using System.Text;
using RareVerify.Formats;
using RareVerify.Formats.Samples;
using RareVerify.Numerics;
using RareVerify.Sampling;
using RareVerify.Studies.Sources;

namespace RareVerify.Tests.Formats;

public class SampleReaderTests
{
    private static readonly string[] Values = ["0.25", "1e-5", "0", "3"];

    [TestCase("0.25\n1e-05\n0\n3")]
    [TestCase("\uFEFFvalue\r\n0.25\r\n\r\n1.0D-05\r\n0.0\r\n3\r\n")]
    [TestCase("# seed 5\r 0.25 \r1E-5\r-0\r+3\r")]
    [TestCase("Run 7 of the estimator\n\ny\n25%\n0.001 %\n0%\n300%\n")]
    [TestCase("Wert\n0,25\n1,0E-05\n0\n3\n")]
    [TestCase("sep=;\nWert;\n0,25;\n1,0E-05;\n;\n0;\n3;\n")]
    [TestCase("\"0,25\"\n\"1,0E-05\"\n0\n3\n")]
    [TestCase(",value\n0,0.25\n1,1e-05\n2,0.0\n3,3.0\n")]
    [TestCase(",0\n0,0.25\n1,1e-05\n2,0.0\n3,3.0\n")]
    [TestCase(",y\n4,0.25\n9,1e-05\n12,0.0\n13,3.0\n")]
    [TestCase("\"\",\"x\"\n\"1\",0.25\n\"2\",1e-05\n\"3\",0\n\"4\",3\n")]
    [TestCase("\"x\"\n\"1\" 0.25\n\"2\" 1e-05\n\"3\" 0\n\"4\" 3\n")]
    [TestCase(";y\n0;0,25\n1;1,0E-05\n2;0\n3;3\n")]
    [TestCase("y\trun\n0.25\t1\n1e-5\t2\n0\t3\n3\t4\n")]
    [TestCase("Title\n\"\"\ny,note\n0.25,first run\n1e-5,x\n0,x\n3,x\n")]
    [TestCase("1001,0.25\n1002,1.0-005\n1003,0\n1004,3\n")]
    [TestCase("0.25 # the first\n1e-5\n0\n3\n# done!\n# or is it?\n")]
    [TestCase("[1] 2.5e-01 1.0e-05\n[3] 0.0e+00 3.0e+00\n")]
    [TestCase("      [,1]\n[1,] 0.25\n[2,] 1e-5\n[3,] 0\n[4,] 3\n")]
    [TestCase("seed: 42\nrun 1: 0.25\nrun 2: 1e-5\nrun 3: 0\nrun 10: 3\n")]
    [TestCase("y[0] = 0.25\ny[1] = 1e-5\ny[2] = 0\ny[3] = 3\n")]
    public void Every_spelling_gives_the_same_values(string text)
    {
        foreach (var encoding in new[] { Encoding.UTF8, Encoding.Unicode, Encoding.BigEndianUnicode })
            Assert.That(Read(encoding.GetBytes(text)), Is.EqualTo(Values.Select(WideDouble.Parse)), encoding.WebName);
    }

    [Test]
    public void A_header_in_Windows_1252_and_values_beyond_a_double_are_read() =>
        Assert.That(
            Read([.. Encoding.Latin1.GetBytes("Schätzer\n1e-400\n4.9e-324\n1e999\n")]),
            Is.EqualTo(new[] { "1e-400", "4.9e-324", "1e999" }.Select(WideDouble.Parse))
        );

    [TestCase("1\n2\nnan\n", 3, "'nan' is not a finite number")]
    [TestCase("NaN\n1\n2\n", 1, "'NaN' is not")]
    [TestCase("y\r\n1\r\n\r\nInfinity\r\n", 4, "'Infinity' is not")]
    [TestCase("1\n#DIV/0!\n2\n", 2, "'#DIV/0!' is not")]
    [TestCase("0.5x\n1\n2\n", 1, "'0.5x' is not")]
    [TestCase("1\n2\nmean: 1.5\n", 3, "'mean: 1.5' is not")]
    [TestCase("0.5\n1,234\n", 2, "'1,234' is not")]
    [TestCase("a,b\n0.5,0.25\n0.1,0.2\n", 2, "2 columns")]
    [TestCase("hits,trials\n3,10\n5,10\n", 2, "2 columns")]
    [TestCase("0.5 0.25 0.1\n", 1, "3 columns")]
    [TestCase(",y\n0,0.5\n1,\n2,0.1\n", 3, "'1,' is not")]
    [TestCase("y\n0.5\n\"\"\n0.1\n", 3, "is not")]
    [TestCase("1\n2\0\n", 2, "not text")]
    [TestCase("hit, steps\n0,7\n1,3\n1,4\n", 2, "2 columns")]
    [TestCase("987\n\"1,234\"\n", 2, "decimals or thousands")]
    [TestCase("-1.#IND\n1\n2\n", 1, "is not")]
    [TestCase("1e-9x\n1\n2\n", 1, "is not")]
    [TestCase(",y\n0,0.5\n1,0.25\nsum,0.75\n", 4, "'sum,0.75' is not")]
    [TestCase("run 1: 0.5\nrun 2: 0.25\nmean: 0.375\n", 3, "behind the same label")]
    [TestCase("[1] 0.5 0.25\n[3] 0.5 NA\n", 2, "is not a finite number")]
    [TestCase("0.5 0.25 0.75\n", 1, "--columns estimate,lower,upper")]
    [TestCase("\"0,0.5\n1,0.25\n", 1, "")]
    [TestCase("0,0.5\n1,\"0.25\n2,0.5,\"\n\"3,0.5\n", 2, "a quotation mark is not closed")]
    public void A_bad_row_is_refused_with_its_line(string text, int line, string cause) =>
        Assert.That(
            () => Read(Encoding.UTF8.GetBytes(text)),
            Throws.TypeOf<InputException>().With.Message.Contains($"samples.csv:{line}: ").And.Message.Contains(cause)
        );

    [Test]
    public void A_stray_quote_anywhere_is_read_past_or_refused(
        [Values("y\n0.5\n0.25\n1\n", ",y\n0,0.5\n1,0.25\n2,1\n", "\"y\"\n\"1\" 0.5\n\"2\" 0.25\n\"3\" 1\n", "a;0,5\nb;0,25\nc;1\n")]
            string text
    )
    {
        for (var place = text.IndexOf('\n') + 1; place <= text.Length; place++)
        {
            var damaged = text.Insert(place, "\"");
            try
            {
                Assert.That(Read(Encoding.UTF8.GetBytes(damaged)), Is.EqualTo(new WideDouble[] { 0.5, 0.25, 1 }), damaged);
            }
            catch (InputException error)
            {
                Assert.That(error.Location.Line, Is.Positive, damaged);
            }
        }
    }

    [Test]
    public void A_line_without_end_is_refused_before_it_fills_memory()
    {
        var lines = new LineReader("output", buffer =>
        {
            buffer.Span.Fill((byte)'1');
            return buffer.Length;
        });
        Assert.That(
            () => SampleReader.FromOutput(lines, OutputFormat.Plain).ToArray(),
            Throws.TypeOf<InputException>().With.Message.Contains("one value a line")
        );
    }

    [Test]
    public void A_long_stream_keeps_a_bounded_summary_with_the_right_moments()
    {
        const int count = 1_000_003;
        var builder = new SampleBuilder();
        for (var value = 1; value <= count; value++)
            builder.Add(value);
        var sample = builder.Build();
        Assert.That((sample.Summary.Count, sample.Head.Count, sample.BlockLength), Is.EqualTo(((long)count, Sample.HeadLength, 128L)));
        AssertClose(sample.Summary.Mean, (count + 1) / 2.0, 1e-14);
        AssertClose(sample.Summary.Variance, count * (count + 1.0) / 12, 1e-12);
    }

    [Test]
    public void A_repeat_beyond_the_values_kept_is_seen([Values] bool restarts)
    {
        const int period = 300_007;
        var received = DrawnSample.Receive(null, accept =>
        {
            foreach (
                var random in new[]
                {
                    StreamKey.FromSeed(3).Stream(),
                    StreamKey.FromSeed(1).Stream(),
                    StreamKey.FromSeed(restarts ? 1u : 2u).Stream(),
                }
            )
            {
                for (var drawn = 0; drawn < period; drawn++)
                    accept(new(random.Bernoulli(0.01) ? 1 : 0));
            }
        });
        Assert.That(received.LateRepeat?.Again - received.LateRepeat?.First, Is.EqualTo(restarts ? period : null));
    }

    private static WideDouble[] Read(byte[] bytes)
    {
        using var folder = new ScratchFolder();
        File.WriteAllBytes(folder.PathOf("samples.csv"), bytes);
        return [.. SampleReader.FromFile(folder.PathOf("samples.csv"), OutputFormat.Plain, [], default).Select(row => row.Value)];
    }
}
