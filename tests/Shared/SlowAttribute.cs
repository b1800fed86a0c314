using Xunit.Sdk;

namespace GrpcSaa.Tests;

/// <summary>Gives a test, or a class of them, the trait Speed=Slow, which `tests/run --quick` leaves out.</summary>
/// <remarks>xunit's own discoverer reads a trait from the constructor's two arguments, so they are defaults.</remarks>
[TraitDiscoverer("Xunit.Sdk.TraitDiscoverer", "xunit.core")]
[AttributeUsage(AttributeTargets.Class | AttributeTargets.Method)]
internal sealed class SlowAttribute(string name = "Speed", string value = "Slow") : Attribute, ITraitAttribute
{
    public string Name { get; } = name;

    public string Value { get; } = value;
}
