using GrpcSaa.Formats.Text;
using GrpcSaa.V1;

namespace GrpcSaa.Formats.Smps;

/// <summary>Reads a stoch file.</summary>
internal sealed class StochReader(Core core, Periods periods, NormalParameter normalParameter)
{
    private readonly TargetReader targets = new(core);
    private readonly DateReader dates = new(periods);
    private readonly ChanceReader chances = new(core, integrated: false);
    private readonly ChanceReader shortfalls = new(core, integrated: true);
    private readonly List<RandomGroup> groups = [];
    private readonly OrderedDictionary<string, OutcomeTable> blocks = [];
    private readonly Dictionary<string, int> scenarioNumbers = [];
    private OutcomeTable? scenarios;
    private Record? firstNormal;

    public Stoch Read(string file, List<Section> sections)
    {
        foreach (var section in sections)
        {
            switch (section.Name)
            {
                case "STOCH" or "NAME":
                    section.ExpectNoRecords();
                    break;
                case "INDEP":
                    ReadIndependent(section);
                    break;
                case "BLOCKS":
                    ReadOutcomes(section, "BL", BeginRealisation);
                    break;
                case "SCENARIOS":
                    ReadOutcomes(section, "SC", BeginScenario);
                    break;
                case "CHANCE" or "ICC" when periods.IsMultistage:
                    throw section.Header.Unsupported(
                        $"the {section.Name} section is supported with at most two periods, but there are "
                        + $"{periods.Declarations.Count}; remove it, or merge the later periods");
                case "CHANCE":
                    chances.Read(section);
                    break;
                case "ICC":
                    shortfalls.Read(section);
                    break;
                default:
                    throw section.Refusal("STOCH, INDEP, BLOCKS, SCENARIOS, CHANCE or ICC");
            }
        }

        var tables = blocks.Values.Append(scenarios).OfType<OutcomeTable>().ToList();
        OutcomeTable.RequireRoom(tables);
        groups.AddRange(tables.Select(table => table.ToGroup(core)));
        groups.RemoveAll(group => group.Elements.Count == 0);
        return new Stoch(
            [.. groups.OrderBy(group => group.Elements[0].Record.Line)],
            [.. chances.Chances, .. shortfalls.Chances],
            Remark(file));
    }

    private static (string Distribution, Combination Combination) ReadHeader(Section section, params string[] supported)
    {
        var header = section.Header;
        var distribution = header.Count == 1 || CombinationOf(header.Keyword(1)) is not null ? null : header.Keyword(1);
        if (distribution is not null && !supported.Contains(distribution))
        {
            throw header.Unsupported(
                $"the distribution {Wording.Quote(header[1])} is not supported in {section.Name}; use "
                + string.Join(" or ", supported));
        }

        var field = distribution is null ? 1 : 2;
        header.Expect(header.Count <= field + 1, $"{section.Name}, a distribution, and REPLACE, ADD or MULTIPLY");
        return (
            distribution ?? "DISCRETE",
            CombinationOf(header.Keyword(field))
                ?? throw header.Error($"{Wording.Quote(header[field])} is not known; write REPLACE, ADD or MULTIPLY"));
    }

    private static Combination? CombinationOf(string word) => word switch
    {
        "" or "REPLACE" => Combination.Replace,
        "ADD" => Combination.Add,
        "MULTIPLY" => Combination.Multiply,
        _ => null,
    };

    private void ReadIndependent(Section section)
    {
        var (distribution, combination) = ReadHeader(section, "DISCRETE", "NORMAL", "UNIFORM");
        var discrete = new Dictionary<Target, RandomGroup>();
        foreach (var record in section.Records)
        {
            var (target, field) = targets.Read(record);
            record.Expect(
                record.Count - field is 2 or 3, "a column or set, a row, a number, an optional period and a number");
            var value = ReadValue(record, field);
            var last = record.Count - 1;
            var period = record.Count - field == 3 ? record[field + 1] : "";
            var date = dates.Read(record, period, discrete.GetValueOrDefault(target)?.Date);
            if (!discrete.TryGetValue(target, out var group))
            {
                group = new RandomGroup([new Element(target, combination, record)], distribution switch
                {
                    "NORMAL" => Normal(record, value, record.Number(last)),
                    "UNIFORM" => Uniform(record, value, record.Number(last)),
                    _ => new RandomQuantity { Discrete = new DiscreteDistribution() },
                });
                groups.Add(group);
            }

            group.Date = date;
            if (group.Quantity.Discrete is { } outcomes)
            {
                discrete[target] = group;
                outcomes.Values.Add(value);
                outcomes.Probabilities.Add(Probabilities.Read(record, last));
            }
        }

        foreach (var (target, group) in discrete)
        {
            Probabilities.CheckSum(group.Quantity.Discrete.Probabilities, group.Elements[0].Record, target.Name);
        }
    }

