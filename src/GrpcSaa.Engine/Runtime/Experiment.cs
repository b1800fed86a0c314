using GrpcSaa.Engine.Evaluation;
using GrpcSaa.Engine.Execution;
using GrpcSaa.Engine.Models.Programs;
using GrpcSaa.Engine.Runtime.Jobs;
using GrpcSaa.Engine.Sampling;

namespace GrpcSaa.Engine.Runtime;

/// <summary>Is told what a run is doing, from any thread.</summary>
/// <param name="activity">A phrase for display.</param>
/// <param name="completed">The activity's steps that have ended.</param>
/// <param name="total">Its number of steps, or 0 if that is not known.</param>
internal delegate void ProgressHandler(string activity, long completed, long total);

/// <summary>What every procedure works with: scenarios and threads.</summary>
internal record Study(Sampler Sampler, Workers Workers)
{
    public const double DefaultConfidence = 0.95;

    public double Confidence { get; init; } = DefaultConfidence;

    public ProgressHandler Report { get; init; } = (_, _, _) => { };

    /// <summary>Set if the run may have to start again.</summary>
    public Journal? Journal { get; init; }

    /// <summary>Set if other processes may do a part of the work.</summary>
    public IWorkerPool? WorkerPool { get; init; }

    public RandomVector Randomness => Sampler.Randomness;

    /// <summary>
    /// Does some work, which a run that starts again will not repeat. See <see cref="Journal.Step"/>.
    /// </summary>
    public T Step<T>(IRunState state, object[] given, Func<T> work) =>
        Journal is null ? work() : Journal.Step(state, given, work);
}

/// <summary>The same with the cost of a model of one or two stages.</summary>
internal sealed record Experiment(CostFunction Cost, Sampler Sampler, Workers Workers) : Study(Sampler, Workers)
{
    public TwoStageProgram Program => Cost.Program;

    public static Experiment Of(Study study, CostFunction cost) => new(cost, study.Sampler, study.Workers)
    {
        Confidence = study.Confidence,
        Report = study.Report,
        Journal = study.Journal,
        WorkerPool = study.WorkerPool,
    };

    public T Step<T>(object[] given, Func<T> work) => Step(Cost, given, work);
}
