using GrpcSaa.Engine.Evaluation;
using GrpcSaa.Engine.Execution;

namespace GrpcSaa.Engine.Runtime.Jobs;

/// <summary>Replications that each learn on a fork of the cost function, which then learns from them all.</summary>
/// <param name="Count">The number of replications.</param>
/// <typeparam name="T">The result of one.</typeparam>
internal abstract record ReplicationJob<T>(int Count) : Job<CostFunction, T>
{
    /// <summary>Forks are held until all have ended. More than this many must share the room of a few.</summary>
    private const int MostWholeForks = 30;

    public override string Kind => Replication;

    /// <summary>Does them side by side. A run that starts again skips those that had ended.</summary>
    /// <param name="experiment">Supplies the threads, and learns from the forks afterwards.</param>
    /// <param name="activity">A phrase for display.</param>
    /// <param name="ended">Is given each result, also of one that is skipped, from any thread.</param>
    public T[] Run(Experiment experiment, string activity, Action<T>? ended = null)
    {
        experiment.Report(activity, 0, Count);
        var cost = experiment.Cost;
        var host = experiment.Workers.Host;
        var journal = experiment.Journal;
        var completed = 0;
        var results = experiment.Step([this], () =>
        {
            using var delegation = new Delegation<T>(experiment, cost.Program, this, cost.Fork, Count)
            {
                IsEager = true,
                IsDone = index => journal?.Recalls(index) == true,
            };
            var forks = new CostFunction[Count];
            var all = experiment.Workers.Map(Count, index =>
            {
                var fork = forks[index] = cost.Fork();
                return End(journal is null ? Take() : journal.Part(index, fork, cost, Take));

                T Take()
                {
                    var result = delegation.Take(index, () => Here(fork, index), fork);
                    host.CountReplication();
                    return result;
                }
            });
            cost.Join(forks);
            return all;
        });
        return completed == 0 ? Array.ConvertAll(results, End) : results;

        T Here(CostFunction fork, int index)
        {
            using var span = host.Span(Kind, index + 1);
            return Do(experiment, fork, index);
        }

        T End(T result)
        {
            ended?.Invoke(result);
            experiment.Report(activity, Interlocked.Increment(ref completed), Count);
            return result;
        }
    }

    /// <summary>Does one on a fork, which learns from it.</summary>
    public sealed override T Do(Study study, CostFunction pool, int index)
    {
        var result = Solve(new Experiment(new(study.Sampler, study.Workers), pool), index);
        if (Count > MostWholeForks)
        {
            pool.Shrink((double)Footprint.Forks / Count);
        }

        return result;
    }

    public sealed override Answer Answer(Study study, IRunState pool, int index)
    {
        var fork = ((CostFunction)pool).Fork();
        return base.Answer(study, fork, index) with
        {
            State = PackedState.Pack(writer => fork.WriteState(writer, (CostFunction)pool)),
        };
    }

    protected abstract T Solve(Experiment experiment, int index);
}
