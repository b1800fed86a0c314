namespace GrpcSaa.Tests;

/// <summary>A test that reads the public SMPS instances.</summary>
internal sealed class SmpsFactAttribute : FactAttribute
{
    public SmpsFactAttribute() => Skip = TestFiles.SmpsSkipReason;
}

/// <summary>A table of tests that read the public SMPS instances.</summary>
internal sealed class SmpsTheoryAttribute : TheoryAttribute
{
    public SmpsTheoryAttribute() => Skip = TestFiles.SmpsSkipReason;
}

/// <summary>A table of tests that read other projects' regression models, and may need some tools.</summary>
internal sealed class CasesTheoryAttribute : TheoryAttribute
{
    public CasesTheoryAttribute(params string[] tools) => Skip = TestFiles.CasesSkipReason ?? Tools.SkipReason(tools);
}

/// <summary>A test that runs some of the <see cref="Tools"/>.</summary>
internal sealed class ToolFactAttribute : FactAttribute
{
    public ToolFactAttribute(params string[] names) => Skip = Tools.SkipReason(names);
}

/// <summary>A table of tests that run some of the <see cref="Tools"/>.</summary>
internal sealed class ToolTheoryAttribute : TheoryAttribute
{
    public ToolTheoryAttribute(params string[] names) => Skip = Tools.SkipReason(names);
}
