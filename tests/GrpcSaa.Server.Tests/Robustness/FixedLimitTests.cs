using System.Globalization;
using System.Text;
using Google.Protobuf;
using Google.Rpc;
using GrpcSaa.Engine.Evaluation;
using GrpcSaa.Engine.Execution;
using GrpcSaa.Engine.Models.Expressions;
using GrpcSaa.Engine.Models.Programs;
using GrpcSaa.Engine.Sampling;
using GrpcSaa.Engine.Solvers;
using GrpcSaa.Engine.Solvers.LShaped;
using GrpcSaa.Formats;
using GrpcSaa.Formats.Input;
using GrpcSaa.Server.ModelReading;
using GrpcSaa.Server.Storage;
using static GrpcSaa.Server.Tests.Robustness.Shapes;
using Dense = GrpcSaa.Engine.Numerics.Dense;

namespace GrpcSaa.Server.Tests.Robustness;

/// <summary>Each fixed limit admits its own value, and refuses the next with a message that has it.</summary>
public class FixedLimitTests
{
    /// <summary>By then a run that is going to be refused for its options has been.</summary>
    private static readonly TimeSpan Started = TimeSpan.FromMilliseconds(300);

    private static readonly Dictionary<string, (long Most, Func<long, ModelSource> Make)> Models = new()
    {
        ["nesting"] = (200, depth => Formula($"{Repeat("(", depth - 1)}x0{Repeat(")", depth - 1)}")),
        ["name"] = (1000, length => Random(Normal([Repeat("a", length)]))),
        ["variables"] = (1_000_000, count => Sparse(count, 0, 0)),
        ["constraints"] = (1_000_000, count => Sparse(1, count, 0)),
        ["quantities"] = (100_000, count => Random(Normal(Names("d", count)))),
        ["correlated"] = (1000, count => Random(Independent((int)count))),
        ["listed values"] = (200_000_000, count => Random(
            Discrete(Names("d", count / 10_000), 10_000), Discrete(["e"], count % 10_000))),
        ["trials"] = (1_000_000, count => Random(
            new RandomQuantity { Names = { "d" }, Binomial = new() { Trials = (uint)count, Probability = 0.5 } })),
        ["Poisson mean"] = (1_000_000_000, mean => Random(
            new RandomQuantity { Names = { "d" }, Poisson = new() { Mean = mean } })),
    };

    [Theory]
    [InlineData("nesting")]
    [InlineData("name")]
    [InlineData("variables")]
    [InlineData("constraints")]
    [InlineData("quantities")]
    [InlineData("correlated")]
    [InlineData("listed values")]
    [InlineData("trials")]
    [InlineData("Poisson mean")]
    [Slow]
    public async Task Size_of_a_model(string limit)
    {
        var (most, make) = Models[limit];
        await Api.Check(make(most));
        Assert.Contains(Phrases.Count(most), (await Api.Refused(Api.Check(make(most + 1)))).Message);
    }

    [Theory]
    [InlineData("Solve", "{'resources': {'threads': @}}", 1024)]
    [InlineData("Solve", "{'sampled': {'samples': @}}", 1_000_000_000)]
    [InlineData("Solve", "{'certified': {'maxSamples': @}}", 1_000_000_000)]
    [InlineData("Solve", "{'certified': {'replications': @}}", 1000)]
    [InlineData("Solve", "{'fixedWidth': {'sequence': {'maxIterations': @}}}", 10_000)]
    [InlineData("EstimateGap", "{'samples': @}", 1_000_000_000)]
    [InlineData("EstimateGap", "{'replications': @}", 1000)]
    [InlineData("Evaluate", "{'samples': @}", 1_000_000_000_000)]
    [InlineData("TestKkt", "{'samples': @}", 1_000_000_000_000)]
    [InlineData("Sample", "{'samples': @}", 1 << 30)]
    [InlineData("Sample", "{'samples': 20, 'reduce': @}", 10_000)]
    [InlineData("Convert", "{'format': 'MODEL_FORMAT_SMPS', 'samples': @}", 1_000_000)]
    [InlineData("Calculate", "{'scenario': {'variables': @, 'violation': 0.1}}", 1_000_000)]
    [InlineData("Calculate", "{'schedule': {'margin': 1, 'iterations': @}}", 1000)]
    [InlineData("Calculate", "{'geometric': {'samples': 1, 'iterations': @}}", 100)]
    [Slow]
    public Task Option(string call, string json, long most) =>
        Straddle(most, count => Request(call, json.Replace("@", $"{count}"), Formula("abs(x0 - d)")));

    [Fact]
    public Task Quantile_levels() => Straddle(
        32, count => Request("Evaluate", $"{{'quantiles': [0.5{Repeat(", 0.5", count - 1)}]}}", Formula("x0*d")));

    [Fact]
    [Slow]
    public Task Variables_of_a_KKT_test() => Straddle(1000, count => Request("TestKkt", "{}", Formula("x0*d", count)));

