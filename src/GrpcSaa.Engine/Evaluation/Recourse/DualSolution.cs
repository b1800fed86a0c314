using System.Numerics.Tensors;
using GrpcSaa.Engine.Execution;
using GrpcSaa.Engine.Lp.Highs;
using GrpcSaa.Engine.Models.Programs;
using GrpcSaa.Engine.Numerics;

namespace GrpcSaa.Engine.Evaluation.Recourse;

/// <summary>
/// The value of one dual solution, as a function of the decision x and the factors z:
/// Constant + FactorSlope · z + Slope · x + Σ scale × z[factor] × x[column] over <see cref="Cross"/>.
/// </summary>
/// <remarks>
/// With fixed recourse it lies below the cost for every x and z. A dual solution from a conflict lies below the
/// violation instead. A workspace refills one for scenario after scenario; whatever is kept is a <see cref="Copy"/>.
/// </remarks>
internal sealed class DualSolution(RecourseLayout layout)
{
    /// <summary>The share of the largest slope below which a slope counts as zero in the <see cref="Key"/>.</summary>
    private const double KeyNoise = 1e-11;

    private readonly RecourseProgram program = layout.Program;

    /// <summary>Whether this dual solution bounds the cost, and not the violation.</summary>
    public bool IsCost { get; private set; }

    public double Constant { get; private set; }

    public double[] Slope { get; } = new double[layout.Program.Decisions];

    public double[] FactorSlope { get; } = new double[layout.Program.Factors.Outputs];

    /// <summary>A term for each random entry of T, and then each random first-stage cost.</summary>
    public RandomTerm[] Cross { get; } = [.. layout.Program.Terms.Technology, .. layout.Program.Terms.FirstCost];

    /// <summary>A hash that is equal for solutions that differ by rounding, and almost surely not for others.</summary>
    public ulong Key { get; private set; }

    /// <summary>Becomes an optimal dual solution, given for the variables and then the rows.</summary>
    public void SetCost(ReadOnlySpan<double> duals)
    {
        var second = program.Second.Program;
        Begin(isCost: true);
        for (var variable = 0; variable < duals.Length; variable++)
        {
            // A dual that points at an infinite limit is zero to within the solver's tolerance.
            if (duals[variable] != 0
                && (duals[variable] > 0 ? second.LowerAt(variable) : second.UpperAt(variable)) is var limit
                && double.IsFinite(limit))
            {
                Add(variable, duals[variable], limit);
            }
        }

        Finish();
    }

    public void SetViolation(Conflict conflict)
    {
        Begin(isCost: false);
        foreach (var (variable, weight) in conflict.Limits)
        {
            Add(variable, weight,
                weight > 0 ? program.Second.Program.LowerAt(variable) : program.Second.Program.UpperAt(variable));
        }

        Finish();
    }

    public DualSolution Copy()
    {
        var copy = new DualSolution(layout) { IsCost = IsCost, Constant = Constant, Key = Key };
        Slope.CopyTo(copy.Slope, 0);
        FactorSlope.CopyTo(copy.FactorSlope, 0);
        Cross.CopyTo(copy.Cross, 0);
        return copy;
    }

    public void Write(BinaryWriter writer)
    {
        writer.Write(IsCost);
        writer.Write(Constant);
        writer.Write(Key);
        writer.WriteArray(Slope);
        writer.WriteArray(FactorSlope);
        writer.WriteArray(Cross);
    }

    public static DualSolution Read(BinaryReader reader, RecourseLayout layout)
    {
        var dual = new DualSolution(layout)
        {
            IsCost = reader.ReadBoolean(),
            Constant = reader.ReadDouble(),
            Key = reader.ReadUInt64(),
        };
        reader.ReadArray<double>().CopyTo(dual.Slope, 0);
        reader.ReadArray<double>().CopyTo(dual.FactorSlope, 0);
        reader.ReadArray<RandomTerm>().CopyTo(dual.Cross, 0);
        return dual;
    }

    /// <summary>Fixes the decision: writes the slope along each factor, and returns the constant.</summary>
    public double Restrict(double[] decision, Span<double> factorSlope)
    {
        FactorSlope.CopyTo(factorSlope);
        foreach (var term in Cross)
        {
            factorSlope[term.Factor] += term.Scale * decision[term.Column];
        }

        return Constant + Kernels.Dot(Slope, decision);
    }

    public double At(double[] decision, ReadOnlySpan<double> factors)
    {
        var value = Constant + Kernels.Dot(Slope, decision) + Kernels.Dot(FactorSlope, factors);
        foreach (var term in Cross)
        {
            value += term.Scale * decision[term.Column] * factors[term.Factor];
        }

        return value;
    }

    /// <summary>Writes the slope along the decision in one scenario.</summary>
    public void WriteGradient(Block factors, int scenario, Block gradients)
    {
        var storage = gradients.Storage;
        for (var (column, index) = (0, scenario); column < Slope.Length; column++, index += gradients.Stride)
        {
            storage[index] = Slope[column];
        }

        foreach (var term in Cross)
        {
            gradients[term.Column, scenario] += term.Scale * factors[term.Factor, scenario];
        }
    }

    private void Begin(bool isCost)
    {
        var terms = program.Terms;
        var share = isCost ? 1 : 0;
        IsCost = isCost;
        Constant = share * program.Constant;
        TensorPrimitives.Multiply(program.First.Program.Cost, share, Slope);
        Array.Clear(FactorSlope);
        foreach (var term in terms.Constant)
        {
            FactorSlope[term.Factor] += share * term.Scale;
        }

        for (var i = 0; i < Cross.Length; i++)
        {
            var costTerm = i - terms.Technology.Count;
            Cross[i] = Cross[i] with { Scale = costTerm < 0 ? 0 : share * terms.FirstCost[costTerm].Scale };
        }
    }

    private void Add(int variable, double weight, double limit)
    {
        Constant += weight * limit;
        (weight > 0 ? layout.LowerSlopes : layout.UpperSlopes).AddRow(variable, weight, FactorSlope);
        if (variable - program.Second.Program.Columns is var row and >= 0)
        {
            program.Technology.AddRow(row, -weight, Slope);
            for (var i = layout.TechnologyStarts[row]; i < layout.TechnologyStarts[row + 1]; i++)
            {
                Cross[i] = Cross[i] with { Scale = Cross[i].Scale - (weight * program.Terms.Technology[i].Scale) };
            }
        }
    }

    private void Finish()
    {
        var key = Mix(IsCost ? 1u : 0u, Constant, 0);
        var noise = KeyNoise * Math.Max(Kernels.Magnitude(Slope), Kernels.Magnitude(FactorSlope));
        foreach (var value in Slope)
        {
            key = Mix(key, value, noise);
        }

        foreach (var value in FactorSlope)
        {
            key = Mix(key, value, noise);
        }

        foreach (var term in Cross)
        {
            key = Mix(key, term.Scale, noise);
        }

        Key = key;

        // Rounds away the last 20 bits of the mantissa.
        static ulong Mix(ulong key, double value, double noise) =>
            Kernels.Mix(key, Math.Abs(value) <= noise ? 0 : (BitConverter.DoubleToUInt64Bits(value) + (1 << 19)) >> 20);
    }
}
