using GrpcSaa.Engine.Certification.Reports;
using GrpcSaa.Engine.Execution;
using GrpcSaa.Engine.Methods;
using GrpcSaa.Engine.Methods.Default;
using GrpcSaa.Engine.Models.Programs;
using GrpcSaa.Engine.Runtime;
using GrpcSaa.Engine.Sampling;
using GrpcSaa.Server.ModelReading;
using GrpcSaa.V1;
using MathNet.Numerics.Distributions;
using MathNet.Numerics.RootFinding;

namespace GrpcSaa.Server.Tests.Support;

/// <summary>Of some seeds, those in which a solve was certified, chose well, and made claims that are false.</summary>
/// <param name="Certified">The result is certified.</param>
/// <param name="Right">The decision is within the target of the best.</param>
/// <param name="False">The gap's limit or the bound does not hold.</param>
/// <param name="Covered">The objective's interval holds the policy's cost.</param>
internal sealed record RareTally(int Certified, int Right, int False, int Covered);

/// <summary>
/// A model of many stages in which a share x of a rare loss can be insured for 10 x, beside costs that average 100. No
/// later stage has a choice, so a policy's cost is linear in x, and known in closed form.
/// </summary>
/// <param name="Kind">One of <see cref="Kinds"/>.</param>
/// <param name="Probability">The probability of the loss.</param>
/// <param name="Stake">The expected loss, or for a rare gain that x buys, the expected gain.</param>
internal sealed record RareStages(string Kind, double Probability, double Stake)
{
    private const double Premium = 10, Usual = 100, Target = 0.01, Rounding = 1e-6;

    /// <summary>A count makes a loss as far as it is above this.</summary>
    private const int Harmless = 3, Trials = 20;

    public static string[] Kinds =>
    [
        "lognormal tail", "listed", "listed, in a stage of its own", "binomial", "Poisson", "three events at once",
        "events in two stages", "in the sixth stage", "paid two stages later", "a rare gain",
    ];

    public MultistageProgram Program => field ??= (MultistageProgram)ModelMapper.Map(new() { Model = Build() }).Program;

    public double Optimum => Math.Min(Cost(0), Cost(1));

    private bool IsGain => Kind == "a rare gain";

    public double Cost(double share) => Usual + (Premium * share) + (Stake * (IsGain ? -share : 1 - share));

    /// <summary>Solves the model by the default method, with each of the seeds from 1 on.</summary>
    public RareTally Tally(int seeds)
    {
        using var workers = new Workers(1);
        var runs = Enumerable.Range(1, seeds).Select(seed =>
        {
            var study = new Study(new(Program.Randomness, Design.LatinHypercube, (ulong)seed), workers);
            var report = new DefaultMethod(new()).Solve(new MultistageExperiment(study, Program));
            return (Report: report, Cost: Cost(report.Decision![0]));
        }).ToList();
        return new(
            runs.Count(run => run.Report.Verdict == Verdict.Certified),
            runs.Count(run => run.Cost - Optimum <= Target * Optimum),
            runs.Count(run =>
                run.Cost - Optimum > run.Report.Gap?.Upper + Rounding || run.Report.Bound > Optimum + Rounding),
            runs.Count(run => run.Report.Objective!.Interval is var (lower, upper)
                && lower - Rounding <= run.Cost && run.Cost <= upper + Rounding));
    }

    private static RandomQuantity Event(string name, int stage, double probability) => new()
    {
        Names = { name },
        Stage = (uint)stage,
        Discrete = new() { Values = { 0, 1 }, Probabilities = { 1 - probability, probability } },
    };