    [Fact]
    public Task Variables_of_a_curved_objective() =>
        Straddle(2000, count => Request("Solve", "{'sampled': {'samples': 2}}", Formula("(x0 - d)^2", count)));

    [Theory]
    [InlineData("Solve")]
    [InlineData("TestKkt")]
    [Slow]
    public Task Numbers_of_a_dense_method(string call) => Straddle(20_000_000, count => Request(
        call, "{}", Formula("(x0 - d)^2", 1000).With(model => model.Stages[0].Constraints.AddRange(
            Names("r", ((count + 999) / 1000) - 1000).Select(_ => new Constraint { Expression = "x0 <= 2" })))));

    [Fact]
    public Task Scenarios_of_an_exact_solve() => Straddle(1_000_000_000, count => Request(
        "Solve",
        "{'exact': {}}",
        // 10^9 + 1 is 19,019 × 52,579.
        Random(count % 2 == 0
            ? [Discrete(Names("d", 3), 1000)]
            : [Discrete(["d"], 19_019), Discrete(["e"], 52_579)])));

    [Fact]
    [Slow]
    public Task Scenarios_to_reduce() => Straddle(
        Engine.Analyses.Scenarios.ScenarioReduction.MostScenarios(1000),
        count => Request("Sample", $"{{'samples': {count}, 'reduce': 2}}", Random(Normal(Names("d", 1000)))));

    [Fact]
    [Slow]
    public async Task Entries()
    {
        // Compiling that many takes long, so it is enough that it starts.
        var model = Sparse(1000, 5001, 5_000_000);
        using var stop = new CancellationTokenSource(Started);
        Assert.ThrowsAny<OperationCanceledException>(() => ModelMapper.Map(model, cancellation: stop.Token));
        model.Model.Stages[0].Sparse.LinearConstraintMatrix.Coefficients.Add(1);
        Assert.Contains("5,000,000 entries", (await Api.Refused(Api.Check(model))).Message);
    }

    [Fact]
    [Slow]
    public async Task Rows_of_computed_tables()
    {
        // Each has a row for every count, and some thousands more for the likely ones.
        static ModelSource Binomials(int count) => Random(Names("d", count).Select(
            name => new RandomQuantity { Names = { name }, Binomial = new() { Trials = 950_000, Probability = 0.5 } }));
        await Api.Check(Binomials(10));
        Assert.Contains("10,000,000 rows", (await Api.Refused(Api.Check(Binomials(11)))).Message);
    }

    [Theory]
    [InlineData(0, 10_000_000)]
    [InlineData(7, 10_000_700)]
    [InlineData(3_000_000, 300_000_000)]
    public void Steps_of_compiling(int tokens, int most)
    {
        var effort = new Effort(default);
        for (var token = 0; token < tokens; token++)
        {
            effort.Earn();
        }

        effort.Spend(most, null);
        Assert.Contains(Phrases.Count(most), Assert.Throws<Failure>(() => effort.Spend(1, null)).Message);
    }

    [Fact]
    public void Size_of_an_extensive_form()
    {
        // A column, a row and two entries for each scenario, and its 996 quantities.
        var source = Formula("max(x0, d)").With(model => model.Random.Add(Normal(Names("e", 995))));
        var program = ((TwoStageProgram)ModelMapper.Map(source).Program).Linear!;
        var sampler = new Sampler(program.Randomness, Design.MonteCarlo, 1);
        var most = 30_000_000 / (program.ScenarioSize + 996);
        Assert.Equal(1 + most, Build(most).Program.Columns);
        Assert.Contains("30,000,000", Assert.Throws<Failure>(() => Build(most + 1)).Message);

        ExtensiveForm Build(int count) => ExtensiveForm.Build(program, sampler.Draw(count, default), [], default);
    }

    [Fact]
    [Slow]
    public void Entries_of_the_cuts()
    {
        var program = (TwoStageProgram)ModelMapper.Map(Formula("d", 1000)).Program;
        using var cost = CostFunction.For(program);
        using var workers = new Workers(1);
        var (problem, point) = (new SampledProblem(cost, StoredSample.Of([[1]])), new double[1000]);
        using var master = new Master(program.First, Linearization.Of(problem, cost.At(point), point, 1, workers));
        FeasibilityCut Cut(int entries) => new(point, [1], 0, [.. point.Select((_, i) => i < entries ? 1.0 : 0)]);

        // The first cut has one entry.
        master.Add([.. Enumerable.Repeat(Cut(1000), 19_999), Cut(999)]);
        Assert.Contains("20,000,000", Assert.Throws<Failure>(() => master.Add([Cut(1)])).Message);
    }

    [Fact]
    [Slow]
    public Task Values_of_an_exported_block() => Straddle(
        100_000_000,
        count => Request(
            "Convert",
            $"{{'format': 'MODEL_FORMAT_SMPS', 'samples': {(count + 9999) / 10_000}}}",
            Formula("x0*d").With(model => model.Random.Add(Normal(Names("e", 9997))))));