    private RandomQuantity Normal(Record record, double mean, double spread)
    {
        firstNormal ??= record;
        if (spread < 0)
        {
            throw record.Error("the variance or standard deviation is negative; write a number that is at least 0");
        }

        var stdDev = normalParameter == NormalParameter.StdDev ? spread : Math.Sqrt(spread);
        return new RandomQuantity { Normal = new NormalDistribution { Mean = mean, StdDev = stdDev } };
    }

    private static RandomQuantity Uniform(Record record, double lower, double upper) => lower <= upper
        ? new RandomQuantity { Uniform = new UniformDistribution { Lower = lower, Upper = upper } }
        : throw record.Error("the interval ends below its start; write its lower end, and then its upper end");

    private void ReadOutcomes(Section section, string code, Func<Record, OutcomeTable> begin)
    {
        var (_, combination) = ReadHeader(section, "DISCRETE");
        OutcomeTable? table = null;
        foreach (var record in section.Records)
        {
            if (targets.HasCode(record, code))
            {
                table = begin(record);
                continue;
            }

            if (table is null)
            {
                throw record.Error($"this entry belongs to no outcome; put a {code} line before it");
            }

            var (target, field) = targets.Read(record);
            var paired = record.Count == field + 3 && target.Row is not null;
            record.Expect(
                paired || record.Count == field + 1, "a column or set, and one or two pairs of a row and a value");
            table.Set(new Element(target, combination, record), ReadValue(record, field));
            if (paired)
            {
                var second = targets.WithRow(target, record, field + 1);
                table.Set(new Element(second, combination, record), ReadValue(record, field + 2));
            }
        }
    }

    private OutcomeTable BeginRealisation(Record record)
    {
        record.Expect(record.Count is 3 or 4, "BL, the block's name, its period and a probability");
        if (!blocks.TryGetValue(record[1], out var block))
        {
            blocks[record[1]] = block = new OutcomeTable($"the block {Wording.Quote(record[1])}", record);
        }

        block.Date = dates.Read(record, record.Count == 4 ? record[2] : "", block.Date);
        block.Begin(block.Count == 0 ? null : 0, Probabilities.Read(record, record.Count - 1));
        return block;
    }

    private OutcomeTable BeginScenario(Record record)
    {
        record.Expect(record.Count is 4 or 5, "SC, the scenario's name, its parent, a probability and a period");
        int? parent = scenarioNumbers.TryGetValue(record[2], out var number) ? number
            : record.Keyword(2) == "ROOT" ? null
            : throw record.Error($"no scenario {Wording.Quote(record[2])} comes before this one; name one, or ROOT");
        if (!scenarioNumbers.TryAdd(record[1], scenarioNumbers.Count))
        {
            throw record.Error($"the scenario {Wording.Quote(record[1])} is declared twice; rename or remove one");
        }

        scenarios ??= new OutcomeTable("the scenarios", record) { Branches = [] };
        scenarios.Branches!.Add(new Branch(record[1], parent, dates.ReadBranching(record, record[4]), record));
        scenarios.Begin(parent, Probabilities.Read(record, 3));
        return scenarios;
    }

    private static double ReadValue(Record record, int field) =>
        record.NumberOrInfinity(field) is var value && double.IsFinite(value)
            ? value
            : throw record.Unsupported(
                $"{Wording.Quote(record[field])} counts as infinite, which no outcome can be; use less than 1e30");

    private Remarks Remark(string file)
    {
        var remarks = new Remarks();
        remarks.Warnings.AddRange([.. chances.Warnings, .. shortfalls.Warnings, .. dates.Warnings]);
        if (firstNormal is not null)
        {
            remarks.Notes.Add($"{firstNormal.Place}: the second number of a NORMAL entry is read as " + (
                normalParameter == NormalParameter.StdDev
                    ? "the standard deviation; --normal-parameter selects the variance, which the SMPS standard has"
                    : "the variance, as the SMPS standard has it; --normal-parameter selects the standard deviation"));
        }

        if (blocks.Values.SelectMany(block => block.LateElements).ToList() is [var late, ..] all)
        {
            remarks.Warnings.Add(
                $"{late.Record.Place}: a block's first realisation lacks "
                + $"{Wording.List(all.ConvertAll(element => element.Target.Name))}, so the core's value stands "
                + "wherever none is given; list every entry in the first realisation");
        }

        if (groups.Count == 0)
        {
            remarks.Warnings.Add($"{file}: nothing is random; check that this is the right stoch file");
        }

        return remarks;
    }
}
