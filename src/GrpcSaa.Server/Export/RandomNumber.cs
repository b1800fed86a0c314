using GrpcSaa.Engine.Models.Programs;
using GrpcSaa.Formats.Writers;

namespace GrpcSaa.Server.Export;

/// <summary>A number of an SMPS core as a constant plus multiples of a program's factors.</summary>
internal sealed record RandomNumber(SmpsPlace Place, double Constant, (int Factor, double Scale)[] Terms)
{
    public double At(Engine.Numerics.Block factors, int scenario) =>
        Constant + Terms.Sum(term => term.Scale * factors[term.Factor, scenario]);

    /// <summary>Every random number of a program, in the model's own sense and at its place in the core.</summary>
    public static List<RandomNumber> Of(RecourseProgram program)
    {
        var terms = program.Terms;
        var second = program.Second.Program;
        var sense = program.Maximize ? -1 : 1;
        var (columns, rows) = (program.Decisions, program.First.RowNames.Length);
        var (lower, upper) = (terms.Lower.ToLookup(term => term.Column), terms.Upper.ToLookup(term => term.Column));
        IEnumerable<RandomNumber> numbers =
        [
            Number(new(SmpsField.RightSide), program.Constant, terms.Constant, -sense),
            .. Each(terms.FirstCost, (_, column) => (-1, column, program.First.Program.Cost[column]), sense),
            .. Each(terms.Cost, (_, column) => (-1, columns + column, second.Cost[column]), sense),
            .. Each(terms.Technology, (row, column) =>
                (rows + row, column, program.Technology.Values[program.Technology.PositionOf(row, column)]), 1),
            .. Each(terms.Recourse, (row, column) =>
                (rows + row, columns + column, second.Matrix.Values[second.Matrix.PositionOf(row, column)]), 1),
            .. Enumerable.Range(0, second.Variables).SelectMany(Limits),
        ];
        return [.. numbers.Where(number => number.Terms.Length > 0)];

        IEnumerable<RandomNumber> Limits(int place)
        {
            var low = second.LowerAt(place);
            var high = second.UpperAt(place);
            var row = rows + place - second.Columns;
            if (place < second.Columns)
            {
                yield return Number(new(SmpsField.Lower, Column: columns + place), low, lower[place], 1);
                yield return Number(new(SmpsField.Upper, Column: columns + place), high, upper[place], 1);
                yield break;
            }

            yield return Number(new(SmpsField.RightSide, row), double.IsFinite(low) ? low : high,
                double.IsFinite(low) ? lower[place] : upper[place], 1);
            if (double.IsFinite(high - low))
            {
                yield return Number(new(SmpsField.Range, row), high - low,
                    [.. upper[place], .. lower[place].Select(term => term with { Scale = -term.Scale })], 1);
            }
        }
    }

    private static IEnumerable<RandomNumber> Each(
        List<RandomTerm> terms, Func<int, int, (int Row, int Column, double Constant)> locate, double sign) =>
        terms.GroupBy(term => locate(term.Row, term.Column)).Select(place =>
            Number(new(SmpsField.Coefficient, place.Key.Row, place.Key.Column), place.Key.Constant, place, sign));

    private static RandomNumber Number(
        SmpsPlace place, double constant, IEnumerable<RandomTerm> terms, double sign) => new(
        place,
        sign * constant,
        [.. terms.GroupBy(term => term.Factor, (factor, like) => (factor, sign * like.Sum(term => term.Scale)))
            .Where(term => term.Item2 != 0)]);
}