    [Fact]
    [Slow]
    public void Rows_of_observations()
    {
        var upload = new ObservationUpload();
        UploadObservationsRequest Rows(int count) =>
            new() { Columns = 1, Chunk = new() { Values = { new double[count] } } };
        var part = Rows(1 << 16);
        for (var sent = 0; sent < 1 << 24; sent += 1 << 16)
        {
            upload.Add(part);
        }

        Assert.Contains("16,777,216 rows", Assert.Throws<Failure>(() => upload.Add(Rows(1))).Message);
    }

    [Fact]
    public void Omitted_entries_of_an_SMPS_file()
    {
        // After a first scenario of 2,000 costs, each omits them all, and the last all but a few.
        static Model Read(int omitted)
        {
            var costs = Names(" Y", 2000).Select(name => $"{name} COST 1\n").ToList();
            var later = Names(" SC S", 10_001).Select(name => $"{name} FIRST 0 TWO\n");
            var files = Corpus.Triple(string.Concat(
                ["SCENARIOS\n SC FIRST ROOT 1 TWO\n", .. costs, .. later, .. costs.Skip(omitted), "ENDATA"])).Smps;
            files.Core.Content = ByteString.CopyFromUtf8(Corpus.Core.Replace("RHS\n", $"{string.Concat(costs)}RHS\n"));
            return Formats.Smps.SmpsReader.Read(files).Model;
        }

        Assert.Equal(10_002, Read(0).Random[0].Table.Rows.Count);
        Assert.Contains("20000000 omitted", Assert.Throws<FormatError>(() => Read(1)).Message);
    }

    [Theory]
    [InlineData("m.json")]
    [InlineData("m.yaml")]
    public void Nesting_of_a_file(string name)
    {
        string Error(int depth) => Assert.Throws<FormatError>(
            () => ModelFile.Parse(name, Encoding.UTF8.GetBytes(Repeat("[", depth) + Repeat("]", depth)))).Message;
        Assert.Contains("must be an object", Error(64));
        Assert.Contains("64", Error(65));
        Assert.Contains("64", Error(100_000));
    }

    [Fact]
    public void Characters_that_YAML_aliases_repeat()
    {
        static Model Read(int length) => ModelFile.Parse(
            "m.yaml",
            Encoding.UTF8.GetBytes($"name: &a {Repeat("n", length - 1)}\nrandom: [{{names: [{Repeat("*a,", 1000)}]}}]"))
            .Source.Model;
        Assert.Equal(1000, Read(10_000).Random[0].Names.Count);
        Assert.Contains("10000000", Assert.Throws<FormatError>(() => Read(10_001)).Message);
    }

    private static RandomQuantity Normal(IEnumerable<string> names) =>
        new() { Names = { names }, Normal = new() { Mean = 0, StdDev = 1 } };

    /// <summary>So many equally likely values; or for none, a law that lists none.</summary>
    private static RandomQuantity Discrete(IEnumerable<string> names, long count) => count == 0 ? Normal(names) : new()
    {
        Names = { names },
        Discrete = new() { Values = { Enumerable.Range(0, (int)count).Select(value => (double)value) } },
    };

    private static RandomQuantity Independent(int count) => new()
    {
        Names = { Names("d", count) },
        MultivariateNormal = new()
        {
            Mean = { new double[count] },
            Covariance =
            {
                Enumerable.Range(0, count).Select(row => new MatrixRow { Values = { Dense.Unit(count, row) } }),
            },
        },
    };

    private static IMessage Request(string call, string json, ModelSource model)
    {
        var type = Corpus.Requests.Concat(Corpus.Questions).First(each => each.Descriptor.Name == $"{call}Request");
        var (request, names) = (JsonParser.Default.Parse(json.Replace('\'', '"'), type.Descriptor),
            model.Model.Stages[0].Variables.Select(variable => variable.Name));
        Calls.Set(request, "model", model);
        Calls.Set(request, "decision", new Decision { Names = { names }, Values = { names.Select(_ => 0.5) } });
        return request;
    }

    private static async Task Straddle(long most, Func<long, IMessage> request)
    {
        await using var calls = new Calls();
        var (under, start) = (request(most), System.Diagnostics.Stopwatch.StartNew());
        var refusal = await Assert.ThrowsAsync<RpcException>(() => calls.Send(request(most + 1)));
        Assert.Contains(most.ToString(CultureInfo.InvariantCulture), refusal.Status.Detail.Replace(",", ""));
        Assert.NotEqual(StatusCode.Internal, refusal.StatusCode);
        Assert.NotNull(refusal.GetRpcStatus()?.GetDetail<ErrorInfo>());

        // The other request gets well past the point at which that one was refused.
        using var stop = new CancellationTokenSource(Started + (2 * start.Elapsed));
        var error = await Record.ExceptionAsync(() => calls.Send(under, stop.Token));
        Assert.True(error is null or RpcException { StatusCode: StatusCode.Cancelled }, $"{error}");
        await calls.Idle(TimeSpan.FromMinutes(2));
    }
}
