using System.Runtime.InteropServices;
using Microsoft.Win32.SafeHandles;

namespace GrpcSaa.Engine.Lp.Highs;

/// <summary>Owns one native HiGHS instance.</summary>
internal sealed class HighsHandle() : SafeHandleZeroOrMinusOneIsInvalid(ownsHandle: true)
{
    protected override bool ReleaseHandle()
    {
        HighsApi.Highs_destroy(handle);
        return true;
    }
}

/// <summary>The part of HiGHS's C API that the engine uses, for builds with 32-bit integers.</summary>
internal static unsafe partial class HighsApi
{
    public const int Error = -1;
    public const int RowWise = 2;
    public const int Minimize = 1;
    public const int SimplexInterrupt = 1;
    public const int InteriorPointInterrupt = 2;
    public const int MipImprovement = 4;
    public const int MipInterrupt = 6;

    private const string Library = "highs";
    private const string PathVariable = "SAA_HIGHS_PATH";

    static HighsApi()
    {
        NativeLibrary.SetDllImportResolver(typeof(HighsApi).Assembly, (_, _, _) => Load());
        SilenceNativeOutput();
    }

    [LibraryImport(Library)]
    public static partial HighsHandle Highs_create();

    [LibraryImport(Library)]
    public static partial void Highs_destroy(nint highs);

    [LibraryImport(Library)]
    public static partial int Highs_getSizeofHighsInt(HighsHandle highs);

    [LibraryImport(Library, StringMarshalling = StringMarshalling.Utf8)]
    public static partial int Highs_setBoolOptionValue(HighsHandle highs, string option, int value);

    [LibraryImport(Library, StringMarshalling = StringMarshalling.Utf8)]
    public static partial int Highs_setIntOptionValue(HighsHandle highs, string option, int value);

    [LibraryImport(Library, StringMarshalling = StringMarshalling.Utf8)]
    public static partial int Highs_setDoubleOptionValue(HighsHandle highs, string option, double value);

    [LibraryImport(Library, StringMarshalling = StringMarshalling.Utf8)]
    public static partial int Highs_setStringOptionValue(HighsHandle highs, string option, string value);

    [LibraryImport(Library)]
    public static partial int Highs_setCallback(
        HighsHandle highs, delegate* unmanaged<int, nint, nint, int*, nint, void> callback, nint userData);

    [LibraryImport(Library)]
    public static partial int Highs_startCallback(HighsHandle highs, int kind);

    [LibraryImport(Library)]
    public static partial int Highs_passLp(
        HighsHandle highs, int columns, int rows, int entries, int format, int sense, double offset,
        ReadOnlySpan<double> cost, ReadOnlySpan<double> lower, ReadOnlySpan<double> upper,
        ReadOnlySpan<double> rowLower, ReadOnlySpan<double> rowUpper,
        ReadOnlySpan<int> starts, ReadOnlySpan<int> indices, ReadOnlySpan<double> values);

    [LibraryImport(Library)]
    public static partial int Highs_getLp(
        HighsHandle highs, int format, out int columns, out int rows, out int entries, out int sense, out double offset,
        Span<double> cost, Span<double> lower, Span<double> upper, Span<double> rowLower, Span<double> rowUpper,
        Span<int> starts, Span<int> indices, Span<double> values, Span<int> integrality);

    [LibraryImport(Library)]
    public static partial int Highs_changeColsIntegralityBySet(
        HighsHandle highs, int count, ReadOnlySpan<int> columns, ReadOnlySpan<int> integrality);

    [LibraryImport(Library, StringMarshalling = StringMarshalling.Utf8)]
    public static partial void* Highs_getCallbackDataOutItem(nint output, string item);

    [LibraryImport(Library, StringMarshalling = StringMarshalling.Utf8)]
    public static partial int Highs_getIntInfoValue(HighsHandle highs, string info, out int value);

    [LibraryImport(Library, StringMarshalling = StringMarshalling.Utf8)]
    public static partial int Highs_getDoubleInfoValue(HighsHandle highs, string info, out double value);

    [LibraryImport(Library)]
    public static partial int Highs_passHessian(
        HighsHandle highs, int order, int entries, int format, ReadOnlySpan<int> starts, ReadOnlySpan<int> indices,
        ReadOnlySpan<double> values);

