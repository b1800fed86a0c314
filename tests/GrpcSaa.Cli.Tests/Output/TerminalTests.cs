using GrpcSaa.Cli.Tests.Support;

namespace GrpcSaa.Cli.Tests.Output;

public sealed class TerminalTests
{
    [Fact]
    [Slow]
    public async Task A_closed_pipe_is_no_failure()
    {
        // The model is sent only once the reader has closed its end.
        using var scratch = new Scratch();
        var script = $"mkfifo model; saa solve model | (exec <&-; cat '{Models.Farmer}' > model)";

        Assert.Empty((await Child.Script(script, scratch.Folder)).Refusal(0));
    }

    [Fact]
    [Slow]
    public async Task Output_that_cannot_be_written_is_an_error()
    {
        var outcome = await Child.Script("saa check examples/farmer.json 1< /dev/null", TestFiles.Root);

        Assert.StartsWith("saa: Cannot write to standard output: ", outcome.Refusal());
    }

    [Theory]
    [InlineData("\"random\"", "\"name\": \"a\\u001b[2J\\u009b\\u202e\", \"random\"", "check")]
    [InlineData("\"supply\", \"expression\": \"", "\"a\\u001b[2J\\u009b\\u202e\", \"expression\": \"9 + ", "solve")]
    public async Task Control_characters_in_names_are_spelt_out(string from, string to, string command)
    {
        using var scratch = new Scratch();

        var outcome = await Outcome.Of(command, scratch.Write("m.json", Models.Stock.Replace(from, to)));

        Assert.Contains(@"a\u001b[2J\u009b\u202e", outcome.Output + outcome.Error);
        Assert.DoesNotContain(outcome.Output + outcome.Error, letter => char.IsControl(letter) && letter != '\n');
    }
}
