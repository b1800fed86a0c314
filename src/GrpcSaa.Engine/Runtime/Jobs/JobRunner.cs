using GrpcSaa.Engine.Evaluation;
using GrpcSaa.Engine.Execution;
using GrpcSaa.Engine.Models.Programs;
using GrpcSaa.Engine.Sampling;
using GrpcSaa.Engine.Solvers.Sddp;

namespace GrpcSaa.Engine.Runtime.Jobs;

/// <summary>Does pieces of other processes' jobs on one model. Any number of threads may use it at once.</summary>
internal sealed class JobRunner(CompiledModel program) : IDisposable
{
    private static readonly Design[] Designs =
        [Design.MonteCarlo, Design.LatinHypercube, Design.Antithetic, Design.Sobol];

    private static readonly Lazy<Dictionary<string, Type>> Types = new(() =>
        typeof(Job).Assembly.GetTypes().Where(type => type.IsSubclassOf(typeof(Job))).ToDictionary(
            type => type.FullName!));

    private readonly CostFunction? cost = program is TwoStageProgram twoStage ? CostFunction.For(twoStage) : null;

    /// <summary>Writes a job with the key of its random streams.</summary>
    public static byte[] Terms(Job job, Sampler sampler) => Snapshot.Of(new Written(
        sampler.Seed, Array.IndexOf(Designs, sampler.Design.Plain), sampler.Design.Tails, job.GetType().FullName!,
        Snapshot.Of<object>(job)));

    /// <summary>Reads a <see cref="JobOffer.Pool"/>.</summary>
    public IRunState Pool(byte[] state)
    {
        var pool = (IRunState?)cost?.Fork() ?? new StagePolicy((MultistageProgram)program);
        PackedState.Unpack(state, pool);
        return pool;
    }

    public Answer Do(byte[] terms, IRunState pool, int index, Workers workers)
    {
        var written = Snapshot.Read<Written>(terms);
        var sampler = new Sampler(program.Randomness, Designs[written.Design], written.Seed).With(written.Tails);
        var study = new Study(sampler, workers);
        return ((Job)Snapshot.Read(written.Job, Types.Value[written.Type])).Answer(study, pool, index);
    }

    public void Dispose() => cost?.Dispose();

    private sealed record Written(ulong Seed, int Design, Tail[] Tails, string Type, byte[] Job);
}