    [LibraryImport(Library)]
    public static partial int Highs_addRows(
        HighsHandle highs, int rows, ReadOnlySpan<double> lower, ReadOnlySpan<double> upper, int entries,
        ReadOnlySpan<int> starts, ReadOnlySpan<int> indices, ReadOnlySpan<double> values);

    [LibraryImport(Library)]
    public static partial int Highs_deleteRowsBySet(HighsHandle highs, int count, ReadOnlySpan<int> rows);

    [LibraryImport(Library)]
    public static partial int Highs_changeColsBoundsByRange(
        HighsHandle highs, int first, int last, ReadOnlySpan<double> lower, ReadOnlySpan<double> upper);

    [LibraryImport(Library)]
    public static partial int Highs_changeRowsBoundsByRange(
        HighsHandle highs, int first, int last, ReadOnlySpan<double> lower, ReadOnlySpan<double> upper);

    [LibraryImport(Library)]
    public static partial int Highs_changeColsCostByRange(
        HighsHandle highs, int first, int last, ReadOnlySpan<double> cost);

    [LibraryImport(Library)]
    public static partial int Highs_changeCoeff(HighsHandle highs, int row, int column, double value);

    [LibraryImport(Library)]
    public static partial int Highs_getNumNz(HighsHandle highs);

    [LibraryImport(Library)]
    public static partial int Highs_run(HighsHandle highs);

    [LibraryImport(Library)]
    public static partial int Highs_clearSolver(HighsHandle highs);

    [LibraryImport(Library)]
    public static partial int Highs_getModelStatus(HighsHandle highs);

    [LibraryImport(Library)]
    public static partial double Highs_getObjectiveValue(HighsHandle highs);

    [LibraryImport(Library)]
    public static partial int Highs_getSolution(
        HighsHandle highs, Span<double> values, Span<double> duals, Span<double> rowValues, Span<double> rowDuals);

    [LibraryImport(Library)]
    public static partial int Highs_getBasis(HighsHandle highs, Span<BasisStatus> columns, Span<BasisStatus> rows);

    [LibraryImport(Library)]
    public static partial int Highs_setBasis(
        HighsHandle highs, ReadOnlySpan<BasisStatus> columns, ReadOnlySpan<BasisStatus> rows);

    /// <summary>The library that the environment names, or else the one beside the program.</summary>
    /// <exception cref="DllNotFoundException">There is none, or its version is refused.</exception>
    public static nint Load()
    {
        var library = Find();
        return HighsVersion.Fault(HighsVersion.Of(library)) is { } fault
            ? throw new DllNotFoundException(
                $"{fault} Set {PathVariable} to HiGHS 1.15 or later, or unset it to use the one beside the program.")
            : library;
    }

    private static nint Find()
    {
        if (Environment.GetEnvironmentVariable(PathVariable) is { Length: > 0 } path)
        {
            return NativeLibrary.TryLoad(path, out var chosen)
                ? chosen
                : throw new DllNotFoundException($"{PathVariable} is '{path}', which is not a library that loads.");
        }

        foreach (var file in (string[])["libhighs.so.1", "libhighs.1.dylib", Library])
        {
            if (NativeLibrary.TryLoad(file, typeof(HighsApi).Assembly, null, out var library))
            {
                return library;
            }
        }

        throw new DllNotFoundException($"The HiGHS library was not found. Set {PathVariable} to HiGHS 1.12 or later.");
    }

    /// <summary>
    /// HiGHS 1.12 prints a stray line from its integer search whatever its options say, which would corrupt a result on
    /// standard output. .NET does not write through C's stream, so that can go nowhere, where C lets it be replaced.
    /// </summary>
    private static void SilenceNativeOutput()
    {
        var process = NativeLibrary.GetMainProgramHandle();
        var name = NativeLibrary.TryGetExport(process, "gnu_get_libc_version", out _) ? "stdout" : "__stdoutp";
        if (NativeLibrary.TryGetExport(process, name, out var stream)
            && NativeLibrary.TryGetExport(process, "fopen", out var open))
        {
            fixed (byte* path = "/dev/null"u8, mode = "we"u8)
            {
                var nowhere = ((delegate* unmanaged<byte*, byte*, nint>)open)(path, mode);
                *(nint*)stream = nowhere == 0 ? *(nint*)stream : nowhere;
            }
        }
    }
}
