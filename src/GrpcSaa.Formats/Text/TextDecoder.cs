using System.Text;
using System.Text.Unicode;
using GrpcSaa.Formats.Input;

namespace GrpcSaa.Formats.Text;

/// <summary>Turns a file in any common encoding into text with LF line ends. Every reader starts here.</summary>
internal static class TextDecoder
{
    private const int SniffedBytes = 4096;
    private const byte ControlZ = 0x1A;
    private const byte NoBreakSpace = 0xA0;

    public static string Decode(string file, ReadOnlySpan<byte> content) =>
        Encoding.UTF8.GetString(ToUtf8(file, content));

    /// <summary>The text as valid UTF-8 without a byte-order mark. A blank file is an error.</summary>
    public static byte[] ToUtf8(string file, ReadOnlySpan<byte> content)
    {
        if (content is [0x1F, 0x8B, ..] or [(byte)'P', (byte)'K', 3, 4, ..])
        {
            throw new FormatError(
                file, null, "this is a compressed file or a workbook, not text; unpack it, or save it as text");
        }

        if (WideEncoding(content) is { } encoding)
        {
            content = FromWide(file, content, encoding);
        }

        while (content.StartsWith(Encoding.UTF8.Preamble))
        {
            content = content[Encoding.UTF8.Preamble.Length..];
        }

        var text = WithLineFeeds(WithoutEndMark(content));
        if (text.AsSpan().IndexOf((byte)0) is >= 0 and var zero)
        {
            throw new FormatError(
                file, LineAt(text, zero), "a zero byte shows that this is not text; save the file as UTF-8 text");
        }

        if (!text.AsSpan().ContainsAnyExcept(" \t\n"u8))
        {
            throw new FormatError(file, null, "the file is empty; check that it was saved in full");
        }

        return Utf8.IsValid(text) ? text : FromLegacy(file, text);
    }

    /// <summary>The line, counted from 1, of a position in decoded text.</summary>
    public static int LineAt(ReadOnlySpan<byte> text, int offset) => text[..offset].Count((byte)'\n') + 1;

    private static Encoding? WideEncoding(ReadOnlySpan<byte> content) => content switch
    {
        [0xFF, 0xFE, 0, 0, ..] => Utf32(bigEndian: false),
        [0, 0, 0xFE, 0xFF, ..] => Utf32(bigEndian: true),
        [0xFF, 0xFE, ..] => Utf16(bigEndian: false),
        [0xFE, 0xFF, ..] => Utf16(bigEndian: true),
        _ => UnmarkedWideEncoding(content[..Math.Min(content.Length, SniffedBytes)]),
    };

    // Digits and punctuation fill much of any file that we read, and their high bytes are zero.
    private static Encoding? UnmarkedWideEncoding(ReadOnlySpan<byte> start)
    {
        var zeros = new int[4];
        var groups = start.Length / 4;
        for (var i = 0; i < 4 * groups; i++)
        {
            zeros[i % 4] += start[i] == 0 ? 1 : 0;
        }

        var even = zeros[0] + zeros[2];
        var odd = zeros[1] + zeros[3];
        if (2 * Math.Max(even, odd) <= groups)
        {
            return null;
        }

        return 2 * Math.Min(zeros[1], zeros[2]) > groups ? Utf32(zeros[0] > zeros[3]) : Utf16(even > odd);
    }

    private static UnicodeEncoding Utf16(bool bigEndian) => new(bigEndian, false, throwOnInvalidBytes: true);

    private static UTF32Encoding Utf32(bool bigEndian) => new(bigEndian, false, throwOnInvalidCharacters: true);

    private static byte[] FromWide(string file, ReadOnlySpan<byte> content, Encoding encoding)
    {
        // DOS tools append a single Ctrl-Z byte whatever the encoding.
        var whole = content.Length % 2 == 1 && content[^1] == ControlZ ? content[..^1] : content;
        try
        {
            return Encoding.UTF8.GetBytes(encoding.GetString(whole));
        }
        catch (DecoderFallbackException)
        {
            throw new FormatError(
                file, null, $"this is not text, or is damaged {encoding.WebName} text; save it again as UTF-8 text");
        }
    }

    private static ReadOnlySpan<byte> WithoutEndMark(ReadOnlySpan<byte> content) =>
        content.TrimEnd("\r\n"u8) is [.., ControlZ] marked ? marked.TrimEnd(ControlZ) : content;

    private static byte[] WithLineFeeds(ReadOnlySpan<byte> content)
    {
        var text = new byte[content.Length - content.Count("\r\n"u8)];
        var rest = text.AsSpan();
        while (content.IndexOf("\r\n"u8) is >= 0 and var end)
        {
            content[..end].CopyTo(rest);
            rest = rest[end..];
            content = content[(end + 1)..];
        }

        content.CopyTo(rest);
        text.AsSpan().Replace((byte)'\r', (byte)'\n');
        return text;
    }

    // Run by run of bytes beyond ASCII, so that one Latin-1 letter does not garble the UTF-8 in the rest of a file.
    private static byte[] FromLegacy(string file, ReadOnlySpan<byte> text)
    {
        var windows = CodePagesEncodingProvider.Instance.GetEncoding(1252)!;
        var decoded = new StringBuilder(text.Length);
        var line = 0;
        foreach (var range in text.Split((byte)'\n'))
        {
            decoded.Append(line++ == 0 ? "" : "\n");
            var rest = text[range];
            var isComment = rest.TrimStart(" \t"u8) is [(byte)'*' or (byte)'#' or (byte)'/', ..];
            while (!rest.IsEmpty)
            {
                var end = rest[0] < 0x80
                    ? rest.IndexOfAnyInRange<byte>(0x80, 0xFF)
                    : rest.IndexOfAnyInRange<byte>(0, 0x7F);
                var run = end < 0 ? rest : rest[..end];
                var isUtf8 = Utf8.IsValid(run);
                if (!isUtf8 && !isComment && !LooksWestern(run))
                {
                    throw new FormatError(
                        file, line, "this text is neither Unicode nor Windows-1252; save the file as UTF-8");
                }

                decoded.Append((isUtf8 ? Encoding.UTF8 : windows).GetString(run));
                rest = rest[run.Length..];
            }
        }

        return Encoding.UTF8.GetBytes(decoded.ToString());
    }

    // Western words seldom have four accented letters in a row, as Cyrillic, Greek and East Asian code pages do. The
    // listed bytes start most Shift JIS letters, and are unused or rare in Windows-1252.
    private static bool LooksWestern(ReadOnlySpan<byte> run) =>
        run.Trim(NoBreakSpace).Length < 4 && !run.ContainsAny<byte>([0x81, 0x83, 0x8D, 0x8F, 0x90, 0x9D]);
}
