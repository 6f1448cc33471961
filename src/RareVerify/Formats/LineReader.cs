using System.Text;
using RareVerify.Numerics;

namespace RareVerify.Formats;

/// <summary>The lines of a stream of any length, in constant memory. It takes the encodings and line ends that <see cref="SourceText"/> takes.</summary>
/// <param name="name">What errors call the stream.</param>
/// <param name="read">Fills the start of a buffer, and says how far; 0 at the end.</param>
internal sealed class LineReader(string name, Func<Memory<byte>, int> read)
{
    private const int LongestLine = 1 << 16;

    private readonly byte[] _bytes = new byte[1 << 16];
    private readonly char[] _text = new char[3 << 16];
    private Decoder? _decoder;
    private int _start,
        _end,
        _returns;

    /// <summary>The latest line's number.</summary>
    public int Line { get; private set; }

    public SourceLocation Here => new(name, Line);

    /// <summary>The next line without its padding, valid until the next call.</summary>
    public bool TryRead(out ReadOnlySpan<char> line)
    {
        while (true)
        {
            int length = _text.AsSpan(_start.._end).IndexOfAny('\r', '\n');
            if (length < 0 && Fill())
                continue;

            line = _text.AsSpan(_start, length < 0 ? _end - _start : length);
            if (length < 0 && line.IsEmpty)
                return false;

            // \r\n ends one line, and so does the \r\r\n of a file converted twice.
            bool isReturn = length >= 0 && _text[_start + length] == '\r',
                continuesEnd = line.IsEmpty && _returns > 0;
            (_start, _returns) = (Math.Min(_end, _start + line.Length + 1), isReturn ? _returns + 1 : 0);
            if (continuesEnd)
                continue;

            Line += Line < int.MaxValue ? 1 : 0;
            line = line.Trim().Trim("\uFEFF\x1A").Trim();
            return !line.Contains('\0') ? true : throw new InputException("this is not text; unpack it, or save it as text", Here);
        }
    }

    private bool Fill()
    {
        if (_end - _start > LongestLine)
        {
            throw new InputException(
                $"this line is longer than {Figure.Count(LongestLine)} characters; give one value a line",
                new(name, Line + 1)
            );
        }

        _text.AsSpan(_start.._end).CopyTo(_text);
        (_start, _end) = (0, _end - _start);

        int count = read(_bytes);
        _decoder ??= (
            Decoding.Unicode(_bytes.AsSpan(0, count)) ?? Decoding.Unicode(_bytes.AsSpan(0, WholeLines(count))) ?? Decoding.Windows1252
        ).GetDecoder();
        _end += _decoder.GetChars(_bytes.AsSpan(0, count), _text.AsSpan(_end), flush: count == 0);
        return count > 0;
    }

    // The first buffer may end inside a letter.
    private int WholeLines(int count) => _bytes.AsSpan(0, count).LastIndexOf((byte)'\n') + 1;
}
