using System.Runtime.InteropServices;

namespace GrpcSaa.Engine.Lp.Highs;

/// <summary>Reads a HiGHS library's version, and knows which ones must not be used.</summary>
internal static unsafe class HighsVersion
{
    private static readonly Version Oldest = new(1, 12, 0);

    /// <exception cref="DllNotFoundException">The library is not HiGHS.</exception>
    public static Version Of(nint library)
    {
        return new(Part("Highs_versionMajor"), Part("Highs_versionMinor"), Part("Highs_versionPatch"));

        int Part(string function) => NativeLibrary.TryGetExport(library, function, out var address)
            ? ((delegate* unmanaged<int>)address)()
            : throw new DllNotFoundException($"The solver's library is not HiGHS {Oldest.ToString(2)} or later.");
    }

    /// <summary>Why a version is refused, or null if it is not.</summary>
    public static string? Fault(Version version) =>
        version < Oldest ? $"HiGHS {version} is older than {Oldest.ToString(2)}, and lacks options that are needed."
        : version is { Major: 1, Minor: 14 }
            ? $"HiGHS {version} is known to call wrong solutions of integer programs optimal."
        : null;
}
