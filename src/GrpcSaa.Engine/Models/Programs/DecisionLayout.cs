using GrpcSaa.Engine.Numerics;

namespace GrpcSaa.Engine.Models.Programs;

/// <summary>
/// What a decision vector holds: the model's own variables, and after them any that a risk measure adds. Users never
/// see those hidden variables.
/// </summary>
/// <param name="Names">The model's own variables.</param>
/// <param name="Hidden">The number of hidden variables.</param>
/// <param name="Unit">The cost that a hidden variable's value of 1 stands for.</param>
internal sealed record DecisionLayout(string[] Names, int Hidden = 0, double Unit = 1)
{
    /// <summary>The number of the model's own variables.</summary>
    public int Declared => Names.Length;

    public bool HasHidden => Hidden > 0;

    /// <summary>The values of the model's own variables in a decision.</summary>
    public double[] Visible(double[] decision) => decision[..Declared];

    /// <summary>The largest of the model's own variables in a decision.</summary>
    public double Magnitude(double[] decision) => Kernels.Magnitude(decision.AsSpan(..Declared));

    /// <summary>A decision with some values for the model's own variables, and 0 for the hidden ones.</summary>
    public double[] Padded(double[] visible) => [.. visible, .. new double[Hidden]];

    /// <summary>The costs that a decision's hidden variables stand for.</summary>
    public double[] HiddenCosts(double[] decision) => Array.ConvertAll(decision[Declared..], value => value * Unit);

    /// <summary>A decision whose hidden variables stand for other costs.</summary>
    public double[] WithHiddenCosts(double[] decision, double[] costs) =>
        [.. Visible(decision), .. costs.Select(cost => cost / Unit)];
}