    private Model Build()
    {
        // Each kind has its quantities, the stage that pays, and a loss of which the stake is the mean.
        var size = Stake / Probability;
        var uninsured = $"{size:R}*a*(1 - x)";
        var (random, paying, loss) = Kind switch
        {
            "lognormal tail" => LognormalTail(),
            "listed" or "listed, in a stage of its own" => ([Event("a", 2, Probability)], 2, uninsured),
            "binomial" => BinomialTail(),
            "Poisson" => PoissonTail(),
            "three events at once" =>
                ([.. "abc".Select(name => Event($"{name}", 2, Math.Cbrt(Probability)))], 2, $"b*c*{uninsured}"),
            "events in two stages" => (
                [Event("a", 2, Math.Sqrt(Probability)), Event("b", 3, Math.Sqrt(Probability))], 3,
                $"{size:R}*(a + b - 1 - x)"),
            "in the sixth stage" => ([Event("a", 6, Probability)], 6, uninsured),
            "paid two stages later" => ([Event("a", 2, Probability)], 4, $"{size:R}*(a - x)"),
            _ => ([Event("a", 2, Probability)], 2, $"-{size:R}*a*x"),
        };

        // A continuous quantity beside the rare one keeps a stage from being listed whole.
        var model = new Model { Random = { random } };
        model.Stages.Add(new V1.Stage
        {
            Variables = { new Variable { Name = "x", Lower = 0, Upper = 1 } },
            Objective = $"{Premium}*x",
        });
        var stages = Math.Max(3, paying);
        var noisy = Enumerable.Range(2, stages - 1)
            .Where(stage => stage > 2 || Kind is not ("lognormal tail" or "listed, in a stage of its own")).ToList();
        for (var stage = 2; stage <= stages; stage++)
        {
            var own = new V1.Stage { Variables = { new Variable { Name = $"y{stage}", Lower = 0 } } };
            own.Objective = $"y{stage}";
            if (noisy.Contains(stage))
            {
                var uniform = new UniformDistribution { Lower = 0.9 * Usual, Upper = 1.1 * Usual };
                var noise = new RandomQuantity { Names = { $"e{stage}" }, Stage = (uint)stage, Uniform = uniform };
                model.Random.Add(noise);
                own.Constraints.Add(new Constraint { Expression = $"{noisy.Count}*y{stage} >= e{stage}" });
            }

            if (stage == paying)
            {
                own.Variables.Add(IsGain ? new Variable { Name = "s" } : new Variable { Name = "s", Lower = 0 });
                own.Constraints.Add(new Constraint { Expression = $"s >= {loss}" });
                own.Objective += " + s";
            }

            model.Stages.Add(own);
        }

        return model;
    }

    private (RandomQuantity[] Random, int Paying, string Loss) LognormalTail()
    {
        var score = -Normal.InvCDF(0, 1, Probability);
        var edge = Math.Exp(score);
        var mean = (Math.Exp(0.5) * Normal.CDF(0, 1, 1 - score)) - (edge * Probability);
        return Excess(new() { Lognormal = new() { LogMean = 0, LogStdDev = 1 } }, edge, mean);
    }

    private (RandomQuantity[] Random, int Paying, string Loss) BinomialTail()
    {
        var (chance, mean) = Fit((chance, count) => Binomial.PMF(chance, Trials, count));
        return Excess(new() { Binomial = new() { Trials = Trials, Probability = chance } }, Harmless, mean);
    }

    private (RandomQuantity[] Random, int Paying, string Loss) PoissonTail()
    {
        var (rate, mean) = Fit(Poisson.PMF);
        return Excess(new() { Poisson = new() { Mean = rate } }, Harmless, mean);
    }

    /// <summary>The parameter at which a count makes a loss with the probability, and its mean excess there.</summary>
    private (double Parameter, double Mean) Fit(Func<double, int, double> mass)
    {
        var counts = Enumerable.Range(Harmless + 1, Trials - Harmless).ToList();
        var parameter = Bisection.FindRoot(
            each => (counts.Sum(count => mass(each, count)) / Probability) - 1, 1e-4, 0.99, 1e-10);
        return (parameter, counts.Sum(count => (count - Harmless) * mass(parameter, count)));
    }

    private (RandomQuantity[] Random, int Paying, string Loss) Excess(RandomQuantity law, double edge, double mean) =>
        ([new(law) { Names = { "a" }, Stage = 2 }], 2, $"{Stake / mean:R}*max(a - {edge:R}, 0)*(1 - x)");
}
