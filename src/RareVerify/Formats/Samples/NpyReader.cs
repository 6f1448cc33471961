using System.Buffers.Binary;
using System.Globalization;
using System.Text;
using System.Text.RegularExpressions;
using RareVerify.Numerics;
using RareVerify.Sampling;

namespace RareVerify.Formats.Samples;

/// <summary>Reads NumPy's .npy format, versions 1 to 3: a vector of replications, or a table with a whole run in each row.</summary>
internal sealed partial class NpyReader
{
    private const int LongestHeader = 1 << 20;
    private const int ValuesAtATime = 8192;

    private readonly LookaheadFile _file;
    private readonly char _type;
    private readonly int _size;
    private readonly bool _isBigEndian;
    private readonly bool _isByColumn;
    private readonly long[] _shape;

    private NpyReader(LookaheadFile file)
    {
        _file = file;
        byte majorVersion = Take(8)[6];
        byte[] length = [.. Take(majorVersion == 1 ? 2 : 4), 0, 0];
        uint headerLength = BinaryPrimitives.ReadUInt32LittleEndian(length);
        string header = headerLength <= LongestHeader ? Encoding.Latin1.GetString(Take((int)headerLength)) : "";
        Match type = NumberType().Match(header);
        Match shape = Shape().Match(header);
        if (!type.Success || !shape.Success)
            throw Error("this array does not hold plain numbers; save it as float64, as with numpy.save(file, array.astype(float))");
        _type = type.Groups["type"].Value[0];
        _size = int.Parse(type.Groups["size"].Value, CultureInfo.InvariantCulture);
        _isBigEndian = type.Groups["order"].Value == ">";
        _isByColumn = ByColumn().IsMatch(header);
        _shape = [.. shape.Groups["length"].Captures.Select(length => long.Parse(length.Value, CultureInfo.InvariantCulture))];
    }

    private static ReadOnlySpan<byte> Magic => [0x93, (byte)'N', (byte)'U', (byte)'M', (byte)'P', (byte)'Y'];

    public static bool Recognises(LookaheadFile file) => file.Start.StartsWith(Magic);

    public static long CountRows(LookaheadFile file) => new NpyReader(file)._shape.FirstOrDefault(length => length != 1, 1);

    public static IEnumerable<SampleRow> Read(LookaheadFile file, OutputFormat format)
    {
        NpyReader reader = new(file);
        return format.Columns is RunColumns columns ? reader.Runs(columns, format.Confidence) : reader.Replications();
    }

    private IEnumerable<SampleRow> Replications()
    {
        if (_shape.Count(length => length != 1) > 1)
            throw Error($"this array has the shape ({string.Join(", ", _shape)}); keep one column, or {SampleText.NameTheColumns}");
        long place = 0;
        foreach (double value in Values(_shape.FirstOrDefault(length => length != 1, 1)))
        {
            if (!double.IsFinite(value))
                throw Error($"the value at index {Figure.Plain(place)} is not a finite number");
            yield return new(value);
            place++;
        }
    }

    // A table may lie column by column, so it is read whole.
    private IEnumerable<SampleRow> Runs(RunColumns columns, double confidence)
    {
        int width = columns.Fields.Count;
        if (_shape is not ([_] or [_, _]) || Math.Max(1, _shape.ElementAtOrDefault(1)) != width)
            throw Error($"this array has the shape ({string.Join(", ", _shape)}), and not a row of {columns} for each run");
        long rows = _shape[0];
        if (rows > SourceText.MaxBytes / sizeof(double) / width)
            throw new LimitException($"{_file.Path}: a table of runs may take at most {Figure.Count(SourceText.MaxBytes >> 20)} MiB");
        double[] table = [.. Values(rows * width)];
        for (long row = 0; row < rows; row++)
        {
            WideDouble At(int column)
            {
                double value = table[_isByColumn ? (column * rows) + row : (row * width) + column];
                return double.IsNaN(value) ? throw new InputException("a value is not a number") : value;
            }

            WholeRun run;
            try
            {
                run = columns.Run(At, confidence);
            }
            catch (InputException error)
            {
                throw Error($"in the row at index {Figure.Plain(row)}, {error.Cause}");
            }

            yield return SampleRow.Of(run);
        }
    }

    private IEnumerable<double> Values(long count)
    {
        for (long left = count; left > 0; left -= ValuesAtATime)
        {
            byte[] bytes = Take((int)Math.Min(left, ValuesAtATime) * _size);
            for (int start = 0; start < bytes.Length; start += _size)
                yield return Decode(bytes.AsSpan(start, _size));
        }

        if (_file.Read(new byte[1]) > 0)
            throw Error("more follows the array, as when several are saved to one file; join them into one");
    }

    private double Decode(Span<byte> bytes)
    {
        if (_isBigEndian)
            bytes.Reverse();
        return (_type, _size) switch
        {
            ('f', 8) => BinaryPrimitives.ReadDoubleLittleEndian(bytes),
            ('f', 4) => BinaryPrimitives.ReadSingleLittleEndian(bytes),
            ('f', 2) => (double)BinaryPrimitives.ReadHalfLittleEndian(bytes),
            ('i' or 'u' or 'b', _) => (double)new System.Numerics.BigInteger(bytes, isUnsigned: _type != 'i'),
            _ => throw Error("this type of number is not read; save the array as float64"),
        };
    }

    private byte[] Take(int count)
    {
        byte[] bytes = new byte[count];
        return _file.Read(bytes) == count ? bytes : throw Error("this array is cut short");
    }

    private InputException Error(string cause) => new(cause, new(_file.Path));

    [GeneratedRegex(@"'descr':\s*'(?<order>[<>|=])(?<type>[fiub])(?<size>[1248])'")]
    private static partial Regex NumberType();

    [GeneratedRegex(@"'shape':\s*\((\s*(?<length>[0-9]{1,15})L?\s*,?)*\s*\)")]
    private static partial Regex Shape();

    [GeneratedRegex(@"'fortran_order':\s*True")]
    private static partial Regex ByColumn();
}
