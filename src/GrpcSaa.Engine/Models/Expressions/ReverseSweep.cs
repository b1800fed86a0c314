using System.Numerics;
using System.Numerics.Tensors;
using GrpcSaa.Engine.Numerics;

namespace GrpcSaa.Engine.Models.Expressions;

/// <summary>
/// The gradient of a tape's last step in each scenario, by reverse-mode differentiation. One thread's scratch space.
/// </summary>
/// <remarks>At a kink it takes one side's slope, which is a subgradient of every expression proved convex.</remarks>
internal sealed class ReverseSweep(Tape tape, int capacity)
{
    /// <summary>
    /// An infinite slope, such as a root's at 0, is held as this. Times 0 it is then 0, which is right at the centre
    /// of a norm and behind a hinge that is flat; anywhere else it shows up as a gradient that is too large.
    /// </summary>
    private const double Steepest = 1e100;

    /// <summary>
    /// An adjoint of this share of <see cref="Steepest"/> or more is taken to hold an infinite slope.
    /// </summary>
    private const double ModerateShare = 1e-50;

    private readonly Block adjoints = new(tape.Registers, capacity);
    private readonly Block scratch = new(2, capacity);

    /// <summary>Writes the gradients, after the tape has been advanced over the block.</summary>
    public void Run(Block scenarios, Block registers, Block gradients)
    {
        adjoints.Count = scratch.Count = scenarios.Count;
        gradients.Storage.Clear();
        for (var step = 0; step < tape.Registers; step++)
        {
            adjoints[step][..(tape.Steps[step].HasVariables ? scenarios.Count : 0)]
                .Fill(step == tape.Registers - 1 ? 1 : 0);
        }

        for (var step = tape.Registers - 1; step >= 0; step--)
        {
            var node = tape.Steps[step];
            var inputs = tape.Operands[step];
            for (var side = 0; side < inputs.Length; side++)
            {
                if (node.Operands[side].HasVariables && node.Operation == Operation.Sum)
                {
                    Kernels.AddScaled(adjoints[step], node.Scales[side], adjoints[inputs[side]]);
                }
                else if (node.Operands[side].HasVariables)
                {
                    var slope = Slope(step, side, scenarios, registers);
                    TensorPrimitives.MultiplyAdd(adjoints[step], slope, adjoints[inputs[side]], adjoints[inputs[side]]);
                }
            }

            if (node.Operation == Operation.Variable)
            {
                RequireModerate(step, scenarios, registers);
                adjoints[step].CopyTo(gradients[node.Index]);
            }
        }
    }

    /// <summary>Writes <paramref name="yes"/> where left ≥ right, and <paramref name="no"/> elsewhere.</summary>
    private static void Choose(
        ReadOnlySpan<double> left, ReadOnlySpan<double> right, double yes, double no, Span<double> results)
    {
        var j = 0;
        for (; j <= results.Length - Vector<double>.Count; j += Vector<double>.Count)
        {
            var chosen = Vector.GreaterThanOrEqual(new Vector<double>(left[j..]), new Vector<double>(right[j..]));
            Vector.ConditionalSelect(chosen, new Vector<double>(yes), new Vector<double>(no)).CopyTo(results[j..]);
        }

        for (; j < results.Length; j++)
        {
            results[j] = left[j] >= right[j] ? yes : no;
        }
    }

    /// <summary>The derivative of a step with respect to its first or second operand.</summary>
    private Span<double> Slope(int step, int side, Block scenarios, Block registers)
    {
        var node = tape.Steps[step];
        var inputs = tape.Operands[step];
        var left = tape.Values(inputs[0], scenarios, registers);
        var right = tape.Values(inputs[^1], scenarios, registers);
        var value = registers[step];
        var slope = scratch[0];
        switch (node.Operation)
        {
            case Operation.Product: return side == 0 ? right : left;
            case Operation.Exp: return value;
            case Operation.Max: Choose(left, right, 1 - side, side, slope); return slope;
            case Operation.Min: Choose(right, left, 1 - side, side, slope); return slope;
            case Operation.Abs: Choose(left, value, 1, -1, slope); return slope;
            case Operation.Log: TensorPrimitives.Divide(1, left, slope); break;
            case Operation.Sqrt: TensorPrimitives.Divide(0.5, value, slope); break;
            case Operation.Quotient when side == 0: TensorPrimitives.Divide(1, right, slope); break;
            case Operation.Quotient:
                TensorPrimitives.Divide(value, right, slope);
                TensorPrimitives.Negate(slope, slope);
                break;
            case Operation.Power when node.Right.IsConstant:
                Powers.Raise(left, node.Right.Value - 1, slope);
                TensorPrimitives.Multiply(slope, right, slope);
                break;
            case Operation.Power when side == 0:
                TensorPrimitives.Subtract(right, 1, scratch[1]);
                Powers.Raise(left, scratch[1], slope);
                TensorPrimitives.Clamp(slope, -Steepest, Steepest, slope);
                TensorPrimitives.Multiply(slope, right, slope);
                break;
            case Operation.Power:
                TensorPrimitives.Log(left, slope);
                TensorPrimitives.Max(slope, -Steepest, slope);
                TensorPrimitives.Multiply(slope, value, slope);
                break;
        }

        TensorPrimitives.Clamp(slope, -Steepest, Steepest, slope);
        return slope;
    }

    private void RequireModerate(int step, Block scenarios, Block registers)
    {
        if (!(Kernels.Magnitude(adjoints[step]) < Steepest * ModerateShare))
        {
            var scenario = TensorPrimitives.IndexOfMaxMagnitude<double>(adjoints[step]);
            var whole = tape.Registers - 1;
            var fault = $"The slope of '{tape.Steps[whole]}' along '{tape.Steps[step].Name}' is not finite";
            throw tape.NotFinite(fault, whole, scenarios, registers, scenario);
        }
    }
}
