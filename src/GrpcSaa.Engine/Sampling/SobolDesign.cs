using System.Globalization;
using System.Numerics;
using System.Runtime.CompilerServices;

namespace GrpcSaa.Engine.Sampling;

/// <summary>
/// The first n points of Sobol's sequence, with the direction numbers of Joe and Kuo (2008) and the nested scramble
/// of Owen (1995). Coordinates beyond the table are a Latin hypercube, as in Owen (1998).
/// </summary>
/// <remarks>
/// With 2^m ≥ n, the first m binary digits already put the points in different cells, so the scramble makes the
/// later digits independent and uniform. The first m are flipped by a keyed hash of the digits before them, and then
/// by a random shift, which makes each point exactly uniform whatever the quality of the hash.
/// </remarks>
internal sealed class SobolDesign : Design
{
    public const int Dimensions = 1024;

    private const int Digits = 30;

    /// <summary>The coordinate, which no sample has, whose keys put the points in order.</summary>
    private const int Ordering = -1;

    private static readonly Lazy<uint[][]> Directions = new(ReadDirections);

    public override int PreferredSize(int size) => (int)BitOperations.RoundUpToPowerOf2((uint)size);

    /// <summary>The first binary digits of one coordinate of the unscrambled points with these numbers.</summary>
    public static Vector<uint> Cells(int coordinate, Vector<uint> numbers, int digits)
    {
        var directions = Directions.Value[coordinate];
        var bits = Vector<uint>.Zero;
        for (var digit = 0; digit < digits; digit++)
        {
            bits ^= -((numbers >>> digit) & Vector<uint>.One) & new Vector<uint>(directions[digit]);
        }

        return bits >>> (Digits - digits);
    }

    public override void Fill(RandomStream stream, int size, int coordinate, int start, Span<double> destination)
    {
        if (coordinate >= Dimensions)
        {
            LatinHypercube.Fill(stream, size, coordinate, start, destination);
            return;
        }

        // In the sequence's own order, evenly spaced positions would all be close together.
        var order = new Permutation(size, stream.Keys(Ordering));
        var digits = BitOperations.Log2((uint)PreferredSize(size));
        var (key, shift, _, _) = stream.Keys(coordinate);
        var shifts = new Vector<uint>((uint)shift & ((1u << digits) - 1));
        stream.Uniforms(coordinate, start, destination);
        MoveToCells(destination, order, start, 1 << digits, positions =>
        {
            foreach (ref var position in positions)
            {
                position = Scramble(Cells(coordinate, position, digits), digits, key) ^ shifts;
            }
        });
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector<uint> Scramble(Vector<uint> cells, int digits, ulong key)
    {
        // A leading 1 tells prefixes of different lengths apart.
        var path = cells | new Vector<uint>(1u << digits);
        var flips = Vector<uint>.Zero;
        for (var rest = digits; rest > 0; rest--)
        {
            var hash = ((path >>> rest) ^ new Vector<uint>((uint)key)) * new Vector<uint>(0x9E3779B1);
            hash = ((hash ^ (hash >>> 15)) + new Vector<uint>((uint)(key >> 32))) * new Vector<uint>(0x85EBCA6B);
            flips = (flips << 1) | (((hash ^ (hash >>> 13)) * new Vector<uint>(0xC2B2AE35)) >>> 31);
        }

        return cells ^ flips;
    }

    private static uint[][] ReadDirections()
    {
        using var reader = new StreamReader(
            typeof(SobolDesign).Assembly.GetManifestResourceStream("SobolDirections.txt")!);
        return
        [
            [.. Enumerable.Range(1, Digits).Select(digit => 1u << (Digits - digit))],
            .. reader.ReadToEnd().Split('\n', StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries)
                .Where(line => line[0] != '#')
                .Select(line => line.Split(' ').Select(word => uint.Parse(word, CultureInfo.InvariantCulture)))
                .Select(numbers => Extend(numbers.First(), [.. numbers.Skip(1)])),
        ];
    }

    /// <summary>Continues the initial numbers by the recurrence of their primitive polynomial.</summary>
    private static uint[] Extend(uint polynomial, uint[] initial)
    {
        var directions = new uint[Digits];
        var degree = initial.Length;
        for (var digit = 0; digit < Digits; digit++)
        {
            directions[digit] =
                digit < degree ? initial[digit] << (Digits - 1 - digit) : directions[digit - degree] >> degree;
            for (var back = 1; back <= degree && digit >= degree; back++)
            {
                directions[digit] ^= ((polynomial >> (degree - back)) & 1) * directions[digit - back];
            }
        }

        return directions;
    }
}
