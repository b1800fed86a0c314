namespace GrpcSaa.Server.Storage;

internal enum StoreFailureKind
{
    /// <summary>The disk or the database is full, or the disk has failed.</summary>
    Full,

    /// <summary>The database failed in another way. The detail is the database's own message.</summary>
    Fault,

    /// <summary>The storage has been disposed.</summary>
    Closed,

    /// <summary>A caller's uploads would pass their limit.</summary>
    UploadQuota,

    /// <summary>A run names an upload that its owner does not have.</summary>
    UploadMissing,

    /// <summary>A run names the upload that was to be deleted. The detail is the run's id.</summary>
    UploadInUse,
}

/// <summary>A store could not do what one call asked. Later calls may succeed.</summary>
internal sealed class StoreFailure(StoreFailureKind kind, string detail = "") : Exception($"{kind} {detail}".TrimEnd())
{
    public StoreFailureKind Kind => kind;

    public string Detail => detail;
}
