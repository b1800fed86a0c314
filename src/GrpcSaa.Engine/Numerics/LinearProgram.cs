namespace GrpcSaa.Engine.Numerics;

/// <summary>Minimise Cost · x over Lower ≤ x ≤ Upper and RowLower ≤ Matrix x ≤ RowUpper.</summary>
internal sealed record LinearProgram(
    double[] Cost,
    double[] Lower,
    double[] Upper,
    SparseMatrix Matrix,
    double[] RowLower,
    double[] RowUpper)
{
    /// <summary>Limits of this size or more are infinite, as they are in HiGHS.</summary>
    public const double InfiniteLimit = 1e20;

    /// <summary>HiGHS refuses matrix entries of this size or more.</summary>
    public const double LargestCoefficient = 1e15;

    /// <summary>HiGHS reads matrix entries of this size or less as zero.</summary>
    public const double SmallestCoefficient = 1e-12;

    /// <summary>A number this near a whole one counts as whole, as it does in HiGHS.</summary>
    public const double NearlyWhole = 1e-6;

    /// <summary>How far a row may pass a limit by rounding, relative to its continuous part if above 1.</summary>
    private const double RowRounding = 1e-9;

    /// <summary>The share of a row's exact terms that the arithmetic may lose.</summary>
    private const double ExactRounding = 1e-15;

    /// <summary>The columns that take only whole values, in increasing order.</summary>
    public int[] Integers { get; init; } = [];

    public int Columns => Cost.Length;

    public int Rows => RowLower.Length;

    /// <summary>The number of variable indices: the columns, and after them the rows.</summary>
    public int Variables => Columns + Rows;

    /// <summary>The numbers in one dense normal for each variable index.</summary>
    public double DenseSize => (double)Columns * Variables;

    public double LowerAt(int variable) => variable < Columns ? Lower[variable] : RowLower[variable - Columns];

    public double UpperAt(int variable) => variable < Columns ? Upper[variable] : RowUpper[variable - Columns];

    /// <summary>Whether every column has both bounds.</summary>
    public bool IsBoxed => Array.TrueForAll(Lower, double.IsFinite) && Array.TrueForAll(Upper, double.IsFinite);

    /// <summary>The first of some values, one for each column, moved inside their bounds.</summary>
    public double[] Clamp(ReadOnlySpan<double> values)
    {
        var point = new double[Columns];
        for (var column = 0; column < Columns; column++)
        {
            point[column] = Math.Clamp(values[column], Lower[column], Upper[column]) + 0.0;
        }

        return point;
    }

    /// <summary>The distance to the nearest whole number.</summary>
    public static double Fraction(double value) => Math.Abs(value - Math.Round(value));

    public bool IsInteger(int column) => Array.BinarySearch(Integers, column) >= 0;

    /// <summary>For each column, whether it is integer.</summary>
    public bool[] IntegerFlags()
    {
        var flags = new bool[Columns];
        Array.ForEach(Integers, column => flags[column] = true);
        return flags;
    }

    /// <summary>The integer columns in which a point is not whole.</summary>
    public IEnumerable<int> Fractional(double[] point) =>
        Integers.Where(column => Fraction(point[column]) > NearlyWhole);

    /// <summary>As <see cref="Clamp"/>, with the integer columns rounded.</summary>
    public double[] Round(ReadOnlySpan<double> values)
    {
        var point = Clamp(values);
        Array.ForEach(Integers, column => point[column] = Math.Round(point[column]) + 0.0);
        return point;
    }

    /// <summary>The linear program that is left once the integer columns are fixed at their rounded values.</summary>
    public LinearProgram Fixing(double[] values)
    {
        var (lower, upper) = ((double[])[.. Lower], (double[])[.. Upper]);
        Array.ForEach(Integers, column => lower[column] = upper[column] = Math.Round(values[column]) + 0.0);
        return this with { Lower = lower, Upper = upper, Integers = [] };
    }

    /// <summary>Whether a point meets the rows, up to rounding and a further slack.</summary>
    /// <remarks>Integer and fixed variables are exact, so a big-M term earns its row no tolerance.</remarks>
    public bool Allows(double[] point, double slack = 0)
    {
        for (var row = 0; row < Rows; row++)
        {
            var value = Matrix.Dot(row, point);
            var excess = Math.Max(RowLower[row] - value, value - RowUpper[row]) - slack;
            if (!(excess <= RowRounding) && !(excess <= Rounding(row, point)))
            {
                return false;
            }
        }

        return true;
    }

    /// <summary>
    /// Each finite limit as an inequality: its variable index, its normal pointing inward, and how far inside it a
    /// point is.
    /// </summary>
    public IEnumerable<(int Variable, double[] Normal, double Slack)> Sides(double[] point)
    {
        for (var variable = 0; variable < Variables; variable++)
        {
            foreach (var (sign, limit) in new[] { (1, LowerAt(variable)), (-1, UpperAt(variable)) }.Where(
                side => double.IsFinite(side.Item2)))
            {
                var normal = new double[Columns];
                if (variable < Columns)
                {
                    normal[variable] = sign;
                }
                else
                {
                    Matrix.AddRow(variable - Columns, sign, normal);
                }

                yield return (variable, normal, Kernels.Dot(normal, point) - (sign * limit));
            }
        }
    }

    /// <summary>The largest multiple of a direction by which a point can move within the limits.</summary>
    public double LongestStep(double[] point, double[] direction) => Sides(point)
        .Select(side =>
            Kernels.Dot(side.Normal, direction) is var rate and < 0 ? side.Slack / -rate : double.PositiveInfinity)
        .Append(double.PositiveInfinity)
        .Min();

    /// <summary>The program over this one's directions of recession, each coordinate within a reach.</summary>
    public LinearProgram Recession(double reach) => this with
    {
        Integers = [],
        Lower = Homogeneous(Lower, -reach),
        Upper = Homogeneous(Upper, reach),
        RowLower = Homogeneous(RowLower, double.NegativeInfinity),
        RowUpper = Homogeneous(RowUpper, double.PositiveInfinity),
    };

    private double Rounding(int row, double[] point)
    {
        var continuous = 0.0;
        var exact = 0.0;
        for (var p = Matrix.Starts[row]; p < Matrix.Starts[row + 1]; p++)
        {
            var column = Matrix.Indices[p];
            var term = Matrix.Values[p] * point[column];
            var isExact = Lower[column] == Upper[column] || IsInteger(column);
            continuous += isExact ? 0 : term;
            exact += isExact ? Math.Abs(term) : 0;
        }

        return (RowRounding * Math.Abs(continuous)) + (ExactRounding * exact);
    }

    private static double[] Homogeneous(double[] limits, double open) =>
        Array.ConvertAll(limits, limit => double.IsFinite(limit) ? 0 : open);

    /// <summary>Collects a program column by column and row by row.</summary>
    internal sealed class Builder
    {
        private readonly List<double> cost = [];
        private readonly List<double> lower = [];
        private readonly List<double> upper = [];
        private readonly List<double> rowLower = [];
        private readonly List<double> rowUpper = [];
        private readonly List<int> integers = [];

        /// <summary>Takes the entries of the row that <see cref="EndRow"/> will end.</summary>
        public SparseMatrix.Builder Matrix { get; } = new();

        public int Columns => cost.Count;

        /// <returns>The new column's index.</returns>
        public int AddColumn(double columnCost, double columnLower, double columnUpper, bool isInteger = false)
        {
            if (isInteger)
            {
                integers.Add(cost.Count);
            }

            cost.Add(columnCost);
            lower.Add(columnLower);
            upper.Add(columnUpper);
            return cost.Count - 1;
        }

        public void AddCost(int column, double amount) => cost[column] += amount;

        public void AddColumnsOf(LinearProgram source, double costWeight)
        {
            for (var column = 0; column < source.Columns; column++)
            {
                AddColumn(
                    costWeight * source.Cost[column], source.Lower[column], source.Upper[column],
                    source.IsInteger(column));
            }
        }

        public void AddRowsOf(LinearProgram source)
        {
            for (var row = 0; row < source.Rows; row++)
            {
                Matrix.AddRowOf(source.Matrix, row);
                EndRow(source.RowLower[row], source.RowUpper[row]);
            }
        }

        public void EndRow(double lowerLimit, double upperLimit)
        {
            Matrix.EndRow();
            rowLower.Add(lowerLimit);
            rowUpper.Add(upperLimit);
        }

        public LinearProgram Build() =>
            new([.. cost], [.. lower], [.. upper], Matrix.Build(Columns), [.. rowLower], [.. rowUpper])
            {
                Integers = [.. integers],
            };
    }
}
