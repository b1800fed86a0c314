using GrpcSaa.Engine.Numerics;

namespace GrpcSaa.Engine.Models.Programs;

/// <summary>A coherent measure of a random cost, to minimise in place of its expectation.</summary>
/// <remarks>
/// With two stages the measure is the least expectation of a transformed cost, over some hidden first-stage variables
/// that stand for costs. Sampling then applies as it is, and any other values of those variables overstate the measure.
/// With more stages the measure is nested: each node applies it to the costs of its children.
/// </remarks>
internal interface IRiskMeasure
{
    /// <summary>The smallest share of outcomes that the measure rests on, which samples must show.</summary>
    double Tail { get; }

    /// <summary>What the objective does under the measure, as a sentence with no subject and no full stop.</summary>
    string Description { get; }

    /// <summary>The names of the hidden variables. A '#' keeps them apart from those of any model.</summary>
    IReadOnlyList<string> HiddenVariables { get; }

    /// <summary>The probabilities under which the expectation of some costs is their measure.</summary>
    double[] Weigh(double[] costs, double[] probabilities);

    /// <summary>The best values of the hidden variables, as costs, for a sample of the model's own cost.</summary>
    double[] Fit(double[] costs, double[] weights);

    /// <summary>Turns the model's own costs into the transformed ones. An infinite cost stays as it is.</summary>
    /// <param name="hidden">The hidden variables, as costs.</param>
    /// <param name="costs">One for each scenario.</param>
    /// <param name="gradients">
    /// Null if they are not wanted. The rows of the hidden variables come last, and are written here. A scenario with
    /// an infinite cost keeps the gradient of its violation.
    /// </param>
    /// <param name="unit">The cost that a hidden variable's value of 1 stands for.</param>
    void Transform(double[] hidden, Span<double> costs, Block? gradients, double unit);

    /// <summary>The transformed cost as a linear program, or null if it is none.</summary>
    /// <param name="neutral">The model's own cost, with the hidden variables as its last decisions.</param>
    RecourseProgram? Reformulate(RecourseProgram neutral);

    /// <summary>Adds the columns and rows that the measure of some columns needs in a minimisation.</summary>
    /// <param name="program">The program so far.</param>
    /// <param name="outcomes">The columns that hold the costs, with their probabilities.</param>
    /// <returns>The terms whose least sum is the measure.</returns>
    List<(int Column, double Cost)> Nest(
        LinearProgram.Builder program, IReadOnlyList<(int Column, double Probability)> outcomes);
}

internal static class RiskMeasureExtensions
{
    /// <summary><see cref="IRiskMeasure.Weigh"/>, where no measure stands for the expectation.</summary>
    public static double[] Probabilities(this IRiskMeasure? risk, double[] costs, double[] probabilities) =>
        risk?.Weigh(costs, probabilities) ?? probabilities;
}
