namespace GrpcSaa.Engine.Tests.Support;

/// <summary>The newsvendor of Homem-de-Mello and Bayraksan (2014), whose demand is exponential with mean 10.</summary>
internal static class Textbook
{
    public static double BestOrder => 10 * Math.Log(1.25);

    public static double Optimum => Cost(BestOrder);

    public static TwoStageProgram Newsvendor() => new TestModel()
        .Random("demand", new ExponentialDistribution(10))
        .First("order", 0)
        .Objective("5*order - 6*min(order, demand) - max(order - demand, 0)")
        .Compile();

    public static double Cost(double order) => -order + (5 * (order - (10 * (1 - Math.Exp(-order / 10)))));
}
